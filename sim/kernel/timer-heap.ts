import { ZERO } from './zero.js';

/** A reusable event. At one instant, the timers of a heap fire by priority, and then in the order set. */
export class Timer {
  timeNs = Infinity;
  /** Only the heap sets these. */
  order = ZERO;
  index = -1;

  constructor(
    readonly owner: { fire(): void },
    public priority = 0,
  ) {}

  get armed(): boolean {
    return this.index >= 0;
  }
}

const precedes = (a: Timer, b: Timer): boolean =>
  a.timeNs === b.timeNs
    ? a.priority === b.priority
      ? a.order < b.order
      : a.priority < b.priority
    : a.timeNs < b.timeNs;

/** A binary heap whose timers know their places, so that moving or cancelling one needs no search. */
export class TimerHeap {
  /** The time of the first timer. */
  nextNs = Infinity;
  private readonly timers: Timer[] = [];
  private size = 0;
  private order = ZERO;

  /** Arms a timer for its `timeNs`, or moves it there. */
  arm(timer: Timer): void {
    timer.order = this.order++;
    if (timer.index < 0) this.rise(timer, this.size++);
    else this.place(timer, timer.index);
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
