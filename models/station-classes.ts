import type { Scenario } from './scenario.js';
import { sendsData, stationsOf, type StationSpec } from './stations.js';

/** The stations of one group that have one channel. There is at least one, and they need be solved only once. */
export type StationClass = readonly StationSpec[];

/** Positions are rounded, so the SNRs on a ring differ by up to this. */
const ROUNDING_DB = 1e-4;

const areAlike = (a: StationSpec, b: StationSpec): boolean =>
  a.group === b.group &&
  Math.abs((a.channel.snrDb ?? 0) - (b.channel.snrDb ?? 0)) <= (a.site ? ROUNDING_DB : 0);

/** The scenario's stations in order, cut into classes. */
export function stationClasses(scenario: Scenario): StationClass[] {
  const classes: StationSpec[][] = [];
  for (const station of stationsOf(scenario)) {
    const last = classes.at(-1);
    if (last && areAlike(last[0], station)) last.push(station);
    else classes.push([station]);
  }
  return classes;
}

export const contends = (members: StationClass): boolean => sendsData(members[0].group);

/** A list over all classes, from one over those that contend. The others get `none`. */
export function overAll<Value>(
  classes: readonly StationClass[],
  values: readonly Value[],
  none: Value,
): Value[] {
  let next = 0;
  return classes.map((members) => (contends(members) ? values[next++] : none));
}

/** How a result names a station. */
export const stationLabel = ({
  name,
  group,
  channel,
}: StationSpec): { name: string; group: string; snrDb?: number } => ({
  name,
  group: group.name,
  ...(channel.snrDb !== undefined && { snrDb: channel.snrDb }),
});

/** For each group, the entries of a list over classes, each repeated for every station of its class. */
export function byGroup<Value>(classes: readonly StationClass[], values: readonly Value[]): Value[][] {
  const groups: Value[][] = [];
  classes.forEach((members, index) => {
    for (const { groupIndex } of members) (groups[groupIndex] ??= []).push(values[index]);
  });
  return groups;
}
