import type { RadioSettings } from '../../../models/scenario.js';
import type { Context } from '../../context.js';
import { PRIORITY } from '../../kernel/event-queue.js';
import type { ChannelLoss } from '../../trace-event.js';
import { type Channel, type Listener, type Observer, type Owner, Transceiver } from '../channel.js';
import { Ether } from './ether.js';
import type { HazardTable } from './hazard-table.js';
import { placeIn, type Reach } from './reach.js';
import { Receiver, type Signal } from './receiver.js';

export interface PhysicalNode {
  readonly name: string;
  readonly reach: Reach;
}

/** Power falls with distance, and each radio senses and decodes by itself, on the SINR where it stands. */
export class PhysicalChannel implements Channel {
  readonly hearing: readonly number[];
  private readonly ether: Ether;
  private readonly receivers: Receiver[] = [];

  constructor(
    private readonly context: Context,
    radio: RadioSettings,
    private readonly nodes: readonly PhysicalNode[],
    observer: Observer | null,
  ) {
    this.hearing = [...nodes.keys()];
    this.ether = new Ether(context, radio, nodes.length, observer);
  }

  attach(node: number, listener: Listener, owner: Owner): Transceiver {
    return new PhysicalRadio(this.context, this.nodes[node], owner, listener, this.ether, this.receivers);
  }
}

/** Takes its frames through their steps at every radio in its reach: start, sensing, end of the header, end. */
class PhysicalRadio extends Transceiver implements Signal {
  table: HazardTable;
  readonly powersMw: Float32Array;
  private readonly reach: Reach;
  private readonly index: number;
  private readonly receiver: Receiver;
  /** Until its frame is sensed, the places of the radios that wait for that. Then the radios that locked on. */
  private readonly followers: number[] = [];
  private followerCount = 0;
  private readonly quieted: number[] = [];

  constructor(
    context: Context,
    { name, reach }: PhysicalNode,
    owner: Owner,
    listener: Listener,
    private readonly ether: Ether,
    private readonly receivers: Receiver[],
  ) {
    super(context, name, owner);
    this.reach = reach;
    this.table = ether.tables.header;
    this.powersMw = ether.fading === null ? reach.powersMw : new Float32Array(reach.radios.length);
    this.index = receivers.length;
    this.receiver = new Receiver(context, ether, this.index, this, listener);
    receivers.push(this.receiver);
  }

  /** Rule 23 of docs/channel-access.md: it must have received the frame's header. */
  receivingUntilNs(): number {
    const frame = this.receiver.signal?.frame;
    return frame && this.queue.nowNs >= frame.startNs + this.context.phy.headerToNs
      ? frame.from.sendsUntilNs
      : 0;
  }

  strengthAt(other: Transceiver): number {
    return this.powerAt(other as PhysicalRadio, this.reach.powersMw);
  }

  doubtHeader(): void {
    const headerEndNs = this.frame.startNs + this.context.phy.headerToNs;
    if (headerEndNs < this.timer.timeNs) this.wake(headerEndNs - this.queue.nowNs, PRIORITY.frameEnd);
  }

  fire(): void {
    const { priority } = this.timer;
    if (priority === PRIORITY.answer) this.start();
    else if (priority === PRIORITY.sensing) this.sense();
    else if (this.queue.nowNs < this.sendsUntilNs) this.endHeader();
    else this.end();
  }

  protected start(): void {
    const { frame, ether, receivers, powersMw, followers } = this;
    const { totalsMw, ceilingsMw, senseMw, observer } = ether;
    const { radios } = this.reach;
    if (this.table.rateMbps !== frame.rateMbps) this.table = ether.tables.of(frame.rateMbps);
    ether.fading?.(this.reach.powersMw, powersMw);
    this.wake(this.context.phy.senseNs, PRIORITY.sensing);
    observer?.started(frame);
    this.receiver.setSending(true);
    let count = 0;
    for (let place = 0; place < radios.length; place++) {
      const radio = radios[place];
      const powerMw = powersMw[place];
      const matters = (totalsMw[radio] += powerMw) >= ceilingsMw[radio] || powerMw >= senseMw;
      if (matters && receivers[radio].rise(this, place)) followers[count++] = place;
    }
    this.followerCount = count;
    observer?.settled(frame);
  }

