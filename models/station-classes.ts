import type { Scenario } from './scenario.js';
import { stationsOf, type StationSpec } from './stations.js';

/** The stations of one group that have one channel. There is at least one, and they need be solved only once. */
export type StationClass = readonly StationSpec[];

/** The scenario's stations in order, cut into classes. */
export function stationClasses(scenario: Scenario): StationClass[] {
  const classes: StationSpec[][] = [];
  for (const station of stationsOf(scenario)) {
    const last = classes.at(-1);
    if (last?.[0].group === station.group && last[0].channel.snrDb === station.channel.snrDb)
      last.push(station);
    else classes.push([station]);
  }
  return classes;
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
