import type { Phy } from '../phy.js';
import { aloneOf, ratio, type Flows } from './flows.js';
import type { Station } from './station.js';

/** The most that the feedback between queues may amplify, where the linear theory ends. */
const MOST_FEEDBACK = 100;

/** What one station adds to the coupling. */
interface Part {
  /** Its share of the mean rest of a busy period, and the part of that in which its own queue is full. */
  readonly residualNs: number;
  readonly blockedNs: number;
  /** The share of time that it fills, as far as more arrivals make it send more. */
  readonly gain: number;
  /** While it has a frame. */
  readonly hazard: number;
}

/**
 * Queues are not independent: frames reach several in one busy period, and each frame sent is another busy period.
 * For each class, this is how many more attempts of others a station meets in a slot while it has a frame. Where
 * frames are long beside the slots, it makes the cell's mean wait that of one M/G/1 queue.
 */
export function coupleQueues(
  { difsNs }: Phy,
  {
    stations,
    flows,
    collisionNs,
    cycleNs,
  }: { stations: readonly Station[]; flows: Flows; collisionNs: number; cycleNs: number },
): number[] {
  const parts = stations.map(({ sender, effort, loaded }, index): Part => {
    const busyNs = sender.exchangeNs + difsNs;
    const residualNs = (aloneOf(flows, index) * busyNs ** 2) / (2 * cycleNs);
    if (!loaded) return { residualNs, blockedNs: 0, gain: 0, hazard: 0 };
    const { framesPerNs, lossProbability } = loaded.queue;
    const { attempts, collisions } = effort;
    // Two stations share a collision.
    const sendingNs = (attempts - collisions) * busyNs + (collisions * (collisionNs + difsNs)) / 2;
    const gain = framesPerNs * sendingNs * (1 - loaded.counting);
    // A retry follows like a frame that arrived in the same busy period, and takes twice as long to come.
    const retriesNs = (gain * busyNs * (1 - 1 / attempts)) / 2;
    const blockedNs = residualNs * Math.min(1, ratio(lossProbability, framesPerNs * loaded.serviceNs));
    return {
      residualNs: residualNs + retriesNs,
      blockedNs,
      gain,
      hazard: ratio(effort.countdowns, effort.slots, 1),
    };
  });
  const total = (value: (part: Part) => number): number =>
    parts.reduce((sum, part, index) => sum + stations[index].sender.count * value(part), 0);
  const gain = total((part) => part.gain);
  const gainHazard = total((part) => part.gain * part.hazard);
  const gainBlockedNs = total((part) => part.gain * part.blockedNs);
  const residualNs =
    total((part) => part.residualNs) + (flows.collisions * (collisionNs + difsNs) ** 2) / (2 * cycleNs);
  const slack = Math.max(1 / MOST_FEEDBACK, 1 - gain);

  return parts.map((own, index) => {
    const { loaded, pace } = stations[index];
    const others = gain - own.gain;
    if (!loaded || !(others > 0)) return 0;
    const sharedNs = residualNs - own.blockedNs - (gainBlockedNs - own.gain * own.blockedNs) / others;
    const othersHazard = Math.max(0, gainHazard - own.gain * own.hazard) / others;
    // A station that counts for longer than the others lets more of them pass.
    const overtaking = ((1 + slack) * othersHazard) / (slack * othersHazard + own.hazard);
    const waitNs = ((Math.max(0, sharedNs) * others) / slack) * overtaking * (1 - loaded.counting);
    return ratio(waitNs / pace.pause.first, loaded.slotsWithFrame);
  });
}
