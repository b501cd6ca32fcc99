import { ZERO } from '../kernel/zero.js';
import { FrameQueue } from './frame-queue.js';
import type { Addressee } from './transmit-queue.js';

/** A data frame that has its sequence number. */
export class Mpdu {
  seq = 0;
  payloadBytes = 0;
  /** When it arrived. Saturated traffic has no times, and counts rounds over the addressees instead. */
  arrivedNs = ZERO;
  /** When it came to the head of the queue, as part of an A-MPDU. */
  headSinceNs = ZERO;
  attempts = 0;
  /** Of those, the ones in which it went on the air. */
  sendings = 0;
}

/** A sender's frames for one addressee, which have sequence numbers of their own. */
export class Flow {
  /** Those with a number that are neither acknowledged nor dropped, oldest first: the first `count`. The rest are spare. */
  mpdus: Mpdu[] = [];
  count = 0;
  /** Offered frames with no number yet. */
  readonly waiting = new FrameQueue();
  /** With saturated traffic: the round of its next frame. */
  round = ZERO;
  private nextSeq = 0;

  constructor(readonly addressee: Addressee) {}

  /**
   * Exchanges lists with the flow that was served before, each keeping its own frames. A sender with many addressees
   * thus has one A-MPDU's worth of spares, and not one for each.
   */
  takeSparesOf(other: Flow): void {
    const [own, theirs] = [this.mpdus, other.mpdus];
    for (let i = 0; i < Math.max(this.count, other.count); i++) {
      const mpdu = own.at(i) ?? new Mpdu();
      own[i] = theirs.at(i) ?? new Mpdu();
      theirs[i] = mpdu;
    }
    this.mpdus = theirs;
    other.mpdus = own;
  }

  /** Gives the next frame its number: one that waits, or else one of saturated traffic. */
  add(payloadBytes: number): Mpdu {
    const { mpdus, waiting } = this;
    if (this.count === mpdus.length) mpdus.push(new Mpdu());
    const mpdu = mpdus[this.count++];
    mpdu.seq = this.nextSeq++;
    mpdu.payloadBytes = payloadBytes;
    mpdu.arrivedNs = waiting.length > 0 ? waiting.take() : this.round++;
    mpdu.attempts = mpdu.sendings = 0;
    return mpdu;
  }

  removeFirst(count: number): void {
    for (let i = count; i < this.count; i++) this.swap(i, i - count);
    this.count -= count;
  }

  /** Removes those of the first `among` that `done` marks with a 1. */
  remove(done: Uint8Array, among: number): void {
    let kept = 0;
    for (let i = 0; i < this.count; i++) if (i >= among || done[i] === 0) this.swap(i, kept++);
    this.count = kept;
  }

  private swap(i: number, j: number): void {
    const { mpdus } = this;
    const spare = mpdus[j];
    mpdus[j] = mpdus[i];
    mpdus[i] = spare;
  }
}
