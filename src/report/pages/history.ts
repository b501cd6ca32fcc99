import { sum } from '../../../models/statistics.js';
import type { Group } from '../../../models/scenario.js';
import type { Change, History, StationHistory } from '../../../sim/results/types.js';
import { short } from '../../wording/numbers.js';
import { count, note, table } from '../html/blocks.js';
import { MOST_SERIES } from '../chart/looks.js';
import { extent } from '../chart/scale.js';
import type { Axis, Chart, Point, Series } from '../chart/types.js';
import type { Content } from '../html/markup.js';
import type { Section } from '../page.js';

type Quantity = Exclude<keyof StationHistory, 'name' | 'group'>;

const MOST_LANES = 20;
const MOST_CHANGES = 300;

const QUANTITIES: readonly (readonly [name: string, Quantity, Axis])[] = [
  ['window', 'window', { label: 'Window W', log: 'wide' }],
  ['rate', 'rateMbps', { label: 'Rate (Mb/s)', includes: [0] }],
  ['airtime', 'airtimeUs', { label: 'Airtime of a frame (µs)', includes: [0] }],
  ['throughput', 'throughputMbps', { label: 'Throughput per station (Mb/s)', includes: [0] }],
];

const timeAxis = ({ timeS }: History): Axis => ({ label: 'Time (s)', includes: [0, ...timeS.slice(-1)] });

/** A station has no settings to show while it is not in the cell. */
function groupSeries({ timeS, stations }: History, group: Group, look: number, quantity: Quantity): Series {
  const members = stations.filter((station) => station.group === group.name);
  const isSetting = quantity !== 'throughputMbps';
  const points = timeS.map((x, k): Point => {
    if (isSetting && (x < group.joinS || x > (group.leaveS ?? Infinity))) return { x, y: NaN };
    const values = members.map((station) => station[quantity][k]);
    return { x, y: sum(values) / values.length, range: extent(values) };
  });
  return { label: group.name, draw: isSetting ? 'steps' : 'line', look, points };
}

function overTime(history: History, groups: readonly Group[]): Chart[] {
  const shown = groups.slice(0, MOST_SERIES);
  const which = shown.length < groups.length ? `the first ${shown.length} groups` : 'each group';
  return QUANTITIES.map(([name, quantity, y]) => ({
    name: `${name}-over-time`,
    caption: `${y.label} over time: the mean of ${which}, with the range of its stations shaded.`,
    x: timeAxis(history),
    panels: [{ y, series: shown.map((group, look) => groupSeries(history, group, look, quantity)) }],
  }));
}

function reactions(history: History): Chart {
  const all = history.changes.filter(({ neighbour }) => neighbour !== undefined);
  const stations = [...new Set(all.map(({ station }) => station))];
  const lanes = stations.slice(0, MOST_LANES).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const shown = all.filter(({ station }) => lanes.includes(station));
  const causes = [...new Set(shown.map(({ neighbour }) => neighbour))];
  const named = causes.slice(0, causes.length > MOST_SERIES ? MOST_SERIES - 1 : MOST_SERIES);
  const series = [...named, ...(named.length < causes.length ? [undefined] : [])].map(
    (cause, look): Series => ({
      label: cause ?? 'others',
      draw: 'dots',
      look,
      points: shown
        .filter(({ neighbour }) => (cause === undefined ? !named.includes(neighbour) : neighbour === cause))
        .map((change) => ({ x: change.timeS, y: lanes.indexOf(change.station) })),
    }),
  );
  const cutText =
    lanes.length < stations.length
      ? ` The first ${lanes.length} of ${stations.length} stations that reacted are shown.`
      : '';
  return {
    name: 'reactions',
    caption: `Who reacted to whom: each symbol is a change of a station's settings.${cutText}`,
    x: timeAxis(history),
    legendTitle: 'In reaction to',
    panels: [
      { y: { label: 'Station', categories: lanes }, height: Math.max(100, 17 * lanes.length), series },
    ],
  };
}

const valueText = (value: unknown): string => (typeof value === 'number' ? short(value) : String(value));

const movesText = ({ from, to }: Change): string =>
  (Object.keys(to) as (keyof typeof to)[])
    .map((key) => `${key} ${valueText(from[key])} → ${valueText(to[key])}`)
    .join(', ');

/** Where there are too many, reactions to a neighbour come before the rest. */
function changesTable({ changes, changesOmitted }: History): Content {
  const isReaction = ({ neighbour }: Change): number => Number(neighbour !== undefined);
  const shown = changes
    .toSorted((a, b) => isReaction(b) - isReaction(a))
    .slice(0, MOST_CHANGES)
    .sort((a, b) => a.timeS - b.timeS);
  const total = changes.length + changesOmitted;
  return [
    table(shown, [
      { title: 'Time (s)', cell: ({ timeS }) => timeS.toFixed(3) },
      { title: 'Station', text: true, cell: ({ station }) => station },
      { title: 'Agent', text: true, cell: ({ agent }) => agent },
      { title: 'Change', text: true, cell: movesText },
      { title: 'In reaction to', text: true, cell: ({ neighbour }) => neighbour },
      { title: 'Reason', text: true, cell: ({ reason }) => reason },
      {
        title: 'Evidence',
        text: true,
        cell: ({ evidence }) =>
          evidence &&
          Object.entries(evidence)
            .map(([key, value]) => `${key} ${valueText(value)}`)
            .join(', '),
      },
    ]),
    total === 0 && note('No agent changed a setting.'),
    shown.length < total &&
      note(`The table shows ${count(shown.length)} of ${count(total)} changes. A trace has them all.`),
  ];
}

export function historySection(
  history: History | undefined,
  groups: readonly Group[],
  of = 'the first replication',
): Section {
  if (!history) return {};
  return {
    heading: `Over time, in ${of}`,
    charts: [...overTime(history, groups), reactions(history)],
    content: changesTable(history),
  };
}
