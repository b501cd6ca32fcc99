import type { Context } from '../context.js';
import type { EventQueue } from '../kernel/event-queue.js';
import { ZERO } from '../kernel/zero.js';
import { BackoffRing, NEVER, NOBODY } from './backoff-ring.js';
import type { Contender } from './contender.js';

export interface CountdownShape {
  readonly stations: number;
  readonly largestWindow: number;
  /** That of most of the stations. */
  readonly aifsNs: number;
}

interface Timing {
  /** While frozen: whether nothing but AIFS can make one station resume before another. */
  allResumeTogether(): boolean;
  setCountFrom(station: Contender): void;
}

/**
 * The backoff counters of one view. Most count the same slots, in a ring. A station that starts to count at
 * another instant (after a timeout, or on an arrival) counts apart, until the medium next turns busy. One with
 * another AIFS always does.
 */
export class Countdown {
  readonly stations: Contender[] = [];
  readonly ring: BackoffRing;
  readonly aifsNs: number;
  /** When the ring's next slot begins. */
  fromNs = ZERO;
  /** When the next counter reaches zero, if the medium stays idle. */
  dueNs = Infinity;
  /** When the medium last turned busy, and when that is sensed. Counters that reach zero before then still send. */
  busyFromNs = ZERO;
  sensedNs = ZERO;
  frozen = false;
  /** The places in `stations` of those whose counters `take` found at zero. */
  readonly taken: Int32Array;
  takenCount = 0;
  private readonly apart: Contender[] = [];
  private apartCount = 0;
  private apartDueNs = Infinity;
  private readonly queue: EventQueue;
  private readonly slotNs: number;

  constructor({ queue, phy }: Context, shape: CountdownShape) {
    this.queue = queue;
    this.slotNs = phy.slotNs;
    this.taken = new Int32Array(shape.stations);
    this.fromNs = this.aifsNs = shape.aifsNs;
    // Each station with a position has a ring of its own, which must stay small.
    this.ring = new BackoffRing(shape.stations, shape.stations > 1 ? shape.largestWindow : 1);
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
        this.taken[count++] = member;
      }
    }
    this.takenCount = count;
    if (this.apartDueNs === nowNs) this.takeApart();
    this.findDue();
  }

  /** Lets a station count its `slots` from its `countFromNs`: in the ring if it is in step, or else apart. */
  start(station: Contender): void {
    if (station.countFromNs === this.fromNs && station.aifsNs === this.aifsNs)
      this.ring.insert(station.member, station.slots);
    else this.countApart(station);
    const dueNs = station.countFromNs + station.slots * this.slotNs;
    if (dueNs < this.dueNs) this.dueNs = dueNs;
  }

  /** Keeps a station while the medium is busy: in the ring if it will resume `together` with that, or else for `resume`. */
  hold(station: Contender, together: boolean): void {
    if (together && station.aifsNs === this.aifsNs) this.ring.insert(station.member, station.slots);
    else this.apart[this.apartCount++] = station;
  }

  /** In slotted timing nobody counts apart: a newcomer to an idle medium waits for the next slot to begin. */
  startAtNextSlot(station: Contender): void {
    const { nowNs } = this.queue;
    const passed = Math.max(0, Math.floor((nowNs - this.fromNs) / this.slotNs));
    this.ring.advance(passed);
    this.fromNs += passed * this.slotNs;
    this.ring.insert(station.member, nowNs > this.fromNs ? station.slots + 1 : station.slots);
    this.findDue();
  }

  /**
   * Counts the whole slots that end before `sensedNs` (rules 2 and 3 of docs/channel-access.md). Those apart that
   * had drawn by `busyFromNs` can rejoin the ring.
   */
  freeze(timing: Timing): void {
    const lastNs = this.sensedNs - 1;
    this.frozen = true;
    this.dueNs = Infinity;
    if (this.fromNs + this.slotNs <= lastNs)
      this.ring.advance(Math.floor((lastNs - this.fromNs) / this.slotNs));
    if (this.apartCount > 0) this.freezeApart(timing.allResumeTogether());
  }

  /** The ring counts on from `fromNs`, and those held apart from the `countFromNs` that `timing` gives each. */
  resume(timing: Timing): void {
    this.frozen = false;
    this.findDue();
    if (this.apartCount > 0) this.resumeApart(timing);
  }

  private findDue(): void {
    const { gap } = this.ring;
    this.dueNs = gap === NEVER ? this.apartDueNs : Math.min(this.fromNs + gap * this.slotNs, this.apartDueNs);
  }

  private freezeApart(together: boolean): void {
    const lastNs = this.sensedNs - 1;
    const count = this.apartCount;
    this.apartCount = 0;
    this.apartDueNs = Infinity;
    for (let i = 0; i < count; i++) {
      const station = this.apart[i];
      if (station.countFromNs < lastNs) station.slots -= ((lastNs - station.countFromNs) / this.slotNs) | 0;
      this.hold(station, together && station.drawnNs <= this.busyFromNs);
    }
  }

  private resumeApart(timing: Timing): void {
    const count = this.apartCount;
    this.apartCount = 0;
    for (let i = 0; i < count; i++) {
      timing.setCountFrom(this.apart[i]);
      this.start(this.apart[i]);
    }
  }

  private countApart(station: Contender): void {
    const dueNs = station.countFromNs + station.slots * this.slotNs;
    if (dueNs < this.apartDueNs) this.apartDueNs = dueNs;
    this.apart[this.apartCount++] = station;
  }

  private takeApart(): void {
    const count = this.apartCount;
    this.apartCount = 0;
    this.apartDueNs = Infinity;
    for (let i = 0; i < count; i++) {
      const station = this.apart[i];
      const isDue = station.countFromNs + station.slots * this.slotNs === this.queue.nowNs;
      if (isDue) this.taken[this.takenCount++] = station.member;
      else this.countApart(station);
    }
  }
}
