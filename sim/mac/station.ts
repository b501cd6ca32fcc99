import { type Link, linkOf } from '../../models/link.js';
import { sizesOf } from '../../models/payload.js';
import type { Backoff, Sending } from '../../models/scenario.js';
import { isOffered, type StationSpec } from '../../models/stations.js';
import { NS_PER_US } from '../../models/units.js';
import type { Message, Settings } from '../agent.js';
import type { Context } from '../context.js';
import type { Counters } from '../results/counters.js';
import { Arrivals } from './arrivals.js';
import { Contention } from './contention.js';
import { FrameSizes } from './frame-sizes.js';
import { Hooks } from './hooks.js';
import { Node, type Socket } from './node.js';
import { TransmitQueue } from './transmit-queue.js';
import type { View } from './view.js';

/** A station of the scenario: a node with its settings, its queue and its contention. */
export class Station {
  readonly name: string;
  readonly node: Node;
  readonly view: View;
  readonly counters: Counters;
  readonly queue: TransmitQueue;
  readonly contention: Contention;
  sending: Sending;
  private readonly context: Context;

  constructor(
    socket: Socket,
    readonly spec: StationSpec,
    /** The station before it. Like stations share one link. */
    before: Station | undefined,
  ) {
    const { context, view } = socket;
    const { name, group } = spec;
    const { traffic, payloadBytes } = group;
    const { counters, radio, exchange } = (this.node = new Node(socket));
    this.context = context;
    this.name = name;
    this.view = view;
    this.counters = counters;
    this.sending = group;
    this.queue = new TransmitQueue(
      context,
      name,
      this.node,
      before?.spec.group === group && before.spec.channel.snrDb === spec.channel.snrDb
        ? before.link
        : this.linkFor(group),
      traffic.kind === 'saturated',
    );
    this.contention = new Contention(
      context,
      this.queue,
      view,
      radio,
      context.phy.aifsNs(group.aifsn),
      exchange,
    );
    if (isOffered(traffic))
      this.queue.arrivals = new Arrivals(context, name, traffic, counters, this.contention);
    if (typeof payloadBytes === 'object') {
      const draw = sizesOf(payloadBytes, context.stream(name, 'size'));
      this.queue.sizes = new FrameSizes(draw, (bytes) =>
        this.linkFor({ ...this.sending, payloadBytes: bytes }),
      );
    }
    this.configure(group, group, this.link);
  }

  get present(): boolean {
    return this.node.present;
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

  get settings(): Settings {
    const { window, maxStage, link } = this;
    return { window, maxStage, rateMbps: link.rateMbps, airtimeUs: link.frameNs / NS_PER_US };
  }

  /** What its agents want to be told. Asking for it makes it. */
  get hooks(): Hooks {
    return (this.contention.hooks ??= new Hooks());
  }

  /** The physical channel works out for itself what noise does to each frame. */
  linkFor(sending: Sending): Link {
    const { channel, rtsThresholdBytes } = this.spec;
    const { phy, physical } = this.context;
    return linkOf(phy, sending, physical ? { errorRate: channel.errorRate } : channel, rtsThresholdBytes);
  }

  /** Takes effect from the next draw and the next attempt. */
  configure({ window, maxStage }: Backoff, sending: Sending, link: Link): void {
    this.contention.setBackoff({ window, maxStage, cwMax: this.spec.group.cwMax });
    this.sending = sending;
    this.queue.link = link;
    this.queue.sizes?.forget();
    this.queue.arrivals?.resize(link);
  }

  /** Its agents start between this and `begin`. */
  join(): void {
    this.node.responder.present = this.contention.present = true;
    this.queue.arrivals?.start();
  }

  /** Draws the first backoff, if there is anything to send. */
  begin(): void {
    this.queue.headSinceNs = this.context.queue.nowNs;
    this.contention.wake();
  }

  /** An exchange that it has opened goes on to its end. */
  leave(): void {
    this.node.responder.present = this.contention.present = false;
    this.queue.arrivals?.stop();
  }

  broadcast(message: Message): void {
    this.queue.messages.push(message);
    this.contention.wake();
  }
}
