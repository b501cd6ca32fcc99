import { either, inTurn, NEVER, repeated, timeOf, withChance, type Moments } from './moments.js';
import type { Pace } from './pace.js';
import type { Sender } from './sender.js';
import type { Stage } from './stages.js';

/** From a draw to the attempt: an entry, then so many slots, with an interruption between each two. */
export function countdownOf(slotNs: number, { entry, interruption }: Pace, window: number): Moments {
  const passes = ((window - 1) * (window - 2)) / (2 * window);
  const passSquares = (passes * (2 * window - 3)) / 3;
  const passNs = slotNs + interruption.first;
  const lastSlot = 1 - 1 / window;
  return inTurn(entry, {
    mass: 1,
    first: passes * passNs + lastSlot * slotNs,
    second:
      passSquares * passNs ** 2 +
      passes * (interruption.second - interruption.first ** 2 + 2 * passNs * slotNs) +
      lastSlot * slotNs ** 2,
  });
}

/** The time that a frame takes, if it follows another. */
export interface Service {
  /** Until its first attempt. */
  readonly countdown: Moments;
  /** From there to the end of its ACK, and to that or its drop. */
  readonly delivered: Moments;
  readonly finished: Moments;
  /** `finished`, parted by the stage that delivers the frame; the last part is its drop. */
  readonly parts: readonly Moments[];
}

export function serviceOf(slotNs: number, sender: Sender, pace: Pace, stages: readonly Stage[]): Service {
  let failed = timeOf(0);
  const parts = stages.map(({ window, collision, success, length }, index) => {
    const countdown = index === 0 ? timeOf(0) : countdownOf(slotNs, pace, window);
    const failure = either(
      withChance(collision, timeOf(pace.collisionNs)),
      withChance((1 - collision) * sender.link.errorRate, timeOf(pace.errorNs)),
    );
    const { all, fewer } = repeated(inTurn(countdown, failure), length);
    const last = inTurn(countdown, withChance(success, timeOf(sender.exchangeNs)));
    const part = inTurn(failed, inTurn(fewer, last));
    failed = inTurn(failed, all);
    return part;
  });
  const delivered = parts.reduce(either, NEVER);
  const finished = either(delivered, failed);
  return {
    countdown: countdownOf(slotNs, pace, sender.window),
    delivered,
    finished: withChance(1 / finished.mass, finished),
    parts: [...parts, failed],
  };
}
