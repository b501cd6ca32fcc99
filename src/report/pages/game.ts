import type { GameOutcome, WindowRange } from '../../../models/game/types.js';
import type { GameResult } from '../../operations/game.js';
import { senders } from '../../wording/stations.js';
import { cut, list, numberText, paragraph } from '../html/blocks.js';
import { table } from '../html/table.js';
import { dodged } from '../chart/dodge.js';
import { MODEL } from '../chart/looks.js';
import type { Chart, Series } from '../chart/types.js';
import type { Content } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';
import { longTable, type PageContext, repeatSection, titleOf } from './common.js';
import { networkOf } from './network.js';
import { stationAxis } from './stations.js';

type Outcome = GameOutcome & { readonly label: string };

const outcomesOf = ({ equilibrium, optimum, fairOptimum }: GameResult): Outcome[] => [
  { label: 'Equilibrium', ...equilibrium },
  { label: 'Optimum', ...optimum },
  { label: 'Fair optimum', ...fairOptimum },
];

function curveChart(result: GameResult): Chart {
  const { curve, equilibrium } = result;
  const points = curve.map(({ window, throughputMbps }) => ({ x: window, y: throughputMbps }));
  const outcomes = outcomesOf(result).map(({ label, window, throughputMbps }, look): Series => ({
    label: `${label}, ${look === 0 ? 'W*' : 'W'} = ${window}`,
    draw: 'dots',
    look,
    hollow: look > 0,
    points: [{ x: window, y: throughputMbps }],
  }));
  return {
    name: 'throughput-by-window',
    caption:
      "The model's throughput with all stations at one window and at their equilibrium rates. The optima choose the rates too, and so can lie off the curve.",
    x: { label: 'Window W', log: 'wide' },
    panels: [
      {
        y: { label: 'Throughput (Mb/s)', includes: [0] },
        series: [
          { label: 'At equilibrium rates', draw: 'line', look: MODEL, points },
          { draw: 'upright', look: 0, points: [{ x: equilibrium.window, y: 0 }] },
          ...outcomes,
        ],
      },
    ],
  };
}

/** The indices of the stations that send. */
function senderIndices({ scenario, stations }: GameResult): number[] {
  const sending = new Set(senders(scenario, stations));
  return [...stations.keys()].filter((i) => sending.has(stations[i]));
}

/** The rate of such a station is merely hopeless, and would dwarf the others. */
const isSilenced = ({ stationThroughputsMbps, throughputMbps }: GameOutcome, station: number): boolean =>
  stationThroughputsMbps[station] < 1e-9 * throughputMbps;

function byStation(
  result: GameResult,
  name: string,
  label: string,
  key: 'stationRatesMbps' | 'stationThroughputsMbps',
): Chart {
  const sending = new Set(senders(result.scenario, result.stations));
  const { axis: x, placed } = stationAxis(
    result.stations.map((station, i) => ({ ...station, i, sends: sending.has(station) })),
    ({ sends }) => sends,
  );
  const series = outcomesOf(result).map((outcome, look): Series => ({
    label: outcome.label,
    draw: 'dots',
    look,
    hollow: look > 0,
    points: placed.map(({ x, station: { i } }) => ({
      x,
      y: key === 'stationRatesMbps' && isSilenced(outcome, i) ? NaN : outcome[key][i],
    })),
  }));
  return {
    name,
    caption: `${label} of each station, at the equilibrium and at the optima.${key === 'stationRatesMbps' ? ' A silenced station shows no rate.' : ''}`,
    x,
    panels: [{ y: { label, includes: [0] }, series: x.categories ? dodged(series) : series }],
  };
}

const rangesText = (ranges: readonly WindowRange[]): string =>
  cut(ranges.map(([from, to]) => (from === to ? from : `${from} to ${to}`)).join(', '));

function outcomesTable(result: GameResult): Content {
  return table(outcomesOf(result), [
    { title: 'Outcome', text: true, cell: ({ label }) => label },
    { title: 'Window', cell: ({ window }) => window },
    { title: 'Throughput (Mb/s)', cell: ({ throughputMbps }) => throughputMbps },
    { title: "Jain's index", cell: ({ jainFairness }) => jainFairness },
  ]);
}

function stationsTable(result: GameResult): Content {
  const { stations } = result;
  return longTable(senderIndices(result), [
    { title: 'Station', text: true, cell: (i) => stations[i].name },
    { title: 'SNR (dB)', cell: (i) => stations[i].snrDb?.toFixed(1) },
    { title: 'Record windows', text: true, cell: (i) => rangesText(stations[i].records) },
    ...outcomesOf(result).flatMap(({ label, stationMcs, stationRatesMbps, stationThroughputsMbps }) => [
      { title: `${label}: MCS`, cell: (i: number) => stationMcs?.[i] ?? undefined },
      { title: `${label}: rate (Mb/s)`, cell: (i: number) => stationRatesMbps[i] },
      { title: `${label}: throughput (Mb/s)`, cell: (i: number) => stationThroughputsMbps[i] },
    ]),
  ]);
}

export function gamePage(result: GameResult, context: PageContext): Report {
  const { equilibrium, priceOfAnarchy, fairPriceOfAnarchy, windowEquilibria, notes } = result;
  const summary =
    `The windows in equilibrium are ${rangesText(windowEquilibria)}, and the refined one is W* = ${equilibrium.window}. ` +
    `The price of anarchy is ${numberText(priceOfAnarchy)}, or ${numberText(fairPriceOfAnarchy)} against the fair optimum.`;
  const charts = [
    curveChart(result),
    byStation(result, 'rates', 'Rate (Mb/s)', 'stationRatesMbps'),
    byStation(result, 'throughput', 'Throughput (Mb/s)', 'stationThroughputsMbps'),
  ];
  const network = networkOf(result.scenario, {
    source: 'at the equilibrium, by the model',
    mbps: new Map(result.stations.map(({ name }, i) => [name, equilibrium.stationThroughputsMbps[i]])),
  });
  return renderPage(titleOf('Game', result), [
    { content: [paragraph(summary), network.head, outcomesTable(result), list(notes)] },
    { heading: 'Figures', charts },
    network.section,
    { heading: 'Stations', content: stationsTable(result) },
    repeatSection('game', result, context),
  ]);
}
