import type { Observation, Radio } from '../../agent.js';
import { countedRight } from '../observation/window-evidence.js';
import { RetryEvidence, type RetryRule } from './retry-evidence.js';
import { type Answer, type Backoff, lowestStage, type Trial } from './trial.js';

/** The least margin, since the slots that honest retries take cannot be predicted more closely than this. */
const LEAST_MARGIN = 0.1;
/** The standard errors by which a stage must be too high for the station to go below it. */
const CAUTION = 3;
/** Higher stages are so rare and so long that they add more noise than slots. A test without them may tell sooner. */
const COMMON_STAGE = 3;

/**
 * Finds neighbours whose retries wait too little. A radio cannot see how often a frame collided, so the test gives only
 * a rough `maxStage`.
 */
export class RetryTest {
  private readonly suspects = new Map<string, RetryEvidence>();

  constructor(
    private readonly radio: Radio,
    private readonly margin: number,
  ) {}

  test(observation: Observation, { window, stage }: Backoff, trial: Trial): Answer | undefined {
    const { radio, suspects } = this;
    const lowest = lowestStage(window);
    if (stage <= lowest) return undefined;
    const rule = { radio, window, stage, crowding: crowdingOf(observation) };
    let answer: Answer | undefined;
    for (const { name, backoffs } of observation.neighbours) {
      if (!countedRight(observation, backoffs)) continue;
      let evidence = suspects.get(name);
      if (evidence === undefined) suspects.set(name, (evidence = new RetryEvidence()));
      evidence.add(backoffs);
      if (!this.convicts(name, evidence, rule, trial)) continue;
      trial.convicted.add(name);
      let next = Math.min(stage, radio.phy.maxAttempts - 1) - 1;
      while (next > lowest && evidence.shortfall({ ...rule, stage: next }, 1) > CAUTION) next--;
      if (next >= (answer?.stage ?? stage)) continue;
      const { retried, meanSlots: slots } = evidence;
      answer = {
        window,
        stage: next,
        why: { reason: 'hastier retries', neighbour: name, evidence: { retried, slots } },
      };
    }
    return answer;
  }

  forget(): void {
    this.suspects.clear();
  }

  private convicts(
    name: string,
    evidence: RetryEvidence,
    rule: RetryRule,
    { threshold, pardons }: Trial,
  ): boolean {
    if (evidence.retried < threshold ** 2 / 3) return false;
    const share = 1 - Math.max(this.margin, LEAST_MARGIN);
    let shortfall = evidence.shortfall(rule, share, threshold / 2);
    if (shortfall > 0 && rule.stage > COMMON_STAGE)
      shortfall = Math.max(
        shortfall,
        evidence.shortfall({ ...rule, stage: COMMON_STAGE }, share, threshold / 2),
      );
    if (shortfall > 0 && !(shortfall > threshold / 2 && pardons(name))) return shortfall > threshold;
    evidence.clear();
    return false;
  }
}

/** The share of a station's rivals that remains when one of them is backing off. Each counts by how much it sends. */
function crowdingOf({ neighbours, own }: Observation): number {
  let [sum, squares] = [own.acks, own.acks ** 2];
  for (const { frames } of neighbours) {
    sum += frames;
    squares += frames ** 2;
  }
  const stations = sum ** 2 / Math.max(1, squares);
  return stations <= 2 ? 0 : (stations - 2) / (stations - 1);
}
