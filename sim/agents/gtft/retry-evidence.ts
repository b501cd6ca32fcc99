import { windowAt } from '../../../models/backoff.js';
import type { Backoffs, Radio } from '../../agent.js';
import { WindowEvidence } from '../observation/window-evidence.js';

/** Later attempts than these are too rare to matter. */
const MOST_RETRIES = 12;
/** The variance of a uniform draw, over the square of its window. */
const UNIFORM_VARIANCE = 1 / 12;

/** The rules by which a neighbour is taken to retry. */
export interface RetryRule {
  readonly radio: Pick<Radio, 'phy' | 'cwMax'>;
  readonly window: number;
  /** Its retries draw from at most `window` × 2^`stage`. This may be negative. */
  readonly stage: number;
  /**
   * A retry's chance of a collision, over a first attempt's. It is below 1, since the other party to the last collision
   * is backing off too.
   */
  readonly crowding: number;
}

/** The slots that one neighbour's retried frames took, pooled over observations. */
export class RetryEvidence {
  retried = 0;
  private slots = 0;
  private logSlots = 0;
  private readonly first = new WindowEvidence();

  get meanSlots(): number {
    return this.slots / this.retried;
  }

  add(backoffs: Backoffs): void {
    this.retried += backoffs.retried;
    this.slots += backoffs.retriedSlots;
    this.logSlots += backoffs.retriedLogSlots;
    this.first.add(backoffs);
  }

  clear(): void {
    this.retried = this.slots = this.logSlots = 0;
    this.first.clear();
  }

  /**
   * By how many standard errors the neighbour's slots lie below `share` of the slots that `rule` would give. The
   * logarithms of the slots show a gross cheat within a few frames, and their mean shows a slight one in the long run.
   *
   * Every doubt favours the neighbour: slots that pass during its timeouts are not expected of it, and its window and
   * its chance of a collision are estimated low. A result below `least` has only the right sign, which saves working
   * out the logarithms for nearly all neighbours.
   */
  shortfall(rule: RetryRule, share: number, least = 0): number {
    const root = Math.sqrt(this.retried);
    const byMean = this.errorsBelow(rule, share, false);
    // Skewed draws have low logarithms, but only a low mean is a gain. So the mean must give half of the evidence.
    if (root * 2 * byMean <= least) return root * byMean;
    return root * Math.max(byMean, Math.min(this.errorsBelow(rule, share, true), 2 * byMean));
  }

  /** The shortfall in standard deviations of one frame's slots, or of their logarithm. */
  private errorsBelow(rule: RetryRule, share: number, inLogs: boolean): number {
    const { retried, first } = this;
    const { window: own, stage, crowding } = rule;
    const { phy, cwMax } = rule.radio;
    const frames = retried + first.draws;
    const window = first.draws === 0 ? own : Math.min(own, first.window);
    const again = (crowding * Math.max(0, retried - Math.sqrt((retried * first.draws) / frames))) / frames;
    // With EIFS, the sender of a lost frame may begin to count before its bystanders.
    const leadSlots = Math.max(0, phy.eifsExtraUs - phy.timeoutUs) / phy.slotUs;
    const largest =
      stage < 0 ? Math.max(1, window * 2 ** stage) : windowAt({ window, maxStage: stage, cwMax }, stage);
    const retries = Math.min(phy.maxAttempts - 1, MOST_RETRIES);
    let mean = (window - 1) / 2;
    let variance = window * window * UNIFORM_VARIANCE;
    let weights = 0;
    let sum = 0;
    let squares = 0;
    for (let k = 1, weight = 1, drawn = window; k <= retries; k++, weight *= again) {
      drawn = 2 * drawn < largest ? 2 * drawn : largest;
      const counted = drawn - leadSlots > 1 ? drawn - leadSlots : 1;
      mean += (leadSlots === 0 ? 0.5 : (0.5 * counted) / drawn) * (counted - 1);
      variance += counted * counted * UNIFORM_VARIANCE;
      weights += weight;
      if (inLogs) {
        const spread = Math.sqrt(variance);
        const low = Math.log(1 + Math.max(0, mean - spread));
        const high = Math.log(1 + mean + spread);
        sum += (weight * (low + high)) / 2;
        squares += (weight * (low * low + high * high)) / 2;
      } else {
        sum += weight * mean;
        squares += weight * (mean * mean + variance);
      }
    }
    const expected = sum / weights;
    const gap = inLogs
      ? expected + Math.log(share) - this.logSlots / retried
      : share * expected - this.meanSlots;
    return gap / Math.sqrt(squares / weights - expected * expected);
  }
}
