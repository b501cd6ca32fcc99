import { BLOCK_ACK_WINDOW, withMpdu } from '../../models/ampdu.js';
import { type Channel, exchangeNsOf, type Link } from '../../models/link.js';
import type { Random } from '../../models/random.js';
import type { Sending } from '../../models/scenario.js';
import { Parts } from '../channel/parts.js';
import type { Context } from '../context.js';
import { ZERO } from '../kernel/zero.js';
import { Aggregator } from './aggregator.js';
import type { Arrivals } from './arrivals.js';
import { Flow, type Mpdu } from './flow.js';
import { type Addressee, type Sender, TransmitQueue } from './transmit-queue.js';

/** Equal to no limit, not even to the negative one that the end of a TXOP may leave. */
const NOT_FULL = NaN;

/** Sends A-MPDUs, and sends again what their Block Acks lack: rules 32 and 33 of docs/channel-access.md. */
export class BlockAckQueue extends TransmitQueue {
  /** Of the attempt under way, which holds the first `sent.mpdus` of its MPDUs. */
  private flow: Flow;
  private readonly flows = new Map<Addressee, Flow>();
  /** With saturated traffic: the round that is being served. */
  private round = ZERO;
  /** With saturated traffic: the index of the first addressee that has no flow yet. */
  private unserved = 0;
  private readonly dealer: Random | null;
  private aggregator: Aggregator;
  private readonly ownParts = new Parts();
  /** For each MPDU of the attempt: its payload, and 1 if it leaves the queue. */
  private readonly sizes = new Int32Array(BLOCK_ACK_WINDOW);
  private readonly done = new Uint8Array(BLOCK_ACK_WINDOW);
  private readonly rtsThresholdBytes: number;
  /** The limit up to which the last A-MPDU was full, while its MPDUs and settings stand: a retry then repeats it. */
  private fullAtBytes = NOT_FULL;

  constructor(
    context: Context,
    sender: Sender,
    link: Link,
    private readonly channel: Channel,
    private readonly drawBytes: () => number,
  ) {
    super(context, sender, link);
    this.rtsThresholdBytes = sender.spec.rtsThresholdBytes;
    this.flow = new Flow(sender.node);
    this.dealer =
      sender.spec.group.traffic.kind === 'poisson' ? context.stream(this.name, 'addressee') : null;
    this.aggregator = new Aggregator(context.phy, sender.spec.group, channel, this.rtsThresholdBytes);
  }

  override get mpdus(): readonly Mpdu[] {
    return this.flow.mpdus.slice(0, this.sent.mpdus);
  }

  override get arrivedBits(): number {
    const { parts, sizes } = this;
    let bits = this.sent.payloadBits;
    if (parts !== null && parts.lostCount > 0)
      for (let i = 0; i < parts.count; i++) bits -= 8 * parts.lost[i] * sizes[i];
    return bits;
  }

  configure(sending: Sending, link: Link): void {
    this.link = link;
    this.fullAtBytes = NOT_FULL;
    this.aggregator = new Aggregator(this.context.phy, sending, this.channel, this.rtsThresholdBytes);
  }

  fits(roomNs: number): boolean {
    const { phy } = this.context;
    const flow = this.nextFlow();
    const { payloadBytes } = flow.count > 0 ? flow.mpdus[0] : flow.add(this.drawBytes());
    const link = this.aggregator.linkOf(1, withMpdu(0, payloadBytes + phy.overheadBytes), payloadBytes);
    return exchangeNsOf(phy, link) <= roomNs;
  }

  beginAttempt(roomNs: number): void {
    const flow = this.nextFlow();
    if (flow !== this.flow) flow.takeSparesOf(this.flow);
    this.flow = flow;
    if (this.failures === 0) this.seq = this.takeSeq();
    this.retry = this.dataFailures > 0;
    this.addressee = flow.addressee;
    const mostBytes = this.aggregator.mostBytes(roomNs);
    if (this.failures === 0 || mostBytes !== this.fullAtBytes) this.fill(flow, mostBytes);
  }

  protected settleAnswer(): void {
    const { done, parts, counters } = this;
    const { mpdus } = this.flow;
    const count = this.sent.mpdus;
    const lostCount = parts === null ? 0 : parts.lostCount;
    counters.moreDelivered += count - lostCount - 1;
    counters.moreLost += lostCount;
    // Saturated traffic's MPDUs mostly came to the head together, and are counted together.
    if (lostCount === 0 && this.saturated && mpdus[0].headSinceNs === mpdus[count - 1].headSinceNs) {
      this.countDelay(mpdus[0], count);
      this.flow.removeFirst(count);
      return;
    }
    for (let i = 0, alike = 0; i < count; i++) {
      alike += done[i] = lostCount === 0 ? 1 : 1 - this.ownParts.lost[i];
      if (this.saturated && i + 1 < count && mpdus[i + 1].headSinceNs === mpdus[i].headSinceNs) continue;
      if (alike > 0) this.countDelay(mpdus[i], alike);
      alike = 0;
    }
    this.remove(count - lostCount + (lostCount > 0 ? this.retryOrDrop(true) : 0), 0);
  }

