import type { Neighbour } from '../../agent.js';
import { ZERO } from '../../kernel/zero.js';

/** Running sums over one sender's first backoffs. */
export class Draws {
  /** The draws that ended in a collision, and whose slots therefore could not be counted. */
  unseen = 0;
  private count = 0;
  /** The safe draws, which ran out before anyone else could send, and their slots. */
  private safe = 0;
  private safeSlots = ZERO;
  private slots = ZERO;
  private squares = ZERO;

  add(slots: number, isSafe: boolean): void {
    this.count++;
    this.slots += slots;
    this.squares += slots * slots;
    if (!isSafe) return;
    this.safe++;
    this.safeSlots += slots;
  }

  copyFrom(other: Draws): void {
    this.unseen = other.unseen;
    this.count = other.count;
    this.safe = other.safe;
    this.safeSlots = other.safeSlots;
    this.slots = other.slots;
    this.squares = other.squares;
  }

  /**
   * Estimates the window from the draws since an earlier copy. A safe draw, such as zero in plain DCF, is always seen,
   * while some of the others are lost to collisions. The plain mean would therefore be too low, so each unseen draw
   * counts as the mean of the seen draws that could have collided.
   */
  since(from: Draws): Pick<Neighbour, 'draws' | 'window' | 'windowError'> {
    const draws = this.count - from.count;
    const unseen = this.unseen - from.unseen;
    const exposed = draws - (this.safe - from.safe);
    if (draws === 0 || (exposed === 0 && unseen > 0))
      return { draws: 0, window: undefined, windowError: undefined };
    const slots = this.slots - from.slots;
    const safeSlots = this.safeSlots - from.safeSlots;
    const exposedSlots = exposed === 0 ? 0 : ((slots - safeSlots) / exposed) * (exposed + unseen);
    const mean = (safeSlots + exposedSlots) / (draws + unseen);
    const window = 2 * mean + 1;
    // One draw has no spread of its own: take that of a uniform draw.
    const windowError =
      draws === 1 ? window / Math.sqrt(3) : 2 * standardError(draws, slots, this.squares - from.squares);
    return { draws, window, windowError };
  }
}

export function standardError(count: number, total: number, squares: number): number {
  return count < 2 ? 0 : Math.sqrt(Math.max(0, squares - (total * total) / count) / (count - 1) / count);
}
