import { figure } from '../../../src/wording/numbers.js';
import { GUIDE, MODEL } from '../../../src/report/chart/looks.js';
import { pointAt, type Series } from '../../../src/report/chart/types.js';
import { LEAST_PERCENT_OF_OPTIMUM } from './published.js';
import { COUNT, estimateIn, type Experiment, type Results, twin } from './results.js';

function robustness(
  results: Results,
  campaign: string,
  path: string,
  label: string,
  heading: string,
): Experiment {
  const runs = results(`${campaign}-simulated`);
  const cases = results(campaign).map((game) => {
    const scale = 100 / game.optimumThroughputMbps;
    const simulated = estimateIn(twin(runs, game, path), 'throughputMbps', scale);
    return { x: game[path], model: scale * game.rateEquilibriumThroughputMbps, simulated };
  });
  const series: Series[] = [
    { label: 'Model', draw: 'line', look: MODEL, points: cases.map(({ x, model }) => pointAt(x, model)) },
    {
      label: 'Simulated',
      draw: 'dots',
      look: 0,
      points: cases.map(({ x, simulated }) => pointAt(x, simulated)),
    },
    {
      label: "The paper's bound",
      draw: 'level',
      look: GUIDE,
      points: [pointAt(0, LEAST_PERCENT_OF_OPTIMUM)],
    },
  ];
  return {
    heading: `${heading} (figure 4)`,
    chart: {
      name: `paper-${campaign}`,
      caption: `${heading}: throughput at the selfish rates, as a share of the optimum.`,
      x: { label },
      panels: [{ y: { label: 'Share of the optimum (%)', includes: [70, 100] }, series }],
    },
    rows: cases.map(({ x, model, simulated }) => ({
      [label]: String(x),
      'Model (%)': figure(model, 1),
      'Simulated (%)': figure(simulated, 1),
    })),
  };
}

export const offWindow = (results: Results): Experiment =>
  robustness(results, 'off-window', 'stations.selfish.window', 'Window W', '12 stations at other windows');

export const offCount = (results: Results): Experiment =>
  robustness(results, 'off-count', COUNT, 'Stations', 'Other numbers of stations at the W* of 12');
