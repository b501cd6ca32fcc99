import { windowAt } from '../backoff.js';
import { geometricSum } from '../markov/attempt-probability.js';
import type { Sender } from './sender.js';

/** Collision probabilities: of a frame's first attempt, and of a retry that drew zero or more. */
export interface Risks {
  readonly first: number;
  readonly zero: number;
  readonly counted: number;
  /** By what share a stage's counted attempts are less often alone than those of all stages. */
  readonly tilt: (stage: number) => number;
}

/** Stands in for no retry limit, so that a frame which always fails has finite figures. */
const MOST_ATTEMPTS = 2 ** 40;

/** Attempts of one frame that have one window and one collision probability. */
export interface Stage {
  readonly window: number;
  readonly collision: number;
  readonly success: number;
  /** How many attempts it has at most, and on average over all frames. */
  readonly length: number;
  readonly attempts: number;
}

export const stageCount = ({ maxStage }: Sender, maxAttempts: number): number =>
  Math.min(1 + Math.max(1, maxStage), maxAttempts);

/** A frame's first attempt, then one stage for each window of its retries. */
export function stagesOf(sender: Sender, maxAttempts: number, risks: Risks): Stage[] {
  const limit = Math.min(maxAttempts, MOST_ATTEMPTS);
  const last = stageCount(sender, maxAttempts) - 1;
  const stages: Stage[] = [];
  let reached = 1;
  for (let failures = 0; failures <= last; failures++) {
    const window = windowAt(sender, failures);
    const risk = failures === 0 ? risks.first : risks.counted + (risks.zero - risks.counted) / window;
    const collision = Math.min(
      1,
      Math.max(0, risk + (1 - 1 / window) * (1 - risks.counted) * risks.tilt(failures)),
    );
    const success = (1 - collision) * (1 - sender.link.errorRate);
    const length = failures < last ? 1 : limit - last;
    stages.push({
      window,
      collision,
      success,
      length,
      attempts: reached * geometricSum(1 - success, length),
    });
    reached *= 1 - success;
  }
  return stages;
}

/** Means for one frame. */
export interface Effort {
  readonly attempts: number;
  readonly collisions: number;
  /** The sum of its draws, and how many of them are above zero. */
  readonly slots: number;
  readonly countdowns: number;
  readonly delivered: number;
  readonly dropped: number;
}

export function effortOf(stages: readonly Stage[]): Effort {
  const effort = { attempts: 0, collisions: 0, slots: 0, countdowns: 0, delivered: 0, dropped: 1 };
  for (const { window, collision, success, length, attempts } of stages) {
    effort.attempts += attempts;
    effort.collisions += attempts * collision;
    effort.slots += (attempts * (window - 1)) / 2;
    effort.countdowns += attempts * (1 - 1 / window);
    effort.delivered += attempts * success;
    effort.dropped *= (1 - success) ** length;
  }
  return effort;
}
