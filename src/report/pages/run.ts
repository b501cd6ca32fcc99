import { allAgents } from '../../../models/stations.js';
import type { Estimate } from '../../../models/statistics.js';
import { FAIRNESS_WINDOW_S } from '../../../sim/results/short-term-fairness.js';
import type { Figures, GroupResult, StationResult } from '../../../sim/results/types.js';
import { AIRTIME_SHARE, ALL_GROUPS, pooledCategories, senderCount } from '../../wording/cell.js';
import { counted, decibels, percent } from '../../wording/numbers.js';
import { finalSettings } from '../../wording/settings.js';
import { endedAlike, hasFewStations, senders } from '../../wording/stations.js';
import type { RunResult } from '../../operations/types.js';
import { folded, numberText, paragraph, withIntervalNote } from '../html/blocks.js';
import { table, type TableColumn } from '../html/table.js';
import { rangeOf } from '../chart/ranges.js';
import type { Chart } from '../chart/types.js';
import type { Content } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';
import { effortText, longTable, notesBlock, type PageContext, repeatSection, titleOf } from './common.js';
import { delayChart } from './delays.js';
import { historySection } from './history.js';
import { networkOf, simulatedThroughputs } from './network.js';
import { radioSection } from './radio-time.js';
import { settingsSection } from './settings.js';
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
  ['airtimeShare', AIRTIME_SHARE],
  ['mpdusPerFrame', 'MPDUs in a frame', 'mpdus'],
  ['delayMs', 'Mean delay, arrival to ACK (ms)', 'delay'],
  ['delayP50Ms', 'Median delay (ms)'],
  ['delayP95Ms', '95th percentile of delay (ms)'],
  ['delayP99Ms', '99th percentile of delay (ms)'],
  ['accessDelayMs', 'Mean access delay (ms)', 'access-delay'],
  ['accessDelayP99Ms', '99th percentile of access delay (ms)'],
  ['queueDelayMs', 'Mean queue delay (ms)', 'queue-delay'],
  ['queueLossProbability', 'Queue loss probability', 'queue-loss'],
];

const COUNTS = [
  ['internalCollisions', 'Internal collisions, in all'],
  ['withheldAcks', 'Withheld ACKs, in all'],
] as const;

/** A count has a column only if it is not zero in the cell. */
const figureColumns = (cell: Figures): TableColumn<Figures>[] =>
  [...FIGURES, ...COUNTS.filter(([key]) => cell[key] > 0)].map(([key, title]) => ({
    title,
    cell: (item) => item[key],
  }));

/** A figure that is zero or absent at every station has no chart. */
export const stationCharts = (result: RunResult, keys: readonly EstimateKey[]): Chart[] => {
  const stations = senders(result.scenario, result.stations);
  const sending = new Set(stations);
  return FIGURES.flatMap(([key, title, name]) =>
    name !== undefined && keys.includes(key) && stations.some((station) => station[key]?.mean)
      ? [
          stationChart(result.stations, name, { label: title, possible: rangeOf(key) }, (station) =>
            sending.has(station) ? station[key] : undefined,
          ),
        ]
      : [],
  );
};

export const QUEUE_KEYS = ['delayMs', 'queueDelayMs', 'queueLossProbability'] as const;

function groupsTable(result: RunResult, causes: readonly TableColumn<GroupResult>[]): Content {
  const groups = senders(result.scenario, result.groups);
  const cell = { ...result, name: ALL_GROUPS, count: senderCount(result.scenario) };
  return poolsTable('Group', groups.length > 1 ? [...groups, cell] : groups, result, causes);
}

function poolsTable(
  title: string,
  pools: readonly GroupResult[],
  cell: Figures,
  causes: readonly TableColumn<GroupResult>[] = [],
): Content {
  const [throughput, ...rest] = figureColumns(cell);
  return table(pools, [
    { title, text: true, cell: ({ name }) => name },
    { title: 'Stations', cell: (group) => group.count },
    throughput,
    ...causes,
    ...rest,
    { title: "Jain's index", cell: ({ jainFairness }) => jainFairness },
    {
      title: `Jain's index within ${1000 * FAIRNESS_WINDOW_S} ms`,
      cell: ({ shortTermFairness }) => shortTermFairness,
    },
  ]);
}

/** Stations that ended alike share a row. Each has its own too, folded away where they are many. */
function stationsTables(result: RunResult): Content {
  const { scenario, history } = result;
  const stations = senders(scenario, result.stations);
  const columns: TableColumn<StationResult>[] = [
    { title: 'Station', text: true, cell: ({ name }) => name },
    { title: 'SNR (dB)', cell: ({ snrDb }) => (snrDb === undefined ? undefined : decibels(snrDb)) },
    ...figureColumns(result),
  ];
  const each = longTable(stations, columns);
  return [
    allAgents(scenario).length > 0 &&
      longTable(endedAlike(stations), [
        { title: 'At the end of the first replication', text: true, cell: ({ name }) => name },
        ...finalSettings(stations, history).map(([key, name, unit]) => ({
          title: name[0].toUpperCase() + name.slice(1) + (unit && ` (${unit})`),
          cell: ({ final }: Pick<StationResult, 'final'>) => final[key],
        })),
      ]),
    hasFewStations(scenario)
      ? each
      : folded(`The figures of ${counted(stations.length, 'sender')}, one by one`, each),
  ];
}

function summary(result: RunResult): Content {
  const { idle, success, collision, channelError } = result.timeShares;
  return paragraph(
    `The total throughput is ${numberText(result.throughputMbps)} Mb/s, over ${effortText(result)}. ` +
      `Successes take ${percent(success.mean)} of the time, collisions ${percent(collision.mean)} and ` +
      `channel errors ${percent(channelError.mean)}; the medium is idle for ${percent(idle.mean)}.`,
  );
}

export function runPage(result: RunResult, context: PageContext): Report {
  const network = networkOf(result.scenario, simulatedThroughputs(result, 'in the simulation'));
  return renderPage(titleOf('Simulation', result), [
    {
      content: [
        summary(result),
        network.deferral,
        notesBlock(result.notes),
        withIntervalNote(groupsTable(result, network.columns)),
      ],
    },
    {
      heading: 'Access categories',
      content: poolsTable('Category', pooledCategories(result.scenario, result.categories), result),
    },
    settingsSection(result.scenario),
    network.section,
    { heading: 'Delay', charts: [delayChart(result)] },
    historySection(result.history, result.scenario.stations),
    {
      heading: 'Stations',
      charts: stationCharts(result, ['throughputMbps', 'accessDelayMs', 'mpdusPerFrame']),
      content: stationsTables(result),
    },
    { heading: 'Queues', charts: stationCharts(result, QUEUE_KEYS) },
    radioSection(result),
    repeatSection('run', result, context),
  ]);
}
