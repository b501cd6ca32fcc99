import { windowAt } from '../../models/backoff.js';
import type { Random } from '../../models/random.js';
import type { Backoff } from '../../models/scenario.js';
import type { Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import { ZERO } from '../kernel/zero.js';
import type { Contender } from './contender.js';
import type { Hooks } from './hooks.js';
import type { TransmitQueue } from './transmit-queue.js';
import type { View } from './view.js';

/** In place of a counter: the station has nothing to count for. */
export const RESTS = -1;

/** How a station gets from one exchange to the next: when it draws a backoff, from what window, and when it rests. */
export class Contention implements Contender {
  readonly member: number;
  slots = 0;
  drawnNs = ZERO;
  countFromNs = ZERO;
  sentNs = ZERO;
  present = false;
  hooks: Hooks | null = null;
  window = 0;
  maxStage = 0;
  private largestWindow = 0;
  /** Neither counting down nor sending. */
  private resting = true;
  private readonly random: Random;

  constructor(
    private readonly context: Context,
    readonly queue: TransmitQueue,
    readonly view: View,
    readonly radio: Transceiver,
    readonly aifsNs: number,
    private readonly exchange: { open(contention: Contention): void },
  ) {
    this.member = view.countdown.stations.push(this) - 1;
    this.random = context.stream(queue.name, 'backoff');
  }

  setBackoff(backoff: Backoff): void {
    this.window = backoff.window;
    this.maxStage = backoff.maxStage;
    this.largestWindow = windowAt(backoff, backoff.maxStage) | 0;
  }

  /** There may be something to send: the station has joined, or has a message. */
  wake(): void {
    if (this.resting && this.queue.hasWork) this.contend();
  }

  /** A data frame has arrived at an empty queue (rule 14 of docs/channel-access.md). */
  frameArrived(): void {
    this.queue.headSinceNs = this.context.queue.nowNs;
    if (!this.resting) return;
    if (this.view.busyFor(this)) this.contend();
    else {
      this.resting = false;
      this.view.add(this, 0, 0);
    }
  }

  /** A station with nothing to send runs its backoff down all the same, and then rests (rule 13). */
  takeTurn(): void {
    if (this.present && this.queue.hasWork) this.exchange.open(this);
    else this.resting = true;
  }

  /** Draws a backoff, and starts to count. */
  contend(): void {
    if (!this.present) return;
    this.resting = false;
    const slots = this.draw();
    if (slots !== RESTS) this.view.add(this, slots, 0);
  }

  /** Rule 1. */
  draw(): number {
    const { queue, context } = this;
    const stage = queue.failures < this.maxStage ? queue.failures : this.maxStage;
    const window = Math.min(this.window << stage, this.largestWindow);
    const own = this.hooks === null ? null : this.hooks.drawBackoff;
    const slots = own === null ? (this.random() * window) | 0 : own(window);
    if (context.trace !== null) this.traceDraw(slots, window, stage);
    if (slots > 0 || queue.hasWork) return slots;
    this.resting = true;
    return RESTS;
  }

  private traceDraw(slots: number, window: number, stage: number): void {
    const { trace, queue } = this.context;
    trace?.({ timeNs: queue.nowNs, type: 'backoff', station: this.queue.name, slots, window, stage });
  }
}
