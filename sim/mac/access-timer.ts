import { type EventQueue, PRIORITY } from '../kernel/event-queue.js';
import { Timer } from '../kernel/timer-heap.js';
import type { Countdown } from './countdown.js';

export interface Waiter {
  readonly countdown: Countdown;
  takeTurns(): void;
}

/**
 * One timer for several views. Every frame freezes and resumes them all, so it follows only a view that is due
 * sooner. It may therefore fire for nobody.
 */
export class AccessTimer {
  static readonly MOST_VIEWS = 16;

  readonly views: Waiter[] = [];
  private readonly timer = new Timer(this, PRIORITY.access);

  constructor(private readonly queue: EventQueue) {}

  follow({ dueNs }: Countdown): void {
    if (dueNs >= this.timer.timeNs) return;
    this.timer.timeNs = dueNs;
    this.queue.medium.arm(this.timer);
  }

  fire(): void {
    const { views, timer } = this;
    for (let i = 0; i < views.length; i++)
      if (views[i].countdown.dueNs === timer.timeNs) views[i].takeTurns();
    let nextNs = Infinity;
    for (let i = 0; i < views.length; i++) {
      const { dueNs } = views[i].countdown;
      if (dueNs < nextNs) nextNs = dueNs;
    }
    timer.timeNs = nextNs;
    if (nextNs < Infinity) this.queue.medium.arm(timer);
  }
}
