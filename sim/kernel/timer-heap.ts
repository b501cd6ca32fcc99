import type { Timer } from './timer.js';
import { ZERO } from './zero.js';

const precedes = (a: Timer, b: Timer): boolean =>
  a.timeNs === b.timeNs ? a.order < b.order : a.timeNs < b.timeNs;

/** Many timers of one priority, in a binary heap. They know their places, so that cancelling one needs no search. */
export class TimerHeap {
  /** The time of the first timer. */
  nextNs = Infinity;
  private readonly timers: Timer[] = [];
  private size = 0;
  private order = ZERO;

  /** Arms a timer that is not armed, for its `timeNs`. */
  arm(timer: Timer): void {
    timer.order = this.order++;
    this.rise(timer, this.size++);
    this.nextNs = this.timers[0].timeNs;
  }

  cancel(timer: Timer): void {
    const { index } = timer;
    if (index < 0) return;
    timer.index = -1;
    const last = this.timers[--this.size];
    if (last !== timer) this.place(last, index);
    this.nextNs = this.size > 0 ? this.timers[0].timeNs : Infinity;
  }

  /** Removes the first timer. There must be one. */
  pop(): Timer {
    const { timers } = this;
    const first = timers[0];
    first.index = -1;
    if (--this.size === 0) this.nextNs = Infinity;
    else {
      this.sink(timers[this.size], 0);
      this.nextNs = timers[0].timeNs;
    }
    return first;
  }

  private place(timer: Timer, index: number): void {
    if (index > 0 && precedes(timer, this.timers[(index - 1) >> 1])) this.rise(timer, index);
    else this.sink(timer, index);
  }

  private rise(timer: Timer, from: number): void {
    const { timers } = this;
    let index = from;
    while (index > 0) {
      const above = (index - 1) >> 1;
      const parent = timers[above];
      if (!precedes(timer, parent)) break;
      timers[(parent.index = index)] = parent;
      index = above;
    }
    timers[(timer.index = index)] = timer;
  }

  private sink(timer: Timer, from: number): void {
    const { timers, size } = this;
    let index = from;
    for (let below = 2 * index + 1; below < size; below = 2 * index + 1) {
      if (below + 1 < size && precedes(timers[below + 1], timers[below])) below++;
      const child = timers[below];
      if (!precedes(child, timer)) break;
      timers[(child.index = index)] = child;
      index = below;
    }
    timers[(timer.index = index)] = timer;
  }
}
