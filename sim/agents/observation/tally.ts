import { exchangeNsOf } from '../../../models/link.js';
import { NS_PER_US } from '../../../models/units.js';
import type { Neighbour } from '../../agent.js';
import type { Context } from '../../context.js';
import type { Attempt } from '../../mac/frames.js';
import type { Contests } from './contests.js';
import { neighbourBetween, Sightings } from './sightings.js';
import type { SlotCount } from './slot-count.js';

interface Known {
  readonly seen: Sightings;
  readonly count: SlotCount;
  /** The sender's index in `Reading.senders`. */
  readonly place: number;
}

/** The tally at one moment. */
export interface Reading {
  readonly frames: number;
  readonly senders: readonly Sightings[];
}

interface Report {
  readonly from: Reading;
  readonly to: Reading;
  /** In the order of the readings; undefined for one that was not heard. */
  readonly senders: readonly (Neighbour | undefined)[];
  readonly heard: readonly Neighbour[];
}

/** The data frames that a radio decoded, by sender. Radios that decode the same frames share one. */
export class Tally {
  private readonly senders: Sightings[] = [];
  private readonly byStation = new Map<Attempt, Known>();
  private frames = 0;
  private reading: Reading = { frames: 0, senders: [] };
  private report: Report | undefined;

  constructor(
    private readonly context: Context,
    readonly contests: Contests,
    /** The slots that a sender is taken to count. */
    private readonly countFor: (sender: Attempt) => SlotCount,
  ) {}

  /**
   * Adds a decoded frame. If it directly follows the sender's acknowledged frame or broadcast, the slots between the
   * two are one draw of the first backoff. If it has the Retry bit, those slots also hold the backoffs of its retries.
   */
  add(sender: Attempt, acked: boolean): void {
    const { seen, count } = this.byStation.get(sender) ?? this.meet(sender);
    const { sent, heldNs, seq } = sender;
    const { slots } = count;
    const headStart = count.headStartOf(sender);
    this.frames++;
    seen.addFrame(sent.frameNs / NS_PER_US, sent.rateMbps, acked ? sender.arrivedBits : undefined);
    seen.addHold(heldNs / NS_PER_US, (heldNs + exchangeNsOf(this.context.phy, sent)) / NS_PER_US);
    if (heldNs === 0) {
      seen.addTry(seq, sender.retry, this.contests.wasContest);
      if (seq === seen.ackedSeq + 1)
        this.addBackoff(
          seen,
          sender.retry,
          slots - seen.ackedAtSlots,
          headStart - seen.ackedAtHeadStart,
          true,
        );
      else if (seq === seen.broadcastSeq + 1)
        this.addBackoff(seen, sender.retry, slots - seen.broadcastAtSlots, 0, false);
    }
    seen.ackedSeq = acked ? seq : Sightings.NO_SEQ;
    seen.ackedAtSlots = slots;
    seen.ackedAtHeadStart = headStart;
    seen.broadcastSeq = Sightings.NO_SEQ;
  }

  addBroadcast(sender: Attempt, seq: number): void {
    const known = this.byStation.get(sender);
    if (known === undefined) return;
    known.seen.broadcastSeq = seq;
    known.seen.broadcastAtSlots = known.count.slots;
  }

  read(): Reading {
    if (this.reading.frames !== this.frames) {
      this.reading = { frames: this.frames, senders: this.senders.map((seen) => seen.copy()) };
    }
    return this.reading;
  }

  /**
   * The senders heard between two readings, except the station's `own` queues. Agents that read at the same instants
   * share the frozen entries.
   */
  between(from: Reading, to: Reading, own: readonly Attempt[]): Neighbour[] {
    if (this.report?.from !== from || this.report.to !== to) {
      const senders = to.senders.map((seen, i) => neighbourBetween(from.senders.at(i), seen));
      this.report = { from, to, senders, heard: senders.filter((each) => each !== undefined) };
    }
    const { senders } = this.report;
    const heard = this.report.heard.slice();
    for (const queue of own) {
      const itself = senders[this.byStation.get(queue)?.place ?? senders.length];
      if (itself !== undefined) heard.splice(heard.indexOf(itself), 1);
    }
    return heard;
  }

  private addBackoff(
    seen: Sightings,
    retry: boolean,
    counted: number,
    headStart: number,
    afterData: boolean,
  ): void {
    const { slotted, phy } = this.context;
    // With EDCA and in slotted timing, the radio has also counted a slot for the sender's own frame.
    const slots = Math.max(0, counted + headStart - (slotted || phy.edca ? 1 : 0));
    if (retry) {
      seen.addRetried(slots);
      // In slotted timing every draw is as likely to collide, so those that are seen are a fair sample.
      if (slotted) return;
      seen.allDraws.unseen++;
      if (afterData) seen.draws.unseen++;
      return;
    }
    const isSafe = slotted ? slots === 0 : counted === 0;
    seen.allDraws.add(slots, isSafe);
    if (afterData) seen.draws.add(slots, isSafe);
  }

  private meet(sender: Attempt): Known {
    const seen = new Sightings(sender.name, sender.accessCategory);
    const known = { seen, count: this.countFor(sender), place: this.senders.push(seen) - 1 };
    this.byStation.set(sender, known);
    return known;
  }
}
