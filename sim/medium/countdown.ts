import type { Context } from '../context.js';
import type { EventQueue } from '../event-queue.js';
import { ZERO } from '../zero.js';
import { BackoffRing, NEVER, NOBODY } from './backoff-ring.js';
import type { Contender } from './contender.js';

export interface CountdownSize {
  readonly stations: number;
  readonly largestWindow: number;
}

/**
 * The backoff counters of one view. Most count the same slots, in a ring. A station that starts to count at
 * another instant (after a timeout, or on an arrival) counts apart, until the medium next turns busy.
 */
export class Countdown<Station extends Contender> {
  readonly stations: Station[] = [];
  readonly ring: BackoffRing;
  /** When the ring's next slot begins. */
  fromNs = ZERO;
  /** As `findDue` last left it. */
  dueNs = Infinity;
  /** Those whose counters `take` found at zero. */
  readonly taken: Station[] = [];
  takenCount = 0;
  private readonly apart: Station[] = [];
  private apartCount = 0;
  private apartDueNs = Infinity;
  private readonly queue: EventQueue;
  private readonly slotNs: number;
  private readonly senseNs: number;
  private readonly slotted: boolean;

  constructor({ queue, phy, slotted }: Context, size: CountdownSize) {
    this.queue = queue;
    this.slotNs = phy.slotNs;
    this.senseNs = phy.senseNs;
    this.slotted = slotted;
    this.fromNs = phy.difsNs;
    this.ring = new BackoffRing(size.stations, size.largestWindow);
  }

  /** When the next counter reaches zero, if the medium stays idle. A getter would box its result. */
  findDue(): void {
    const { gap } = this.ring;
    const ringNs = gap === NEVER ? Infinity : this.fromNs + gap * this.slotNs;
    this.dueNs = Math.min(ringNs, this.apartDueNs);
  }

  get anyApart(): boolean {
    return this.apartCount > 0;
  }

  /** Removes the stations whose counters reach zero now. */
  take(): void {
    const { ring } = this;
    const { nowNs } = this.queue;
    let count = 0;
    if (ring.gap !== NEVER && this.fromNs + ring.gap * this.slotNs === nowNs) {
      this.fromNs = nowNs;
      for (let member = ring.takeFirst(); member !== NOBODY; member = ring.next[member]) {
        this.taken[count++] = this.stations[member];
      }
    }
    this.takenCount = count;
    if (this.apartDueNs === nowNs) this.takeApart();
  }

  /** Lets a station count its `slots` from its `countFromNs`: in the ring if it is in step, or else apart. */
  start(station: Station): void {
    if (station.countFromNs === this.fromNs) this.ring.insert(station.member, station.slots);
    else this.countApart(station);
  }

  /** Keeps a station apart while the medium is busy, for `resume`. */
  park(station: Station): void {
    this.apart[this.apartCount++] = station;
  }

  /** In slotted timing nobody counts apart: a newcomer to an idle medium waits for the next slot to begin. */
  startAtNextSlot(station: Station): void {
    const { nowNs } = this.queue;
    const passed = Math.max(0, Math.floor((nowNs - this.fromNs) / this.slotNs));
    this.ring.advance(passed);
    this.fromNs += passed * this.slotNs;
    this.ring.insert(station.member, nowNs > this.fromNs ? station.slots + 1 : station.slots);
  }

  /**
   * Counts the slots that end before the transmission that began at `busyNs` is sensed. If all will resume
   * `together`, those apart go back into the ring.
   */
  freeze(busyNs: number, together: boolean): void {
    const lastNs = busyNs + this.senseNs - 1;
    if (this.fromNs + this.slotNs <= lastNs)
      this.ring.advance(Math.floor((lastNs - this.fromNs) / this.slotNs));
    if (this.slotted) this.ring.advance(1);
    const count = this.apartCount;
    if (count === 0) return;
    this.apartCount = 0;
    this.apartDueNs = Infinity;
    for (let i = 0; i < count; i++) {
      const station = this.apart[i];
      if (station.countFromNs < lastNs) station.slots -= ((lastNs - station.countFromNs) / this.slotNs) | 0;
      if (together && station.drawnNs <= busyNs) this.ring.insert(station.member, station.slots);
      else this.park(station);
    }
  }

  /** Starts the parked stations again. `timing` sets each one's `countFromNs`. */
  resume(timing: { setCountFrom(station: Station): void }): void {
    const count = this.apartCount;
    this.apartCount = 0;
    for (let i = 0; i < count; i++) {
      timing.setCountFrom(this.apart[i]);
      this.start(this.apart[i]);
    }
  }

  private countApart(station: Station): void {
    const dueNs = station.countFromNs + station.slots * this.slotNs;
    if (dueNs < this.apartDueNs) this.apartDueNs = dueNs;
    this.park(station);
  }

  private takeApart(): void {
    const count = this.apartCount;
    this.apartCount = 0;
    this.apartDueNs = Infinity;
    for (let i = 0; i < count; i++) {
      const station = this.apart[i];
      const isDue = station.countFromNs + station.slots * this.slotNs === this.queue.nowNs;
      if (isDue) this.taken[this.takenCount++] = station;
      else this.countApart(station);
    }
  }
}
