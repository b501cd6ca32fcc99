import { type EventQueue, PRIORITY } from '../kernel/event-queue.js';
import { Timer } from '../kernel/timer-heap.js';

export interface Waiter {
  /** When its next counter reaches zero, if the medium stays idle. */
  readonly dueNs: number;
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

  follow({ dueNs }: Waiter): void {
    if (dueNs >= this.timer.timeNs) return;
    this.timer.timeNs = dueNs;
    this.queue.medium.arm(this.timer);
  }

  fire(): void {
    const { views, timer } = this;
    for (let i = 0; i < views.length; i++) if (views[i].dueNs === timer.timeNs) views[i].takeTurns();
    let nextNs = Infinity;
    for (let i = 0; i < views.length; i++) nextNs = Math.min(nextNs, views[i].dueNs);
    timer.timeNs = nextNs;
    if (nextNs < Infinity) this.queue.medium.arm(timer);
  }
}
