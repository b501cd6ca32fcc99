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
import type { Hooks } from './hooks.js';
import type { FrameQueue } from './frame-queue.js';

export type FrameKind = 'data' | 'rts' | 'message';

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
  countFromNs = 0;
  sentInPeriod = -1;

  private readonly queue: EventQueue;
  /** Neither counting down nor sending. */
  private resting = true;
  private nextSeq = 0;
  private headSinceNs = 0;
  private readonly backoffRandom: Random;
  private channelRandom: Random | null = null;

  constructor(
    private readonly context: Context,
    readonly spec: StationSpec,
    readonly view: View<Station>,
  ) {
    this.queue = context.queue;
    this.name = spec.name;
    this.member = view.stations.push(this) - 1;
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
    if (this.failures === 0) this.seq = this.nextSeq++;
    this.sent = this.link;
    return this.context.rtsCts ? 'rts' : 'data';
  }

  channelLoses(): boolean {
    const { errorRate } = this.sent;
    return errorRate > 0 && (this.channelRandom ??= this.stream('channel'))() < errorRate;
  }

  succeed(): void {
    const { counters, sent, context } = this;
    const timeNs = this.queue.nowNs;
    const delayNs = timeNs - this.headSinceNs;
    counters.successes++;
    counters.bits += sent.payloadBits;
    counters.airtimeNs += context.rtsCts ? sent.frameNs + context.phy.rtsNs : sent.frameNs;
    counters.delayNs += delayNs;
    if (this.frames !== null) counters.queueDelayNs += this.headSinceNs - this.frames.headArrivedNs;
    this.delays?.add(delayNs);
    context.trace?.({
      timeNs,
      type: 'success',
      station: this.name,
      seq: this.seq,
      payloadBits: sent.payloadBits,
      delayNs,
    });
    this.nextFrame();
    this.hooks?.attemptEnded('acked');
    this.contend();
  }

  /** The answer to an RTS, or else to a data frame, did not come. */
  fail(atRts: boolean, collided: boolean): void {
    const { counters, context } = this;
    if (context.rtsCts) counters.airtimeNs += context.phy.rtsNs;
    if (atRts) counters.rtsCollisions++;
    else {
      if (collided) counters.dataCollisions++;
      else counters.channelErrors++;
      counters.airtimeNs += this.sent.frameNs;
      this.retry = true;
    }
    context.trace?.({
      timeNs: this.queue.nowNs,
      type: 'timeout',
      station: this.name,
      seq: this.seq,
      frame: atRts ? 'rts' : 'data',
      cause: collided ? 'collision' : 'error',
    });
    if (++this.failures >= context.maxAttempts) this.drop();
    this.hooks?.attemptEnded(atRts ? 'no-cts' : 'no-ack');
    this.contend();
  }

  finishMessage(receivers: readonly Station[]): void {
    const [message] = this.messages.splice(0, 1);
    this.counters.messages++;
    this.counters.airtimeNs += this.context.messageNs;
    this.context.trace?.({
      timeNs: this.queue.nowNs,
      type: 'delivery',
      station: this.name,
      seq: this.messageSeq,
      receivers: receivers.length,
    });
    for (const receiver of receivers) receiver.hooks?.messageReceived(message, this.name);
    this.contend();
  }

  private hasWork(): boolean {
    return this.frames === null || this.frames.length > 0 || this.messages.length > 0;
  }

  private drop(): void {
    this.counters.drops++;
    this.context.trace?.({ timeNs: this.queue.nowNs, type: 'drop', station: this.name, seq: this.seq });
    this.nextFrame();
  }

  private nextFrame(): void {
    this.failures = 0;
    this.retry = false;
    this.headSinceNs = this.queue.nowNs;
    this.frames?.shift();
  }

  /** Draws a backoff. A station with nothing to send runs it down all the same, and then rests. */
  private contend(): void {
    if (!this.present) return;
    const stage = Math.min(this.failures, this.maxStage);
    const window = this.window << stage;
    const slots = this.hooks?.drawBackoff?.(window) ?? (this.backoffRandom() * window) | 0;
    this.context.trace?.({
      timeNs: this.queue.nowNs,
      type: 'backoff',
      station: this.name,
      slots,
      window,
      stage,
    });
    this.resting = slots === 0 && !this.hasWork();
    if (!this.resting) this.view.add(this, slots);
  }
}
