import { ratio } from './flows.js';
import type { Stage } from './stages.js';

/** A backoff is taken as three exponential phases, which have the mean and variance of a uniform draw. */
export const PHASES = 3;

/** The phase that ends in the stage's attempt. */
export const lastPhase = (stage: number): number => PHASES * (stage + 1) - 1;

/** A station, as far as its backoff stages go. */
export interface Staged {
  readonly stages: readonly Stage[];
  /** Of an attempt that follows an idle slot: others can spoil no other. */
  readonly countedSuccess: number;
  /** For each phase: the mean excess of the others' attempts in a slot, while the station is in it. */
  readonly excess: Float64Array;
  /** The share of the cell's idle slots that it counts. */
  readonly clock: number;
  /** How far it takes part, from 0 to 1. */
  readonly weight: number;
}

/** How a disturbance of one station's phase dies away. Time is in idle slots. */
export class StageResponse {
  /** For each stage: the rate at which a phase ends, and the share of the time in each of its phases. */
  readonly rates: number[];
  readonly shares: number[];
  /** For each phase. */
  readonly covariance: Float64Array;
  /** The mean change of its rate of attempts over the last step, from `failure`, and from both shifts. */
  toFailure = 0;
  toAttempt = 0;
  /** The chance that an attempt in the last stage leads to that stage again. */
  private readonly stays: number;
  /** The shifts of the phases' shares by one more attempt of another station, and by knowing that it has just sent. */
  private readonly failure: Float64Array;
  private readonly attempt: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly staged: Staged,
    feedback: number,
  ) {
    const { stages, clock, excess } = staged;
    const last = stages.length - 1;
    const lengths = stages.map(({ window }) => Math.max(2, window) / 2);
    const total = stages.reduce((sum, { attempts }, stage) => sum + attempts * lengths[stage], 0);
    const flows = stages.map(({ attempts }) => (clock * attempts) / total);
    const meanRate = flows.reduce((sum, flow) => sum + flow);
    this.rates = lengths.map((length) => (PHASES * clock) / length);
    this.shares = stages.map(({ attempts }, stage) => (attempts * lengths[stage]) / total / PHASES);
    this.stays =
      last > 0 ? Math.max(0, 1 - ratio(flows[last - 1] * (1 - stages[last - 1].success), flows[last], 1)) : 0;
    this.covariance = new Float64Array(excess.length);
    this.slopes = new Float64Array(excess.length);
    this.failure = new Float64Array(excess.length);
    this.attempt = this.failure.map(
      (_, at) => this.shares[Math.floor(at / PHASES)] * (feedback * excess[at] - meanRate),
    );
    stages.forEach(({ success }, stage) => {
      // A success would have led to the first stage, and so does a drop.
      const turned =
        flows[stage] * staged.countedSuccess * (stage < last ? 1 : ratio(this.stays, 1 - success));
      this.failure[PHASES * Math.min(last, stage + 1)] += turned;
      this.failure[0] -= turned;
      this.attempt[PHASES * stage] += flows[stage];
    });
  }

  advance(span: number): void {
    this.slopes.fill(0);
    const slopeSum = this.carry(this.slopes, span, 1);
    this.toFailure = this.staged.weight * this.relax(this.failure, span, slopeSum);
    this.toAttempt = this.staged.weight * this.relax(this.attempt, span, slopeSum) + this.toFailure;
  }

  /** The sums are over all stations, this one included. */
  gather(span: number, toFailure: number, toAttempt: number): void {
    const { covariance, failure, attempt } = this;
    for (let at = 0; at < covariance.length; at++) {
      covariance[at] +=
        span * (failure[at] * (toAttempt - this.toAttempt) + attempt[at] * (toFailure - this.toFailure));
    }
  }

  /** One implicit Euler step of a shift, whose entries add up to zero. Returns its mean effect on the attempts. */
  private relax(shift: Float64Array, span: number, slopeSum: number): number {
    const before = this.effect(shift);
    const returned = -this.carry(shift, span, 0) / slopeSum;
    for (let at = 0; at < shift.length; at++) shift[at] += returned * this.slopes[at];
    return (before + this.effect(shift)) / 2;
  }

  /** That step, if `inflow` returns to the first stage during it. Returns the sum of the entries. */
  private carry(shift: Float64Array, span: number, inflow: number): number {
    const { rates } = this;
    let sum = 0;
    for (let stage = 0, at = 0; stage < rates.length; stage++, at += PHASES) {
      const kept = 1 / (1 + span * rates[stage]);
      const passed = 1 - kept;
      const loop = stage === rates.length - 1 ? this.stays * passed : 0;
      const first =
        (shift[at] + inflow + loop * (shift[at + 2] + passed * shift[at + 1])) / (1 - loop * passed * passed);
      const second = shift[at + 1] + passed * first;
      const third = shift[at + 2] + passed * second;
      shift[at] = kept * first;
      shift[at + 1] = kept * second;
      shift[at + 2] = kept * third;
      sum += kept * (first + second + third);
      inflow = passed * third * (1 - this.staged.stages[stage].success);
    }
    return sum;
  }

  private effect(shift: Float64Array): number {
    let effect = 0;
    for (let stage = 0; stage < this.rates.length; stage++)
      effect += this.rates[stage] * shift[lastPhase(stage)];
    return effect;
  }
}
