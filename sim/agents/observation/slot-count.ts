import type { Context } from '../../context.js';
import { ZERO } from '../../kernel/zero.js';
import type { Attempt } from '../../mac/frames.js';
import type { View } from '../../mac/view.js';

/** A running count of the backoff slots that pass for a station with this AIFS. Only differences mean anything. */
export class SlotCount {
  /** Whether the view's own ring of counters uses this AIFS, so that its count can be read in place of `counted`. */
  private readonly isRing: boolean;
  private counted = ZERO;
  /** The slots that each TXOP holder counted while the unused rest of its TXOP still held the other stations. */
  private readonly headStarts = new Map<Attempt, number>();

  constructor(
    private readonly context: Context,
    private readonly view: View,
    readonly aifsNs: number,
  ) {
    this.isRing = context.slotted || aifsNs === view.countdown.aifsNs;
  }

  get slots(): number {
    return this.isRing ? this.view.countdown.ring.elapsed : this.counted;
  }

  headStartOf(sender: Attempt): number {
    return this.headStarts.size === 0 ? 0 : (this.headStarts.get(sender) ?? 0);
  }

  /** Adds a silence from `idleNs` to `lastNs`. A `holder` could count from its start, and the others from `freeNs`. */
  addSilence(idleNs: number, freeNs: number, lastNs: number, holder: Attempt | null): void {
    if (this.isRing && holder === null) return;
    const slots = this.slotsIn(lastNs - freeNs);
    this.counted += slots;
    if (holder !== null)
      this.headStarts.set(holder, this.headStartOf(holder) + this.slotsIn(lastNs - idleNs) - slots);
  }

  /** Rules 2 and 26 of docs/channel-access.md. */
  private slotsIn(spanNs: number): number {
    const { slotNs, edca } = this.context.phy;
    return spanNs < this.aifsNs ? 0 : Math.floor((spanNs - this.aifsNs) / slotNs) + (edca ? 1 : 0);
  }
}
