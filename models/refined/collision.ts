import { loadOf } from '../markov/contender.js';
import { LongestFrame } from '../markov/longest-frame.js';
import type { Phy } from '../phy.js';
import { addScaled } from './flows.js';
import type { Tick } from './idle-period.js';
import type { Sender } from './sender.js';

/** The mean length of a collision. Lists are for one in which a given station of each class takes part. */
export interface Collision {
  readonly meanNs: number;
  readonly ownNs: readonly number[];
  /** The mean share of the station's timeout that outlasts the longest frame. */
  readonly lateShare: readonly number[];
}

/** Chances are kept this far from 0 and 1, where the differences below would drown in rounding. */
const MARGIN = 1e-5;
const withMargin = (chance: number): number => MARGIN + (1 - 2 * MARGIN) * Math.min(1, chance);

/** Sums over collisions: of 1, and for each class of a station's chance to send and of its taking part. */
interface Zone {
  collisions: number;
  readonly sent: Float64Array;
  readonly collided: Float64Array;
}

/** Who collides depends on whose AIFS is over, so each slot up to the longest AIFS is a zone of its own. */
export class CollisionLengths {
  private readonly zones = new Map<number, Zone>();
  private readonly lastZone: number;
  readonly alike: boolean;

  constructor(
    private readonly phy: Phy,
    private readonly senders: readonly Sender[],
  ) {
    this.lastZone = 1 + senders.reduce((most, { aifsTicks }) => Math.max(most, aifsTicks / 2), -Infinity);
    this.alike = senders.every(({ collisionNs }) => collisionNs === senders[0].collisionNs);
  }

  add(now: Tick): void {
    if (this.alike || now.collision === 0) return;
    const zone = this.zoneAt(Math.min(this.lastZone, now.tick >> 1));
    zone.collisions += now.collision;
    for (let index = 0; index < zone.sent.length; index++) {
      zone.sent[index] += now.collision * (now.attempts[index] / now.reached);
      zone.collided[index] += now.attempts[index] - now.alone[index];
    }
  }

  addAll(chance: number, other: CollisionLengths): void {
    for (const [slot, { collisions, sent, collided }] of other.zones) {
      const zone = this.zoneAt(slot);
      zone.collisions += chance * collisions;
      addScaled(zone.sent, chance, sent);
      addScaled(zone.collided, chance, collided);
    }
  }

  mean(): Collision {
    const { phy, senders } = this;
    const ownNs = senders.map(({ collisionNs }) => collisionNs - phy.difsNs);
    const lateShare = senders.map(() => 1);
    const collided = senders.map(() => 0);
    let meanNs = ownNs[0];
    let collisions = 0;
    for (const zone of this.zones.values()) {
      if (!(zone.collisions > 0)) continue;
      const one = collisionOf(
        phy,
        senders,
        zone.sent.map((sum) => sum / zone.collisions),
      );
      meanNs += (one.meanNs - meanNs) * (zone.collisions / (collisions += zone.collisions));
      zone.collided.forEach((weight, index) => {
        if (!(weight > 0)) return;
        const share = weight / (collided[index] += weight);
        ownNs[index] += share * (one.ownNs[index] - ownNs[index]);
        lateShare[index] += share * (one.lateShare[index] - lateShare[index]);
      });
    }
    return { meanNs, ownNs, lateShare };
  }

  private zoneAt(slot: number): Zone {
    const { length } = this.senders;
    let zone = this.zones.get(slot);
    if (!zone) {
      zone = { collisions: 0, sent: new Float64Array(length), collided: new Float64Array(length) };
      this.zones.set(slot, zone);
    }
    return zone;
  }
}

/** Each station sends with its class's chance, on the condition that at least two do. */
export function collisionOf(
  { difsNs, timeoutNs }: Phy,
  senders: readonly Sender[],
  sent: Float64Array,
): Collision {
  const loads = Array.from(sent, (chance) => loadOf(withMargin(chance)));
  const total = senders.reduce((sum, { count }, index) => sum + count * loads[index], 0);
  const longest = new LongestFrame(senders, loads);
  const ownNs: number[] = [];
  const lateShare: number[] = [];
  let several = -Math.expm1(-total);
  let severalNs = longest.meanNs;
  senders.forEach((sender, index) => {
    const { count, collisionNs } = sender;
    const others = -Math.expm1(loads[index] - total);
    const alone = -count * Math.expm1(-loads[index]) * (1 - others);
    several -= alone;
    severalNs -= alone * collisionNs;
    const outlastedNs = longest.excessNs(collisionNs, sender, loads[index]) / others;
    const beyondTimeoutNs = longest.excessNs(collisionNs + timeoutNs, sender, loads[index]) / others;
    ownNs.push(collisionNs - difsNs + outlastedNs);
    lateShare.push(Math.max(0, Math.min(1, 1 - (outlastedNs - beyondTimeoutNs) / timeoutNs)));
  });
  return { meanNs: severalNs / several - difsNs, ownNs, lateShare };
}

/**
 * A collision's size varies less than if each station took part on its own. This is the shortfall of pairs of
 * senders, over the square of the mean size: up to 1/2, where there are always two.
 */
export function pairShortfall(senders: readonly Sender[], sent: Float64Array): number {
  const chances = sent.map(withMargin);
  const total = senders.reduce((sum, { count }, index) => sum + count * loadOf(chances[index]), 0);
  let several = -Math.expm1(-total);
  let [all, allSquares, joint, jointSquares] = [0, 0, 0, 0];
  senders.forEach(({ count }, index) => {
    const chance = chances[index];
    const withOthers = -chance * Math.expm1(loadOf(chance) - total);
    several -= count * (chance - withOthers);
    all += count * chance;
    allSquares += count * chance ** 2;
    joint += count * withOthers;
    jointSquares += count * withOthers ** 2;
  });
  return Math.max(0, 1 - (jointSquares + several * (all ** 2 - allSquares)) / joint ** 2);
}
