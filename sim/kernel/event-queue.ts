import { TimerHeap } from './timer-heap.js';
import { TimerList } from './timer-list.js';
import { Timer } from './timer.js';
import { ZERO } from './zero.js';

/** The order of the medium's timers at one instant (rule 4 of docs/channel-access.md). */
export const PRIORITY = { frameEnd: 0, sensing: 1, timeout: 2, answer: 3, access: 4 } as const;

/**
 * The clock and its events, kept in three places so that the medium's few timers, which move on every frame, stay cheap.
 * At one instant the medium comes first, then callbacks (joins, agents), then arrivals.
 */
export class EventQueue {
  nowNs = ZERO;
  readonly medium = new TimerList();
  readonly arrivals = new TimerHeap();
  private readonly callbacks = new TimerHeap();
  private limitNs = Infinity;

  constructor() {
    // Users see this value, and should not see −0.
    this.nowNs = 0;
  }

  /** No event but an arrival comes before this instant, and the run does not pause. */
  get horizonNs(): number {
    return Math.min(this.medium.nextNs, this.callbacks.nextNs, this.limitNs);
  }

  at(timeNs: number, action: () => void): void {
    const timer = new Timer({ fire: action });
    timer.timeNs = timeNs;
    this.callbacks.arm(timer);
  }

  /** Runs the first event of a heap. */
  step(heap: TimerHeap): void {
    this.nowNs = heap.nextNs;
    heap.pop().owner.fire();
  }

  /** Runs every event before `limitNs`. How a run is cut into such calls does not change it. */
  runUntil(limitNs: number): void {
    const { medium, callbacks, arrivals } = this;
    this.limitNs = limitNs;
    for (;;) {
      const heap = arrivals.nextNs < callbacks.nextNs ? arrivals : callbacks;
      const { nextNs } = medium;
      if (nextNs <= heap.nextNs && nextNs < this.limitNs) {
        this.nowNs = nextNs;
        medium.pop().owner.fire();
      } else if (heap.nextNs < this.limitNs) this.step(heap);
      else break;
    }
    this.nowNs = limitNs;
  }
}
