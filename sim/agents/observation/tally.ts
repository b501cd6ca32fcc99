import { NS_PER_US } from '../../../models/units.js';
import type { Neighbour } from '../../agent.js';
import type { Attempt } from '../../mac/frames.js';
import { neighbourBetween, Sightings } from './sightings.js';

/** The tally at one moment. */
export interface Reading {
  readonly frames: number;
  readonly senders: readonly Sightings[];
}

/** The data frames that a radio decoded, by sender. Radios that decode the same frames share one. */
export class Tally {
  private readonly senders: Sightings[] = [];
  private readonly byStation = new Map<Attempt, Sightings>();
  private frames = 0;
  private reading: Reading = { frames: 0, senders: [] };
  private report: { readonly from: Reading; readonly to: Reading; readonly senders: Neighbour[] } | undefined;

  constructor(private readonly slotted: boolean) {}

  /**
   * Notes a frame, with the radio's count of backoff slots. When a sender's last frame was acknowledged and
   * this is its next, the slots between the two are one draw of its first backoff.
   */
  add(sender: Attempt, acked: boolean, slots: number): void {
    const seen = this.byStation.get(sender) ?? this.meet(sender);
    const { frameNs, rateMbps, payloadBits } = sender.sent;
    this.frames++;
    seen.addFrame(frameNs / NS_PER_US, rateMbps, acked ? payloadBits : undefined);
    if (sender.seq === seen.ackedSeq + 1) {
      if (!sender.retry) seen.addDraw(slots - seen.ackedAtSlots - (this.slotted ? 1 : 0));
      else if (!this.slotted) seen.unseenDraws++;
    }
    seen.ackedSeq = acked ? sender.seq : Sightings.NO_SEQ;
    seen.ackedAtSlots = slots;
  }

  read(): Reading {
    if (this.reading.frames !== this.frames) {
      this.reading = { frames: this.frames, senders: this.senders.map((seen) => seen.copy()) };
    }
    return this.reading;
  }

  /** Who was heard between two readings. Agents on the same schedule share one frozen answer. */
  between(from: Reading, to: Reading): readonly Neighbour[] {
    if (this.report?.from !== from || this.report.to !== to) {
      const senders = to.senders.flatMap((seen, i) => neighbourBetween(from.senders.at(i), seen) ?? []);
      this.report = { from, to, senders };
    }
    return this.report.senders;
  }

  private meet(sender: Attempt): Sightings {
    const seen = new Sightings(sender.name);
    this.senders.push(seen);
    this.byStation.set(sender, seen);
    return seen;
  }
}
