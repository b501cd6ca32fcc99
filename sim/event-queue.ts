import { Heap } from 'heap-js';
import { ZERO } from './zero.js';

/** A reusable event of the medium. At one instant, timers fire by priority, then in the order set. */
export class Timer {
  timeNs = Infinity;
  armed = false;
  next: Timer | null = null;

  constructor(
    readonly priority: number,
    readonly owner: { fire(): void },
  ) {}
}

/** An event outside the medium. Once it has run, it can be scheduled again. */
export class Callback {
  timeNs = Infinity;
  order = 0;

  constructor(readonly action: () => void) {}
}

/**
 * The clock and its events. The medium's few timers, which move on every transmission, sit in a sorted list.
 * Callbacks (arrivals, agents) sit in a heap, and run after the timers of their instant, in the order set.
 */
export class EventQueue {
  nowNs = ZERO;
  private first: Timer | null = null;
  private readonly callbacks = new Heap<Callback>((a, b) =>
    a.timeNs === b.timeNs ? a.order - b.order : a.timeNs < b.timeNs ? -1 : 1,
  );
  private order = 0;
  private limitNs = Infinity;
  /** A timer before this instant precedes every callback, and the limit. Only the queue sets it. */
  horizonNs = Infinity;

  constructor() {
    // Users see this value, and should not see −0.
    this.nowNs = 0;
  }

  /** No event comes before this instant, and the run does not pause. */
  get nextEventNs(): number {
    return this.first !== null && this.first.timeNs < this.horizonNs ? this.first.timeNs : this.horizonNs;
  }

  at(timeNs: number, action: () => void): void {
    const callback = new Callback(action);
    callback.timeNs = timeNs;
    this.schedule(callback);
  }

  /** Schedules a callback that is not pending, for its `timeNs`. */
  schedule(callback: Callback): void {
    callback.order = this.order++;
    this.callbacks.add(callback);
    if (callback.timeNs + 1 < this.horizonNs) this.horizonNs = callback.timeNs + 1;
  }

  /** Arms a timer that is not armed, for its `timeNs`. */
  arm(timer: Timer): void {
    const { timeNs, priority } = timer;
    let before: Timer | null = null;
    let after = this.first;
    while (
      after !== null &&
      (after.timeNs < timeNs || (after.timeNs === timeNs && after.priority <= priority))
    ) {
      before = after;
      after = after.next;
    }
    timer.armed = true;
    timer.next = after;
    if (before === null) this.first = timer;
    else before.next = timer;
  }

  cancel(timer: Timer): void {
    if (!timer.armed) return;
    timer.armed = false;
    if (this.first === timer) {
      this.first = timer.next;
      return;
    }
    let before = this.first;
    while (before !== null && before.next !== timer) before = before.next;
    if (before !== null) before.next = timer.next;
  }

  /** Moves the clock to an unarmed timer if nothing comes first, so that its owner can simply carry on. */
  skipTo({ timeNs }: Timer): boolean {
    if (timeNs >= this.horizonNs || (this.first !== null && timeNs >= this.first.timeNs)) return false;
    this.nowNs = timeNs;
    return true;
  }

  /** Runs every event before `limitNs`. How a run is cut into such calls does not change it. */
  runUntil(limitNs: number): void {
    this.limitNs = limitNs;
    for (;;) {
      this.findHorizon();
      this.fireTimers();
      const callback = this.callbacks.peek();
      if (callback === undefined || callback.timeNs >= limitNs) break;
      this.callbacks.pop();
      this.nowNs = callback.timeNs;
      callback.action();
    }
    this.nowNs = limitNs;
  }

  private fireTimers(): void {
    for (let timer = this.first; timer !== null && timer.timeNs < this.horizonNs; timer = this.first) {
      this.first = timer.next;
      timer.armed = false;
      this.nowNs = timer.timeNs;
      timer.owner.fire();
    }
  }

  private findHorizon(): void {
    const next = this.callbacks.peek();
    this.horizonNs = next !== undefined && next.timeNs < this.limitNs ? next.timeNs + 1 : this.limitNs;
  }
}
