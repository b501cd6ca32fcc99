import { ZERO } from './zero.js';

/** A reusable event. At one instant, timers that are kept together fire by priority, and then in the order set. */
export class Timer {
  timeNs = Infinity;
  /** Only its list or heap sets these. The index is −1 while it is in neither. */
  index = -1;
  next: Timer | null = null;
  order = ZERO;

  constructor(
    readonly owner: { fire(): void },
    public priority = 0,
  ) {}

  get armed(): boolean {
    return this.index >= 0;
  }
}
