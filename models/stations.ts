import type { Channel } from './link.js';
import { randomStream } from './random.js';
import type { Group, Scenario } from './scenario.js';
import { sum } from './statistics.js';

/** One station of a group. */
export interface StationSpec {
  readonly name: string;
  readonly group: Group;
  readonly groupIndex: number;
  readonly channel: Channel;
}

export const stationCount = (groups: readonly Group[]): number => sum(groups.map(({ count }) => count));

export const stationName = (group: string, index: number): string => `${group}-${index}`;

/**
 * The scenario's stations in order. A drawn SNR depends on the seed and the station's name alone, so every
 * replication, the model and the game see the same cell.
 */
export function stationsOf(scenario: Scenario): StationSpec[] {
  return scenario.stations.flatMap((group, groupIndex) =>
    Array.from({ length: group.count }, (_, index): StationSpec => {
      const name = stationName(group.name, index);
      return { name, group, groupIndex, channel: channelOf(group, name, scenario.seed) };
    }),
  );
}

function channelOf({ snrDb, errorRate }: Group, name: string, seed: number): Channel {
  if (snrDb === undefined) return { errorRate };
  if (typeof snrDb === 'number') return { snrDb };
  const [low, high] = snrDb.uniform;
  return { snrDb: low + (high - low) * randomStream(seed, name, 'snr')() };
}

/** Hearing is mutual: either group's `hiddenFrom` parts the two. */
export const hearEachOther = (a: Group, b: Group): boolean =>
  !a.hiddenFrom.includes(b.name) && !b.hiddenFrom.includes(a.name);