  protected settleFailure(dataSent: boolean, afterNs: number): boolean {
    const count = this.sent.mpdus;
    if (dataSent) this.counters.moreLost += count - 1;
    this.done.fill(0);
    const dropped = this.retryOrDrop(dataSent);
    if (dropped === 0) return false;
    this.remove(dropped, afterNs);
    this.headSinceNs = this.queue.nowNs + afterNs;
    return dropped === count;
  }

  /** After a failure the same; else that of the oldest frame. */
  private nextFlow(): Flow {
    const { arrivals, flows } = this;
    arrivals?.catchUp(0);
    if (arrivals !== null && arrivals.length > 0) this.dealAll(arrivals);
    if (this.failures > 0) return this.flow;
    if (this.saturated) this.addNextFlow();
    let oldest: Flow | undefined;
    let since = Infinity;
    for (const flow of flows.values()) {
      const own = this.oldestOf(flow);
      if (own >= since) continue;
      oldest = flow;
      since = own;
    }
    if (oldest === undefined) return this.flowTo(this.addressee);
    if (this.saturated) oldest.round = Math.max(oldest.round, (this.round = since));
    return oldest;
  }

  /** Addressees that have had no frame yet are served in their order, so one more flow for each A-MPDU is enough. */
  private addNextFlow(): void {
    const { addressees } = this;
    if (addressees[this.unserved] === this.self) this.unserved++;
    if (this.unserved < addressees.length) this.flowTo(addressees[this.unserved++]);
  }

  private dealAll(arrivals: Arrivals): void {
    const { trace } = this.context;
    const drawn: string[] | null =
      trace !== null && this.dealer !== null && this.addressees.length > 1 ? [] : null;
    while (arrivals.length > 0) {
      const addressee = this.deal();
      this.flowTo(addressee).waiting.push(arrivals.take());
      drawn?.push(addressee.radio.name);
    }
    if (drawn !== null)
      trace?.({ timeNs: this.queue.nowNs, type: 'deal', station: this.name, addressees: drawn });
  }

  /** The addressee of a new frame. How Poisson frames bunch decides an A-MPDU's size, so each addressee's must stay Poisson. */
  private deal(): Addressee {
    const { addressees, dealer } = this;
    if (dealer === null || addressees.length === 1) return this.nextAddressee();
    const addressee = addressees[(dealer() * addressees.length) | 0];
    return addressee.present && addressee !== this.self ? addressee : this.nextAddressee();
  }

  private oldestOf({ mpdus, count, waiting, round, addressee }: Flow): number {
    if (count > 0) return mpdus[0].arrivedNs;
    if (!this.saturated) return waiting.length > 0 ? waiting.first : Infinity;
    return addressee.present ? Math.max(round, this.round) : Infinity;
  }

  private flowTo(addressee: Addressee): Flow {
    let flow = this.flows.get(addressee);
    if (flow === undefined) this.flows.set(addressee, (flow = new Flow(addressee)));
    return flow;
  }

  private fill(flow: Flow, mostBytes: number): void {
    const { sizes, headSinceNs, ownParts: parts } = this;
    const { overheadBytes } = this.context.phy;
    const { mpdus } = flow;
    const ready = this.saturated ? Infinity : flow.count + flow.waiting.length;
    let count = 0;
    let bytes = 0;
    let payloadBytes = 0;
    for (; count < ready; count++) {
      const mpdu = count < flow.count ? mpdus[count] : flow.add(this.drawBytes());
      const longer = withMpdu(bytes, mpdu.payloadBytes + overheadBytes);
      if (count > 0 && (longer > mostBytes || mpdu.seq - mpdus[0].seq >= BLOCK_ACK_WINDOW)) break;
      if (mpdu.attempts === 0) mpdu.headSinceNs = headSinceNs;
      parts.ends[count] = bytes = longer;
      payloadBytes += sizes[count] = mpdu.payloadBytes;
    }
    if (this.arrivals !== null)
      for (let i = 0; i < count; i++)
        mpdus[i].headSinceNs = Math.max(mpdus[i].headSinceNs, mpdus[i].arrivedNs);
    this.fullAtBytes = count < ready ? mostBytes : NOT_FULL;
    this.sent = this.aggregator.linkOf(count, bytes, payloadBytes);
    this.parts = count > 1 ? this.aggregator.describe(parts, count, sizes) : null;
  }

  /** Counts a failure against each MPDU that is not `done`, and marks those that it drops. Returns their number. */
  private retryOrDrop(dataSent: boolean): number {
    const { done, sent } = this;
    const { maxAttempts, maxLongAttempts, trace } = this.context;
    let dropped: number[] | undefined;
    for (let i = 0; i < sent.mpdus; i++) {
      if (done[i] === 1) continue;
      const mpdu = this.flow.mpdus[i];
      const overLongLimit = dataSent && ++mpdu.sendings >= maxLongAttempts && sent.rts;
      if (++mpdu.attempts < maxAttempts && !overLongLimit) continue;
      done[i] = 1;
      (dropped ??= []).push(mpdu.seq);
    }
    if (dropped === undefined) return 0;
    this.counters.drops += dropped.length;
    trace?.({ timeNs: this.queue.nowNs, type: 'drop', station: this.name, seq: this.seq, mpdus: dropped });
    return dropped.length;
  }

  private remove(count: number, afterNs: number): void {
    this.fullAtBytes = NOT_FULL;
    this.flow.remove(this.done, this.sent.mpdus);
    this.arrivals?.depart(count, afterNs);
  }
}
