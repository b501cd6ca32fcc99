/** How many other senders each sender senses, and so waits for. Among several cells, this decides its share. */
import { Phy } from '../../models/phy.js';
import { senseRangeM } from '../../models/propagation.js';
import type { Scenario } from '../../models/scenario.js';
import { radioOf, sendsData, stationsOf } from '../../models/stations.js';
import { spanText } from './numbers.js';

export interface Deferrals {
  /** By station's name. A station's queues all have its count. */
  readonly ofStation: ReadonlyMap<string, number>;
  /** By the name of a group that sends: the count of each of its stations. */
  readonly ofGroup: ReadonlyMap<string, readonly number[]>;
}

/** By the mean power of one sender at a time. Undefined without positions, and where every sender senses all others. */
export function deferralsOf(scenario: Scenario): Deferrals | undefined {
  const radio = radioOf(scenario);
  if (!radio || scenario.mac.timing === 'slotted') return undefined;
  const phy = Phy.of(scenario);
  const queues = stationsOf(scenario).filter(({ group }) => sendsData(group));
  const senders = [...new Map(queues.map(({ host, site }) => [host, site]))].flatMap(([host, site]) =>
    site ? { host, x: site.at[0], y: site.at[1], reachM: senseRangeM(radio, phy, site.txPowerDbm) } : [],
  );
  const ofStation = new Map<string, number>();
  for (const own of senders) {
    let count = 0;
    for (const other of senders) {
      // The power grows no more within a metre.
      const squaredM = Math.max(1, (other.x - own.x) ** 2 + (other.y - own.y) ** 2);
      if (other !== own && squaredM <= other.reachM ** 2) count++;
    }
    ofStation.set(own.host, count);
  }
  if ([...ofStation.values()].every((count) => count === senders.length - 1)) return undefined;
  const ofGroup = new Map<string, number[]>();
  for (const { name, host, group } of queues) {
    const count = ofStation.get(host) ?? 0;
    ofStation.set(name, count);
    if (ofGroup.get(group.name)?.push(count) === undefined) ofGroup.set(group.name, [count]);
  }
  return { ofStation, ofGroup };
}

/** A group's counts for a table, as in "7 to 11". */
export const deferralSpan = (deferrals: Deferrals | undefined, group: string): string | undefined =>
  spanText(deferrals?.ofGroup.get(group) ?? []);

/** Sentences on how many senders each waits for, if that differs between them. */
export function deferralText({ ofStation }: Deferrals): string | undefined {
  const counts = [...new Set(ofStation.values())];
  if (counts.length < 2) return undefined;
  return `Each sender defers to the other senders that it senses, which here are ${spanText(counts) ?? ''}. The more of them it has, the less often it finds the medium idle.`;
}
