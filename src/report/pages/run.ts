import type { Estimate } from '../../../models/statistics.js';
import type { Figures, StationResult } from '../../../sim/results/types.js';
import { percent } from '../../wording/numbers.js';
import type { RunResult } from '../../operations/types.js';
import { numberText, paragraph, table, type TableColumn } from '../html/blocks.js';
import { rangeOf } from '../chart/ranges.js';
import type { Chart } from '../chart/types.js';
import type { Content } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';
import { effortText, INTERVAL_NOTE, longTable, type PageContext, repeatSection, titleOf } from './common.js';
import { historySection } from './history.js';
import { stationChart } from './stations.js';

type EstimateKey = {
  [Key in keyof Figures]-?: Figures[Key] extends Estimate | undefined ? Key : never;
}[keyof Figures];

/** Those with a name have a chart too. */
const FIGURES: readonly (readonly [EstimateKey, title: string, name?: string])[] = [
  ['throughputMbps', 'Throughput (Mb/s)', 'throughput'],
  ['collisionProbability', 'Collision probability'],
  ['dataFailureProbability', 'Data failure probability'],
  ['dropProbability', 'Drop probability'],
  ['airtimeShare', 'Airtime share'],
  ['accessDelayMs', 'Mean access delay (ms)', 'access-delay'],
  ['accessDelayP99Ms', '99th percentile of access delay (ms)'],
  ['queueDelayMs', 'Mean queue delay (ms)', 'queue-delay'],
  ['queueLossProbability', 'Queue loss probability', 'queue-loss'],
];

const FIGURE_COLUMNS = FIGURES.map(([key, title]): TableColumn<Figures> => ({
  title,
  cell: (item) => item[key],
}));

export const stationCharts = ({ stations }: RunResult, keys: readonly EstimateKey[]): Chart[] =>
  FIGURES.flatMap(([key, title, name]) =>
    name !== undefined && keys.includes(key) && stations.some((station) => station[key]?.mean)
      ? [stationChart(stations, name, { label: title, possible: rangeOf(key) }, (station) => station[key])]
      : [],
  );

export const QUEUE_KEYS = ['queueDelayMs', 'queueLossProbability'] as const;

function groupsTable(result: RunResult): Content {
  const cell = { ...result, name: 'Whole cell', count: result.stations.length };
  return table(result.groups.length > 1 ? [...result.groups, cell] : result.groups, [
    { title: 'Group', text: true, cell: ({ name }) => name },
    { title: 'Stations', cell: (group) => group.count },
    ...FIGURE_COLUMNS,
    { title: "Jain's index", cell: ({ jainFairness }) => jainFairness },
  ]);
}

function stationsTable({ stations }: RunResult): Content {
  return longTable<StationResult>(stations, [
    { title: 'Station', text: true, cell: ({ name }) => name },
    { title: 'SNR (dB)', cell: ({ snrDb }) => snrDb },
    { title: 'Last window', cell: ({ final }) => final.window },
    { title: 'Last rate (Mb/s)', cell: ({ final }) => final.rateMbps },
    ...FIGURE_COLUMNS,
  ]);
}

function summary(result: RunResult): Content {
  const { idle, success, collision, channelError } = result.timeShares;
  return paragraph(
    `The cell carries ${numberText(result.throughputMbps)} Mb/s, over ${effortText(result)}. ` +
      `Successes take ${percent(success.mean)} of the time, collisions ${percent(collision.mean)} and ` +
      `channel errors ${percent(channelError.mean)}; the medium is idle for ${percent(idle.mean)}.`,
  );
}

export function runPage(result: RunResult, context: PageContext): Report {
  return renderPage(titleOf('Simulation', result), [
    { content: [summary(result), groupsTable(result), INTERVAL_NOTE] },
    historySection(result.history, result.scenario.stations),
    {
      heading: 'Stations',
      charts: stationCharts(result, ['throughputMbps', 'accessDelayMs']),
      content: stationsTable(result),
    },
    { heading: 'Queues', charts: stationCharts(result, QUEUE_KEYS) },
    repeatSection('run', result, context),
  ]);
}
