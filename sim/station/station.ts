import { type Link, linkOf } from '../../models/link.js';
import { type Random, randomStream } from '../../models/random.js';
import type { Sending } from '../../models/scenario.js';
import type { StationSpec } from '../../models/stations.js';
import { NS_PER_US } from '../../models/units.js';
import type { Message, Settings } from '../agent.js';
import type { Context } from '../context.js';
import type { EventQueue } from '../event-queue.js';
import type { Contender } from '../medium/contender.js';
import type { View } from '../medium/view.js';
import { Counters } from '../results/counters.js';
import type { DelayHistogram } from '../results/delay-histogram.js';
import { ZERO } from '../zero.js';
import { traceBackoff, traceDelivery, traceDrop, traceSuccess, traceTimeout } from './station-trace.js';
import type { Hooks } from './hooks.js';
import type { FrameQueue } from './frame-queue.js';

export type FrameKind = 'data' | 'rts' | 'message';

/** In place of a counter: the station has nothing to count for. */
export const RESTS = -1;

/** One sender's MAC: its settings, its frame in service and its backoff stage. */
export class Station implements Contender {
  readonly name: string;
  readonly member: number;
  readonly counters = new Counters();
  window: number;
  maxStage: number;
  sending: Sending;
  link: Link;
  /** The link of the attempt under way, which later changes leave alone. */
  sent: Link;
  present = false;
  /** Null where the station is saturated. */
  frames: FrameQueue | null = null;
  readonly messages: Message[] = [];
  hooks: Hooks | null = null;
  delays: DelayHistogram | null = null;

  /** Of the data frame in service. */
  seq = 0;
  failures = 0;
  retry = false;
  messageSeq = 0;

  slots = 0;
  drawnNs = ZERO;
  countFromNs = ZERO;
  sentInPeriod = -1;

  private readonly queue: EventQueue;
  /** Neither counting down nor sending. */
  private resting = true;
  /** What an RTS adds to an attempt's airtime. */
  private readonly rtsNs: number;
  private nextSeq = 0;
  private headSinceNs = ZERO;
  private readonly backoffRandom: Random;
  private channelRandom: Random | null = null;

  constructor(
    private readonly context: Context,
    readonly spec: StationSpec,
    readonly view: View<Station>,
  ) {
    this.queue = context.queue;
    this.rtsNs = context.rtsCts ? context.phy.rtsNs : 0;
    this.name = spec.name;
    this.member = view.countdown.stations.push(this) - 1;
    this.window = spec.group.window;
    this.maxStage = spec.group.maxStage;
    this.sending = spec.group;
    this.sent = this.link = linkOf(context.phy, spec.group, spec.channel);
    this.backoffRandom = this.stream('backoff');
  }

  get settings(): Settings {
    const { window, maxStage, link } = this;
    return { window, maxStage, rateMbps: link.rateMbps, airtimeUs: link.frameNs / NS_PER_US };
  }

  /** Whether its turn brings a data frame, whose course no agent follows. */
  get isRoutine(): boolean {
    if (!this.present || (this.frames !== null && this.frames.length === 0)) return false;
    return this.hooks === null || (!this.hooks.any && this.messages.length === 0);
  }

  stream(purpose: string): Random {
    return randomStream(this.context.seed, this.context.replication, this.name, purpose);
  }

  /** Draws the first backoff, if there is anything to send. */
  begin(): void {
    this.headSinceNs = this.queue.nowNs;
    if (this.resting && this.hasWork()) this.contend();
  }

  /** A data frame has arrived at an empty queue. */
  frameArrived(): void {
    this.headSinceNs = this.queue.nowNs;
    if (!this.resting) return;
    if (this.view.busyFor(this)) this.contend();
    else {
      this.resting = false;
      this.view.add(this, 0);
    }
  }

  queueMessage(message: Message): void {
    this.messages.push(message);
    if (this.resting) this.contend();
  }

