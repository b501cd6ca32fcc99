import { type Channel, type Link, linkOf } from '../../models/link.js';
import { sizesOf } from '../../models/payload.js';
import { DCF_AIFSN } from '../../models/phy.js';
import type { Backoff, Sending } from '../../models/scenario.js';
import { isHost, isOffered, type StationSpec } from '../../models/stations.js';
import { NS_PER_US, nsFromUs } from '../../models/units.js';
import type { Message, Settings } from '../agent.js';
import type { Context } from '../context.js';
import { Counters } from '../results/counters.js';
import { Arrivals } from './arrivals.js';
import { BlockAckQueue } from './block-ack-queue.js';
import { type Access, Contention } from './contention.js';
import { FrameSizes } from './frame-sizes.js';
import { Hooks } from './hooks.js';
import type { Node } from './node.js';
import { SingleFrameQueue } from './single-frame-queue.js';
import type { TransmitQueue } from './transmit-queue.js';
import type { View } from './view.js';

/** A station's settings beside those of its frames. */
export interface AccessSettings extends Backoff {
  readonly aifsn?: number;
  readonly extraDurationUs?: number;
}

/** A member of a group: a queue with its settings and its contention, on a node of its own or on its host's. */
export class Station {
  readonly name: string;
  readonly view: View;
  readonly counters: Counters;
  readonly queue: TransmitQueue;
  readonly contention: Contention;
  sending: Sending;
  access: AccessSettings;
  /** What its frames suffer by themselves. The physical channel works out for itself what noise does to each. */
  private readonly channel: Channel;

  constructor(
    private readonly context: Context,
    readonly node: Node,
    readonly spec: StationSpec,
    /** The station before it. Like stations share one link. */
    before: Station | undefined,
  ) {
    const { name, group, channel } = spec;
    const { view, radio, exchange } = node;
    this.name = name;
    this.view = view;
    this.counters = isHost(spec) ? node.counters : new Counters();
    this.sending = this.access = group;
    this.channel = context.physical ? { errorRate: channel.errorRate } : channel;
    const isAlike = before?.spec.group === group && before.spec.channel.snrDb === channel.snrDb;
    const queue = (this.queue = this.queueFor(isAlike ? before.link : this.linkFor(group)));
    this.contention = new Contention(context, queue, view, radio, this.accessOf(group, group), exchange);
    this.contention.setBackoff(group);
    node.categories.add(this.contention);
    node.txPowerDbm = spec.site?.txPowerDbm;
    if (!isOffered(group.traffic)) return;
    queue.arrivals = new Arrivals(context, name, group.traffic, this.counters, this.contention);
    queue.arrivals.resize(queue.link);
  }

  get present(): boolean {
    return this.contention.present;
  }

  get window(): number {
    return this.contention.window;
  }

  get maxStage(): number {
    return this.contention.maxStage;
  }

  get link(): Link {
    return this.queue.link;
  }

  /** All that can be set in this cell. */
  get settings(): Settings {
    const { window, maxStage, link, context } = this;
    const { aifsn = DCF_AIFSN, extraDurationUs = 0 } = this.access;
    const { txPowerDbm } = this.node;
    const mcs = context.phy.mcsSet?.byRate(link.rateMbps)?.mcs;
    return {
      window,
      maxStage,
      rateMbps: link.rateMbps,
      airtimeUs: link.frameNs / NS_PER_US,
      ...(mcs !== undefined && { mcs }),
      ...(!context.slotted && { aifsn, txopUs: this.sending.txopUs ?? 0, extraDurationUs }),
      ...(context.physical && { txPowerDbm }),
    };
  }

  /** What its agents want to be told. Asking for it makes it. */
  get hooks(): Hooks {
    return (this.contention.hooks ??= new Hooks());
  }

  /**
   * One agent may lower the rate until the airtime that another has set leaves no room for a payload. That airtime is
   * then set aside, and frames carry the scenario's payload, or one byte where it gives none.
   */
  linkFor(sending: Sending): Link {
    const link = linkOf(this.context.phy, sending, this.channel, this.spec.rtsThresholdBytes);
    const { rateMbps, payloadBytes = 1 } = sending;
    return link.payloadBits > 0 ? link : this.linkFor({ rateMbps, payloadBytes });
  }

  /** Takes effect from the next draw and the next attempt. */
  configure(access: AccessSettings, sending: Sending, link: Link): void {
    const { contention, queue } = this;
    const before = contention.access;
    contention.setBackoff({ window: access.window, maxStage: access.maxStage, cwMax: this.spec.group.cwMax });
    const { aifsNs, txopNs, extraNavNs } = (contention.access = this.accessOf(access, sending));
    if (aifsNs !== before.aifsNs || txopNs > 0 || extraNavNs > 0) this.view.shortcut = null;
    this.access = access;
    this.sending = sending;
    queue.configure(sending, link);
    queue.arrivals?.resize(link);
  }

  /** Its agents start between this and `begin`. */
  join(): void {
    this.contention.present = true;
    if (isHost(this.spec)) this.node.responder.present = true;
    this.queue.arrivals?.start();
  }

  /** Draws the first backoff, if there is anything to send. */
  begin(): void {
    this.queue.headSinceNs = this.context.queue.nowNs;
    this.contention.wake();
  }

  /** An exchange that it has opened goes on to its end. */
  leave(): void {
    this.contention.present = false;
    if (isHost(this.spec)) this.node.responder.present = false;
    this.queue.arrivals?.stop();
  }

  broadcast(message: Message): void {
    this.queue.messages.push(message);
    this.contention.wake();
  }

  private accessOf({ aifsn, extraDurationUs = 0 }: AccessSettings, { txopUs = 0 }: Sending): Access {
    return {
      aifsNs: this.context.phy.aifsNs(aifsn),
      txopNs: nsFromUs(txopUs),
      extraNavNs: nsFromUs(extraDurationUs),
    };
  }

  private queueFor(link: Link): TransmitQueue {
    const { context } = this;
    const { payloadBytes = 0 } = this.spec.group;
    const draw =
      typeof payloadBytes === 'object'
        ? sizesOf(payloadBytes, context.stream(this.name, 'size'))
        : (): number => payloadBytes;
    if (context.phy.mcsSet !== undefined) return new BlockAckQueue(context, this, link, this.channel, draw);
    const queue = new SingleFrameQueue(context, this, link);
    if (typeof payloadBytes === 'object')
      queue.sizes = new FrameSizes(draw, (bytes) => this.linkFor({ ...this.sending, payloadBytes: bytes }));
    return queue;
  }
}
