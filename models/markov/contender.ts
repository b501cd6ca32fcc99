import type { Link } from '../link.js';
import { Phy } from '../phy.js';
import type { Backoff, Scenario } from '../scenario.js';
import { attemptProbability } from './attempt-probability.js';
import { slotDurations, type SlotDurations } from './slot-durations.js';

/** What all stations share. */
export interface Rules {
  readonly phy: Phy;
  /** Infinity where there is no retry limit. */
  readonly maxAttempts: number;
}

export const rulesOf = ({ phy, mac }: Scenario): Rules => ({
  phy: new Phy(phy),
  maxAttempts: mac.maxAttempts === 'unlimited' ? Infinity : mac.maxAttempts,
});

/** A class of `count` like stations. */
export interface Contender extends Backoff, SlotDurations {
  readonly count: number;
  readonly link: Link;
}

export function contenderOf(
  rules: Rules,
  count: number,
  { window, maxStage, cwMax }: Backoff,
  link: Link,
): Contender {
  const { aloneNs, collisionNs } = slotDurations(rules.phy, link);
  return { count, window, maxStage, cwMax, link, aloneNs, collisionNs };
}

/** Stands in for the infinite load of a station that sends in every slot, so that loads can be subtracted. */
const FULL_LOAD = 300;

/** A station's load is −ln(1 − τ). Loads add where probabilities would multiply, and do not underflow. */
export const loadOf = (tau: number): number => Math.min(FULL_LOAD, -Math.log1p(-tau));

/** The probability that none of the stations with this total load sends in a slot. */
export const silence = (load: number): number => (load > FULL_LOAD - 1 ? 0 : Math.exp(-load));

/** A station's τ, if the others leave a slot free with probability `clear` (1 − p). */
export const tauOf = (contender: Contender, clear: number, maxAttempts: number): number =>
  attemptProbability(1 - clear * (1 - contender.link.errorRate), contender, maxAttempts);
