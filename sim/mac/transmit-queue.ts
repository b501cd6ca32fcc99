import type { Link } from '../../models/link.js';
import type { Message } from '../agent.js';
import type { Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import type { EventQueue } from '../kernel/event-queue.js';
import { ZERO } from '../kernel/zero.js';
import type { Counters } from '../results/counters.js';
import type { Delays } from '../results/delay-histogram.js';
import type { Arrivals } from './arrivals.js';
import type { FrameSizes } from './frame-sizes.js';
import type { Attempt } from './frames.js';

export interface Addressee {
  readonly radio: Transceiver;
  readonly present: boolean;
  readonly counters: Counters;
}

/** What a station has to send, and how the data frame at the head has fared. It keeps the station's accounts. */
export class TransmitQueue implements Attempt {
  /** The link of the attempt under way, which later changes leave alone. */
  sent: Link;
  seq = 0;
  failures = 0;
  retry = false;
  /** When the frame at the head got there. */
  headSinceNs = ZERO;
  /** Null unless the station has offered load. */
  arrivals: Arrivals | null = null;
  /** Null unless its frames have random sizes. `link` is then that of the mean size. */
  sizes: FrameSizes | null = null;
  readonly messages: Message[] = [];
  delays: Delays | null = null;
  /** Of the frame at the head. */
  addressee: Addressee;
  private addressees: readonly Addressee[] = [];
  private turn = 0;
  private nextSeq = 0;
  /** How often the data frame itself has failed. */
  private dataFailures = 0;
  private readonly queue: EventQueue;
  readonly counters: Counters;

  constructor(
    private readonly context: Context,
    readonly name: string,
    private readonly self: Addressee,
    public link: Link,
    readonly saturated: boolean,
  ) {
    this.queue = context.queue;
    this.counters = self.counters;
    this.addressee = self;
    this.sent = link;
  }

  get hasData(): boolean {
    return this.saturated || (this.arrivals !== null && this.arrivals.length > 0);
  }

  get hasWork(): boolean {
    return this.hasData || this.messages.length > 0;
  }

  /** They may include the station itself, but not it alone. */
  sendTo(addressees: readonly Addressee[]): void {
    this.addressees = addressees;
    this.turn = addressees.length - 1;
    this.addressee = addressees[addressees[0] === this.self ? 1 : 0];
  }

  /** A message takes a sequence number too. */
  takeSeq(): number {
    return this.nextSeq++;
  }

  beginAttempt(): void {
    if (this.failures === 0) {
      this.seq = this.nextSeq++;
      if (this.addressees.length > 1) this.serveNext();
    }
    this.retry = this.dataFailures > 0;
    const link = this.sizes === null ? this.link : this.sizes.link(this.failures === 0);
    if (this.sent !== link) this.sent = link;
  }

  deliver(): void {
    const { counters, sent, arrivals, delays } = this;
    const delayNs = this.queue.nowNs - this.headSinceNs;
    counters.successes++;
    counters.bits += sent.payloadBits;
    counters.airtimeNs += sent.rts ? this.context.phy.rtsNs + sent.frameNs : sent.frameNs;
    counters.delayNs += delayNs;
    if (delays !== null) delays.access.add(delayNs);
    if (arrivals !== null) {
      const totalNs = this.queue.nowNs - arrivals.headArrivedNs;
      counters.queueDelayNs += totalNs - delayNs;
      counters.totalDelayNs += totalNs;
      delays?.total?.add(totalNs);
    }
    this.nextFrame(0);
  }

  /** The attempt fails, `afterNs` from now. True if that drops the frame (rule 9 of docs/channel-access.md). */
  fail(atRts: boolean, collided: boolean, afterNs: number): boolean {
    const { counters, sent } = this;
    counters.airtimeNs += (sent.rts ? this.context.phy.rtsNs : 0) + (atRts ? 0 : sent.frameNs);
    counters.addFailure(atRts, collided);
    const overLongLimit = !atRts && ++this.dataFailures >= this.context.maxLongAttempts && sent.rts;
    if (++this.failures < this.context.maxAttempts && !overLongLimit) return false;
    counters.drops++;
    this.nextFrame(afterNs);
    return true;
  }

  private nextFrame(afterNs: number): void {
    this.failures = 0;
    this.dataFailures = 0;
    this.headSinceNs = this.queue.nowNs + afterNs;
    if (this.arrivals !== null) this.arrivals.depart(afterNs);
  }

  /** Each new frame goes to the next addressee that is present; if none is, to the same one (rule 24). */
  private serveNext(): void {
    const { addressees } = this;
    for (let step = 1; step <= addressees.length; step++) {
      const turn = (this.turn + step) % addressees.length;
      if (addressees[turn] === this.self || !addressees[turn].present) continue;
      this.addressee = addressees[(this.turn = turn)];
      return;
    }
  }
}