  /** The counter has reached zero. Returns the frame to send, if there is one. */
  takeTurn(): FrameKind | null {
    if (!this.present || !this.hasWork()) {
      this.resting = true;
      return null;
    }
    if (this.messages.length > 0) {
      this.messageSeq = this.nextSeq++;
      return 'message';
    }
    this.beginAttempt();
    return this.context.rtsCts ? 'rts' : 'data';
  }

  beginAttempt(): void {
    if (this.failures === 0) this.seq = this.nextSeq++;
    if (this.sent !== this.link) this.sent = this.link;
  }

  channelLoses(): boolean {
    const { errorRate } = this.sent;
    return errorRate > 0 && (this.channelRandom ??= this.stream('channel'))() < errorRate;
  }

  succeed(): void {
    if (this.context.trace !== null) traceSuccess(this.context, this, this.queue.nowNs - this.headSinceNs);
    this.countSuccess();
    if (this.present) this.hooks?.attemptEnded('acked');
    this.contend();
  }

  /** The answer to an RTS, or else to a data frame, did not come. */
  fail(atRts: boolean, collided: boolean): void {
    if (this.context.trace !== null) traceTimeout(this.context, this, atRts, collided);
    this.countFailure(atRts, collided);
    if (this.present) this.hooks?.attemptEnded(atRts ? 'no-cts' : 'no-ack');
    this.contend();
  }

  finishMessage(receivers: readonly Station[]): void {
    const [message] = this.messages.splice(0, 1);
    this.counters.messages++;
    this.counters.airtimeNs += this.context.messageNs;
    traceDelivery(this.context, this.name, this.messageSeq, receivers.length);
    for (const receiver of receivers) receiver.hooks?.messageReceived(message, this.name);
    this.contend();
  }

  countSuccess(): void {
    const { counters, sent } = this;
    const delayNs = this.queue.nowNs - this.headSinceNs;
    counters.successes++;
    counters.bits += sent.payloadBits;
    counters.airtimeNs += this.rtsNs + sent.frameNs;
    counters.delayNs += delayNs;
    if (this.frames !== null) counters.queueDelayNs += this.headSinceNs - this.frames.headArrivedNs;
    if (this.delays !== null) this.delays.add(delayNs);
    this.nextFrame();
  }

  countFailure(atRts: boolean, collided: boolean): void {
    const { counters } = this;
    counters.airtimeNs += atRts ? this.rtsNs : this.rtsNs + this.sent.frameNs;
    if (atRts) counters.rtsCollisions++;
    else {
      if (collided) counters.dataCollisions++;
      else counters.channelErrors++;
      this.retry = true;
    }
    if (++this.failures >= this.context.maxAttempts) this.drop();
  }

  /** Draws a backoff. A station with nothing to send runs it down all the same, and then rests. */
  draw(): number {
    const stage = this.failures < this.maxStage ? this.failures : this.maxStage;
    const window = this.window << stage;
    const slots = this.hooks?.drawBackoff?.(window) ?? (this.backoffRandom() * window) | 0;
    if (this.context.trace !== null) traceBackoff(this.context, this.name, slots, window, stage);
    if (this.frames === null || slots > 0 || this.hasWork()) return slots;
    this.resting = true;
    return RESTS;
  }

  private contend(): void {
    if (!this.present) return;
    this.resting = false;
    const slots = this.draw();
    if (slots !== RESTS) this.view.add(this, slots);
  }

  private hasWork(): boolean {
    return this.frames === null || this.frames.length > 0 || this.messages.length > 0;
  }

  private drop(): void {
    this.counters.drops++;
    traceDrop(this.context, this);
    this.nextFrame();
  }

  private nextFrame(): void {
    this.failures = 0;
    this.retry = false;
    this.headSinceNs = this.queue.nowNs;
    if (this.frames !== null) this.frames.shift();
  }
}
