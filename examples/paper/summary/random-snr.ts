import { estimateOf } from '../../../models/statistics.js';
import { figure } from '../../../src/wording/numbers.js';
import { GUIDE, MODEL } from '../../../src/report/chart/looks.js';
import { extent } from '../../../src/report/chart/scale.js';
import { type Point, pointAt, type Series } from '../../../src/report/chart/types.js';
import { RANDOM_SNR_BOUNDS } from './published.js';
import { COUNT, type Experiment, type Results, type Row, twin } from './results.js';

/** One draw of the SNRs. */
interface Draw {
  readonly game: Row;
  readonly search: Row;
}

/** The draws of each number of stations. */
type Cells = readonly { readonly count: number; readonly draws: readonly Draw[] }[];

const modelled =
  (key: string) =>
  ({ game }: Draw): number =>
    game[key] / game.equilibriumThroughputMbps;
const simulated =
  (key: string) =>
  ({ game, search }: Draw): number =>
    game[key] / search.throughputMbps;

const [OPTIMUM, FAIR] = ['optimumThroughputMbps', 'fairOptimumThroughputMbps'];

function seriesOf(cells: Cells, key: string): Series[] {
  const means = (priceOf: (draw: Draw) => number): Point[] =>
    cells.map(({ count, draws }) => pointAt(count, estimateOf(draws.map(priceOf))));
  const ranged = means(modelled(key)).map(({ x, y }, i) => ({
    x,
    y,
    range: extent(cells[i].draws.map(modelled(key))),
  }));
  return [
    { label: 'Model: mean and range', draw: 'line', look: 0, points: ranged },
    { label: 'Simulated search', draw: 'dots', look: MODEL, points: means(simulated(key)) },
    {
      label: "Paper's bound: mean",
      draw: 'level',
      look: GUIDE,
      points: [pointAt(0, RANDOM_SNR_BOUNDS.mean)],
    },
    { label: "Paper's bound: worst", draw: 'level', look: 2, points: [pointAt(0, RANDOM_SNR_BOUNDS.worst)] },
  ];
}

function rowOf({ count, draws }: Cells[number]): Record<string, string> {
  const mean = (priceOf: (draw: Draw) => number, decimals: number): string =>
    figure(estimateOf(draws.map(priceOf)), decimals);
  const worst = (key: string, decimals: number): string =>
    figure(extent(draws.map(modelled(key)))[1], decimals);
  return {
    Stations: String(count),
    'Price of anarchy': mean(modelled(OPTIMUM), 2),
    Worst: worst(OPTIMUM, 2),
    'Fair price': mean(modelled(FAIR), 3),
    'Fair, worst': worst(FAIR, 3),
    'Fair, simulated': mean(simulated(FAIR), 3),
    'Largest regret': extent(draws.map(({ game }) => game.regret))[1].toExponential(0),
    'Searches that agreed': `${draws.filter(({ search }) => search.agreedShare === 1).length} of ${draws.length}`,
  };
}

export function randomSnr(results: Results): Experiment {
  const [games, searches] = [results('random-snr'), results('random-snr-simulated')];
  const cells = [...new Set(games.map((game) => game[COUNT]))].map((count) => ({
    count,
    draws: games
      .filter((game) => game[COUNT] === count)
      .map((game) => ({ game, search: twin(searches, game, COUNT, 'seed') })),
  }));
  return {
    heading: 'Random SNR (figure 6)',
    chart: {
      name: 'paper-random-snr',
      caption:
        'The price of anarchy over draws of each SNR from 5 to 25 dB, against the optimum and the fair optimum.',
      x: { label: 'Stations' },
      panels: [
        { y: { label: 'Price of anarchy', includes: [1] }, height: 150, series: seriesOf(cells, OPTIMUM) },
        { y: { label: 'Fair price of anarchy', includes: [1] }, height: 150, series: seriesOf(cells, FAIR) },
      ],
    },
    rows: cells.map(rowOf),
  };
}
