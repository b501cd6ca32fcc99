import type { Timer } from './timer.js';

/** Timers in a sorted list. For a few, most of which are set for the near future, that beats a heap. */
export class TimerList {
  /** The time of the first timer. */
  nextNs = Infinity;
  private first: Timer | null = null;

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
    timer.index = 0;
    timer.next = after;
    if (before !== null) before.next = timer;
    else {
      this.first = timer;
      this.nextNs = timeNs;
    }
  }

  cancel(timer: Timer): void {
    if (timer.index < 0) return;
    let before = this.first;
    if (before === timer) {
      this.remove(timer);
      return;
    }
    while (before !== null && before.next !== timer) before = before.next;
    if (before !== null) before.next = timer.next;
    timer.index = -1;
  }

  /** Removes the first timer. There must be one. */
  pop(): Timer {
    const first = this.first as Timer;
    this.remove(first);
    return first;
  }

  private remove(first: Timer): void {
    const { next } = first;
    first.index = -1;
    this.first = next;
    this.nextNs = next === null ? Infinity : next.timeNs;
  }
}
