import type { Random } from '../../models/random.js';
import { NS_PER_US } from '../../models/units.js';
import type { Overhearers } from '../medium/contender.js';
import type { View } from '../medium/view.js';
import type { Station } from '../station/station.js';
import { Tally } from './tally.js';

/** A station with agents. */
interface Listener {
  readonly station: Station;
  /** Its own, if it misses frames. */
  readonly tally: Tally | null;
  readonly missRandom: Random;
  readonly messageRandom: Random;
  readonly idleSlotsAtJoin: number;
  readonly busyPeriodsAtJoin: number;
}

/** Passes what a view decodes to those of its stations that have agents. */
export class Listeners implements Overhearers<Station> {
  forwardsFrames = false;
  private readonly shared: Tally;
  private readonly all: Listener[] = [];
  /** Those who cost time on every frame: they miss some, or want each one. */
  private readonly individual: Listener[] = [];

  constructor(
    private readonly view: View<Station>,
    private readonly slotted: boolean,
  ) {
    this.shared = new Tally(slotted);
  }

  /** Enrols a station as it joins, and returns the tally that it reads. */
  add(station: Station): Tally {
    const tally = station.spec.group.missRate > 0 ? new Tally(this.slotted) : null;
    const listener = {
      station,
      tally,
      missRandom: station.stream('miss'),
      messageRandom: station.stream('message'),
      idleSlotsAtJoin: this.view.idleSlots,
      busyPeriodsAtJoin: this.view.busyPeriods,
    };
    this.all.push(listener);
    if (tally !== null) this.individual.push(listener);
    return tally ?? this.shared;
  }

  /** An enrolled station wants every frame. */
  forwardFramesTo(station: Station): void {
    this.forwardsFrames = true;
    const listener = this.all.findLast((candidate) => candidate.station === station);
    if (listener !== undefined && !this.individual.includes(listener)) this.individual.push(listener);
  }

  overhear(sender: Station, acked: boolean): void {
    const slots = this.view.countdown.ring.elapsed;
    this.shared.add(sender, acked, slots);
    for (let i = 0; i < this.individual.length; i++) {
      const listener = this.individual[i];
      const { station, tally } = listener;
      if (station === sender || !station.present) continue;
      if (tally !== null && listener.missRandom() < station.spec.group.missRate) continue;
      tally?.add(sender, acked, slots);
      if (station.hooks?.onFrame.length) this.forward(listener, sender, acked);
    }
  }

  receiversOf(sender: Station): Station[] {
    return this.all
      .filter(({ station, messageRandom }) => {
        const { missRate, messageLossRate } = station.spec.group;
        return (
          station !== sender && station.present && messageRandom() < (1 - missRate) * (1 - messageLossRate)
        );
      })
      .map(({ station }) => station);
  }

  private forward(listener: Listener, sender: Station, acked: boolean): void {
    const frame = Object.freeze({
      sender: sender.name,
      airtimeUs: sender.sent.frameNs / NS_PER_US,
      rateMbps: sender.sent.rateMbps,
      retry: sender.retry,
      seq: sender.seq,
      acked,
      idleSlots: this.view.idleSlots - listener.idleSlotsAtJoin,
      busyPeriods: this.view.busyPeriods - listener.busyPeriodsAtJoin,
    });
    for (const handler of listener.station.hooks?.onFrame ?? []) handler(frame);
  }
}
