import { sum } from '../../../models/statistics.js';
import type { Group } from '../../../models/scenario.js';
import type { Change, History, StationHistory } from '../../../sim/results/types.js';
import { sendsData } from '../../../models/stations.js';
import { type Episode, episodesOf } from '../../wording/episodes.js';
import { foldAlike } from '../../wording/stations.js';
import { count, note } from '../html/blocks.js';
import { table } from '../html/table.js';
import { MOST_SERIES } from '../chart/looks.js';
import { hasRange } from '../chart/marks.js';
import { extent } from '../chart/scale.js';
import type { Axis, Chart, Point, Series } from '../chart/types.js';
import type { Content } from '../html/markup.js';
import type { Section } from '../page.js';

type Quantity = Exclude<keyof StationHistory, 'name' | 'group'>;

const MOST_LANES = 20;
const MOST_EPISODES = 300;

const QUANTITIES: readonly (readonly [name: string, Quantity, Axis])[] = [
  ['window', 'window', { label: 'Window W', log: 'wide' }],
  ['rate', 'rateMbps', { label: 'Rate (Mb/s)', includes: [0] }],
  ['airtime', 'airtimeUs', { label: 'Duration of a frame (µs)', includes: [0] }],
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

function varies({ points }: Series): boolean {
  const known = points.filter(({ y }) => Number.isFinite(y));
  return new Set(known.map(({ y, range }) => [y, range].join())).size > 1;
}

/** A figure in which nothing changes is left out. */
function overTime(history: History, groups: readonly Group[]): Chart[] {
  const shown = groups.slice(0, MOST_SERIES);
  const which = shown.length < groups.length ? `the first ${shown.length} groups` : 'each group';
  return QUANTITIES.flatMap(([name, quantity, y]): Chart[] => {
    const series = shown.map((group, look) => groupSeries(history, group, look, quantity));
    const shade = series.some(hasRange) ? ', with the range of its stations shaded' : '';
    const caption = `${y.label} over time: the mean of ${which}${shade}.`;
    return series.some(varies)
      ? [{ name: `${name}-over-time`, caption, x: timeAxis(history), panels: [{ y, series }] }]
      : [];
  });
}

/** The reactions of each lane. Stations of one group that reacted at the same times to the same neighbours share one. */
function lanesOf({ changes, stations }: History): { name: string; changes: Change[] }[] {
  const byStation = new Map(stations.map(({ name }): [string, Change[]] => [name, []]));
  for (const change of changes)
    if (change.neighbour !== undefined) byStation.get(change.station)?.push(change);
  const own = (name: string): Change[] => byStation.get(name) ?? [];
  return foldAlike(
    stations.filter(({ name }) => own(name).length > 0),
    ({ name }) => own(name).map(({ timeS, neighbour }) => [timeS, neighbour]),
  ).map(({ name, first }) => ({ name, changes: own(first.name) }));
}

function reactions(history: History): Chart {
  const all = lanesOf(history);
  const lanes = all.slice(0, MOST_LANES).map(({ name }) => name);
  const shown = all
    .slice(0, MOST_LANES)
    .flatMap(({ changes }, lane) => changes.map((change) => ({ ...change, lane })));
  const causes = [...new Set(shown.map(({ neighbour }) => neighbour))];
  const named = causes.slice(0, causes.length > MOST_SERIES ? MOST_SERIES - 1 : MOST_SERIES);
  const series = [...named, ...(named.length < causes.length ? [undefined] : [])].map(
    (cause, look): Series => ({
      label: cause ?? 'others',
      draw: 'dots',
      look,
      points: shown
        .filter(({ neighbour }) => (cause === undefined ? !named.includes(neighbour) : neighbour === cause))
        .map((change) => ({ x: change.timeS, y: change.lane })),
    }),
  );
  const cutText =
    lanes.length < all.length ? ` The first ${lanes.length} of ${all.length} rows are shown.` : '';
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

/** Like changes share a row. Where there are too many rows, reactions to a neighbour come before the rest. */
function changesTable(history: History): Content {
  const all = episodesOf(history);
  const isReaction = ({ neighbour }: Episode): number => Number(neighbour !== undefined);
  const kept = new Set(all.toSorted((a, b) => isReaction(b) - isReaction(a)).slice(0, MOST_EPISODES));
  const shown = all.filter((episode) => kept.has(episode));
  const told = sum(shown.map(({ changes }) => changes));
  const total = history.changes.length + history.changesOmitted;
  return [
    table(shown, [
      { title: 'Time (s)', cell: ({ timeS }) => timeS },
      { title: 'Stations', text: true, key: true, cell: ({ stations }) => stations },
      { title: 'Agent', text: true, cell: ({ agent }) => agent },
      {
        title: 'Change',
        text: true,
        cell: ({ moves, repeats, changes }) => (repeats ? `${moves}, in ${count(changes)} changes` : moves),
      },
      { title: 'In reaction to', text: true, cell: ({ neighbour }) => neighbour },
      { title: 'Reason', text: true, cell: ({ reason }) => reason },
      { title: 'First evidence', text: true, cell: ({ evidence }) => evidence },
    ]),
    total === 0 && note('No agent changed a setting.'),
    told < total && note(`The table shows ${count(told)} of ${count(total)} changes. A trace has them all.`),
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
    charts: [...overTime(history, groups.filter(sendsData)), reactions(history)],
    content: changesTable(history),
  };
}