  private sense(): void {
    const { frame, receivers, followers, followerCount } = this;
    const { radios } = this.reach;
    const to = frame.to as PhysicalRadio;
    this.wake(this.sendsUntilNs - this.queue.nowNs, PRIORITY.frameEnd);
    let count = 0;
    for (let i = 0; i < followerCount; i++) {
      const radio = radios[followers[i]];
      if (receivers[radio].sense(this, followers[i])) followers[count++] = radio;
    }
    this.followerCount = count;
    if (to.receiver.signal !== this) frame.loss = this.whyMissedBy(to);
    this.ether.observer?.settled(frame);
  }

  private endHeader(): void {
    const { frame, receivers, followers } = this;
    this.wake(this.sendsUntilNs - this.queue.nowNs, PRIORITY.frameEnd);
    for (let i = 0; i < this.followerCount; i++) {
      const receiver = receivers[followers[i]];
      if (receiver.signal !== this) continue;
      receiver.endHeader();
      if (receiver.signal === null && receiver.radio === frame.to) frame.loss = receiver.loss;
    }
    this.ether.observer?.settled(frame);
  }

  private end(): void {
    const { frame, receivers, followers, quieted } = this;
    const { observer } = this.ether;
    const count = this.finishReceptions();
    const quietedCount = this.withdraw();
    if (observer !== null) this.report(observer, count);
    if (frame.loss === null) frame.to.owner.receive(frame);
    for (let i = 0; i < count; i++) {
      const receiver = receivers[followers[i]];
      if (receiver.loss === null) receiver.listener.decoded(frame);
      else receiver.listener.failed(frame, frame.durationNs);
      receiver.settle();
    }
    for (let i = 0; i < quietedCount; i++) receivers[quieted[i]].settle();
    this.receiver.setSending(false);
    observer?.settled(frame);
    this.owner.sent(frame);
  }

  /** Keeps the followers that are still locked on, each with its outcome, and counts them. */
  private finishReceptions(): number {
    const { frame, receivers, followers } = this;
    let count = 0;
    for (let i = 0; i < this.followerCount; i++) {
      const receiver = receivers[followers[i]];
      if (receiver.signal !== this) continue;
      followers[count++] = followers[i];
      receiver.finish(this);
      if (receiver.radio === frame.to) frame.loss = receiver.loss ??= this.lastLoss(frame);
    }
    return count;
  }

  /** Takes the frame's power off the air, and counts the radios for which the medium may now be idle. */
  private withdraw(): number {
    const { receivers, powersMw, quieted } = this;
    const { totalsMw, floorsMw } = this.ether;
    const { radios } = this.reach;
    let count = 0;
    for (let place = 0; place < radios.length; place++) {
      const radio = radios[place];
      if ((totalsMw[radio] -= powersMw[place]) < floorsMw[radio] && receivers[radio].fall())
        quieted[count++] = radio;
    }
    return count;
  }

  private powerAt({ index }: PhysicalRadio, powersMw: Float32Array): number {
    const place = placeIn(this.reach, index);
    return place < 0 ? 0 : powersMw[place];
  }

  private whyMissedBy(to: PhysicalRadio): ChannelLoss {
    const { senseMw, lockSinr, noiseMw } = this.ether;
    if (this.powerAt(to, this.powersMw) < Math.max(senseMw, lockSinr * noiseMw)) return 'weak';
    return to.sendsUntilNs > this.frame.startNs ? 'sending' : 'overlap';
  }

  private report(observer: Observer, count: number): void {
    const locked = this.followers.slice(0, count).map((radio) => this.receivers[radio]);
    const those = (decoded: boolean): Transceiver[] =>
      locked.filter(({ loss }) => (loss === null) === decoded).map(({ radio }) => radio);
    observer.ended(this.frame, count > 0 ? { decoded: those(true), failed: those(false) } : undefined);
  }
}
