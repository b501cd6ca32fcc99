import { figure } from '../../../src/wording/numbers.js';
import { GUIDE } from '../../../src/report/chart/looks.js';
import { pointAt, type Series } from '../../../src/report/chart/types.js';
import { ANARCHY_LIMIT } from './published.js';
import { COUNT, estimateIn, type Experiment, type Results, twin } from './results.js';

export function anarchy(results: Results): Experiment {
  const [commonRates, runs] = [results('anarchy-rates'), results('anarchy-simulated')];
  const cases = results('anarchy').map((game) => {
    const own = commonRates.filter((row) => row[COUNT] === game[COUNT]);
    const bestMbps = Math.max(...own.map(({ throughputMbps }) => throughputMbps));
    const run = twin(runs, game, COUNT);
    // The interval of a ratio is, to first order, the same share of it as that of its denominator.
    const simulated = estimateIn(run, 'throughputMbps', bestMbps / run.throughputMbps ** 2);
    return {
      count: game[COUNT],
      joint: game.priceOfAnarchy,
      rates: bestMbps / game.rateEquilibriumThroughputMbps,
      simulated,
    };
  });
  const series: Series[] = [
    {
      label: 'Joint game',
      draw: 'line',
      look: 0,
      points: cases.map(({ count, joint }) => pointAt(count, joint)),
    },
    {
      label: 'Rate game, W = 32',
      draw: 'line',
      look: 1,
      points: cases.map(({ count, rates }) => pointAt(count, rates)),
    },
    { label: "The paper's limit", draw: 'level', look: GUIDE, points: [pointAt(0, ANARCHY_LIMIT)] },
    {
      label: 'Rate game, simulated',
      draw: 'dots',
      look: 1,
      points: cases.map(({ count, simulated }) => pointAt(count, simulated)),
    },
  ];
  return {
    heading: 'Price of anarchy (figure 2)',
    chart: {
      name: 'paper-anarchy',
      caption: 'The price of anarchy of like stations at 15 dB.',
      x: { label: 'Stations' },
      panels: [{ y: { label: 'Price of anarchy', includes: [1] }, series }],
    },
    rows: cases.map(({ count, joint, rates, simulated }) => ({
      Stations: String(count),
      'Joint game': figure(joint, 3),
      'Rate game, W = 32': figure(rates, 3),
      'Rate game, simulated': figure(simulated, 3),
    })),
  };
}
