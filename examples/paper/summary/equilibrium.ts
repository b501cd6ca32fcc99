import { figure } from '../../../src/wording/numbers.js';
import { MODEL } from '../../../src/report/chart/looks.js';
import { type Chart, pointAt, type Series } from '../../../src/report/chart/types.js';
import { TABLE_I, TABLE_II, type Windows } from './published.js';
import { COUNT, estimateIn, type Experiment, type Results, type Row, twin } from './results.js';

interface Case {
  readonly count: number;
  readonly game: Row;
  readonly search: Row;
  /** NaN for a size that the paper's table lacks. */
  readonly paper: readonly [equilibrium: number, optimum: number];
}

const OUTCOMES = [
  ['equilibrium', 'Equilibrium'],
  ['optimum', 'Optimum'],
  ['fairOptimum', 'Fair optimum'],
] as const;

function casesOf(results: Results, campaign: string, path: string, groups: number, table: Windows): Case[] {
  const searches = results(`${campaign}-simulated`);
  return results(campaign).map((game) => {
    const count = groups * game[path];
    return { count, game, search: twin(searches, game, path), paper: table.get(count) ?? [NaN, NaN] };
  });
}

function chartOf(name: string, caption: string, cases: readonly Case[], outcomes: number): Chart {
  const ours = (modelKey: string, searchKey: string): Series[] => [
    ...OUTCOMES.slice(0, outcomes).map(([key, label], look): Series => {
      return {
        label,
        draw: 'line',
        look,
        points: cases.map(({ count, game }) => pointAt(count, game[key + modelKey])),
      };
    }),
    {
      label: 'Search',
      draw: 'dots',
      look: MODEL,
      points: cases.map(({ count, search }) => pointAt(count, estimateIn(search, searchKey))),
    },
  ];
  const theirs = OUTCOMES.slice(0, 2).map(([key], look): Series => {
    const points = cases.map(({ count, paper }) => pointAt(count, paper[look]));
    return { label: `Paper's ${key}`, draw: 'dots', look, hollow: true, points };
  });
  return {
    name,
    caption,
    x: { label: 'Stations' },
    panels: [
      { y: { label: 'Window (slots)' }, height: 170, series: [...ours('Window', 'window'), ...theirs] },
      { y: { label: 'Throughput (Mb/s)' }, height: 130, series: ours('ThroughputMbps', 'throughputMbps') },
    ],
  };
}

const windowCells = ({ count, game, search, paper }: Case): Record<string, string> => ({
  Stations: String(count),
  'W*, paper': String(paper[0]),
  'W*, here': String(game.equilibriumWindow),
  'W, search': figure(estimateIn(search, 'window'), 0),
  'Optimal W, paper': String(paper[1]),
  'Optimal W, here': String(game.optimumWindow),
});

const simulatedCell = ({ game, search }: Case, key: string): string =>
  figure(estimateIn(search, 'throughputMbps', 100 / game[key]), 1);

export function symmetric(results: Results): Experiment {
  const cases = casesOf(results, 'symmetric', COUNT, 1, TABLE_I);
  return {
    heading: 'Like stations (table I, figure 3)',
    chart: chartOf('paper-symmetric', 'Equilibrium and optimum of like stations at 15 dB.', cases, 2),
    rows: cases.map((each) => ({
      ...windowCells(each),
      'Selfish rate (Mb/s)': figure(each.game['groups.selfish.equilibriumRateMbps'], 2),
      'Optimal rate (Mb/s)': figure(each.game['groups.selfish.optimumRateMbps'], 2),
      'Search, % of optimum': simulatedCell(each, 'optimumThroughputMbps'),
    })),
  };
}

export function twoClasses(results: Results): Experiment {
  const cases = casesOf(results, 'two-classes', 'stations.*.count', 2, TABLE_II);
  return {
    heading: 'Two classes (table II, figure 5)',
    chart: chartOf(
      'paper-two-classes',
      'Equilibrium and optima with half the stations at 10 dB and half at 20 dB.',
      cases,
      3,
    ),
    rows: cases.map((each) => ({
      ...windowCells(each),
      'Fair W': String(each.game.fairOptimumWindow),
      'Price of anarchy': figure(each.game.priceOfAnarchy, 3),
      'Fair price': figure(each.game.fairPriceOfAnarchy, 3),
      'Search, % of fair optimum': simulatedCell(each, 'fairOptimumThroughputMbps'),
    })),
  };
}
