import { mbps } from '../units.js';
import { silence, type Contender, type Rules } from './contender.js';
import { LongestFrame } from './longest-frame.js';
import { solveLoads, totalLoad } from './solve-loads.js';

/** A saturated cell at the model's fixed point. Lists and indices follow `contenders`; a figure is one station's. */
export class SteadyState {
  readonly loads: readonly number[];
  readonly taus: readonly number[];
  /** The probability that no other station sends in a slot: 1 − p. */
  readonly clears: readonly number[];
  readonly idleProbability: number;
  readonly meanSlotNs: number;
  private readonly longest: LongestFrame;

  /** `similar` has the same classes with other settings, and only saves time. */
  constructor(
    readonly rules: Rules,
    readonly contenders: readonly Contender[],
    similar?: SteadyState,
  ) {
    this.loads = solveLoads(contenders, rules.maxAttempts, similar?.loads);
    const total = totalLoad(contenders, this.loads);
    this.taus = this.loads.map((load) => -Math.expm1(-load));
    this.clears = this.loads.map((load) => silence(Math.max(0, total - load)));
    this.idleProbability = silence(total);
    this.longest = new LongestFrame(contenders, this.loads);
    // Every busy slot is first counted as a collision; a lone frame then adds the rest of its exchange.
    this.meanSlotNs = contenders.reduce(
      (slotNs, { count, aloneNs, collisionNs }, index) =>
        slotNs + count * this.alone(index) * (aloneNs - collisionNs),
      this.idleProbability * rules.phy.slotNs + this.longest.meanNs,
    );
  }

  /** The cell that follows if one class changes. */
  with(index: number, contender: Contender): SteadyState {
    return new SteadyState(this.rules, this.contenders.with(index, contender), this);
  }

  /** The probability that the station is a slot's only sender. */
  alone(index: number): number {
    return this.taus[index] * this.clears[index];
  }

  throughputMbps(index: number): number {
    const { errorRate, payloadBits } = this.contenders[index].link;
    return mbps(this.alone(index) * (1 - errorRate) * payloadBits, this.meanSlotNs);
  }

  cellThroughputMbps(): number {
    return this.contenders.reduce((total, { count }, index) => total + count * this.throughputMbps(index), 0);
  }

  /** What collisions add to the mean length of a slot in which the station sends a frame of this `collisionNs`. */
  collidedNs(index: number, collisionNs: number): number {
    const excessNs = this.longest.excessNs(collisionNs, this.contenders[index], this.loads[index]);
    return (1 - this.clears[index]) * collisionNs + excessNs;
  }

  /** The mean length of a slot in which the station does not send. */
  backoffSlotNs(index: number): number {
    const { aloneNs, collisionNs } = this.contenders[index];
    const [tau, clear] = [this.taus[index], this.clears[index]];
    if (tau === 1 || clear === 1) return this.rules.phy.slotNs;
    return (this.meanSlotNs - tau * (clear * aloneNs + this.collidedNs(index, collisionNs))) / (1 - tau);
  }
}
