import type { Context } from '../context.js';
import { type EventQueue, Timer } from '../event-queue.js';
import { BackoffRing, NEVER, NOBODY } from './backoff-ring.js';
import type { Contender, Launcher, Overhearers } from './contender.js';
import type { Ear } from './ear.js';
import { Nav } from './nav.js';

/** Frames end before others start. */
const ACCESS_PRIORITY = 1;

/**
 * The medium as seen by stations that hear the same transmitters. They count slots together, in one ring.
 * A station that starts to count at another instant (after a timeout, or on an arrival) counts apart, until
 * the medium next turns busy.
 */
export class View<Station extends Contender> {
  readonly stations: Station[] = [];
  /** The views that hear this one's stations, itself included; and the rest. */
  readonly audience: View<Station>[] = [];
  readonly deaf: View<Station>[] = [];
  readonly ring: BackoffRing;
  readonly nav = new Nav();
  listeners: Overhearers<Station> | null = null;
  busyPeriods = 0;
  private readonly queue: EventQueue;
  private readonly timer = new Timer(ACCESS_PRIORITY, this);
  private readonly slotNs: number;
  private readonly difsNs: number;
  /** The exchanges that keep the medium busy here. */
  private holds = 0;
  /** While held: when the stations sense it. Counters that reach zero before then still send. */
  private sensedNs = 0;
  private frozen = false;
  /** When the medium went idle, and when it did so for those who wait EIFS. */
  private idleNs = 0;
  private eifsIdleNs = 0;
  /** When the ring's next slot begins. */
  private countFromNs = 0;
  private readonly apart: Station[] = [];
  private apartCount = 0;
  private apartDueNs = Infinity;

  constructor(
    private readonly context: Context,
    private readonly launcher: Launcher<Station>,
    readonly ear: Ear,
    size: { readonly stations: number; readonly largestWindow: number },
  ) {
    this.queue = context.queue;
    this.slotNs = context.phy.slotNs;
    this.countFromNs = this.difsNs = context.phy.difsNs;
    this.ring = new BackoffRing(size.stations, size.largestWindow);
  }

  get idleSlots(): number {
    const unfrozen = this.holds > 0 && !this.frozen ? 1 : 0;
    return this.ring.elapsed - (this.context.slotted ? this.busyPeriods - unfrozen : 0);
  }

  /** Whether the station senses a transmission now, or is held by its NAV. */
  busyFor(station: Station): boolean {
    const { nowNs } = this.queue;
    return (this.holds > 0 && nowNs >= this.sensedNs) || nowNs < this.nav.untilNsFor(station);
  }

  /** Starts a station's backoff. It counts from DIFS after now, or after the medium goes idle. */
  add(station: Station, slots: number): void {
    if (this.frozen && this.allResumeTogether()) this.ring.insert(station.member, slots);
    else this.addApart(station, slots);
  }

  /** A transmission that this view hears starts now. */
  seize(): void {
    if (this.holds++ > 0) return;
    this.busyPeriods++;
    this.sensedNs = this.queue.nowNs + this.context.phy.senseNs;
    this.settle();
  }

  /** A hold ends. `decoded` tells whether its last frame was. */
  release(decoded: boolean): void {
    if (--this.holds > 0) return;
    const { nowNs } = this.queue;
    this.frozen = false;
    this.idleNs = nowNs;
    this.eifsIdleNs = decoded ? nowNs : nowNs + this.context.eifsExtraNs;
    this.countFromNs = Math.max(this.eifsIdleNs, this.nav.untilNs) + this.difsNs;
    if (this.apartCount > 0) this.resumeApart();
    this.settle();
  }

  /** The earliest counters reach zero. */
  fire(): void {
    const { nowNs } = this.queue;
    const { ring, launcher } = this;
    if (this.ringDueNs() === nowNs) {
      this.countFromNs = nowNs;
      for (let member = ring.takeFirst(); member !== NOBODY; member = ring.next[member]) {
        launcher.ready(this.stations[member]);
      }
    }
    if (this.apartDueNs === nowNs) this.takeApart();
    const wasHeld = this.holds > 0;
    const launched = launcher.launch();
    if (wasHeld || !launched) this.settle();
    if (launched) launcher.proceed();
  }

  private ringDueNs(): number {
    return this.ring.gap === NEVER ? Infinity : this.countFromNs + this.ring.gap * this.slotNs;
  }

  /** Sets the timer for the next counter to reach zero, unless the medium is sensed busy before then. */
  private settle(): void {
    const dueNs = Math.min(this.ringDueNs(), this.apartDueNs);
    this.queue.cancel(this.timer);
    if (this.holds > 0 && dueNs >= this.sensedNs) this.freeze();
    else if (dueNs < Infinity) {
      this.timer.timeNs = dueNs;
      this.queue.arm(this.timer);
    }
  }

  private freeze(): void {
    this.frozen = true;
    if (this.countFromNs + this.slotNs < this.sensedNs) this.ring.advance(this.slotsSince(this.countFromNs));
    if (this.context.slotted) this.ring.advance(1);
    if (this.apartCount > 0) this.freezeApart();
  }

  /** The whole slots from `fromNs` that end before the medium is sensed busy. */
  private slotsSince(fromNs: number): number {
    return Math.max(0, Math.floor((this.sensedNs - 1 - fromNs) / this.slotNs));
  }

  /** While frozen: whether nothing can make one station resume before another. */
  private allResumeTogether(): boolean {
    return this.context.eifsExtraNs === 0 && this.nav.untilNs <= this.queue.nowNs;
  }

  private addApart(station: Station, slots: number): void {
    if (this.context.slotted) {
      this.joinSlots(station, slots);
      return;
    }
    station.slots = slots;
    if (this.frozen) {
      this.apart[this.apartCount++] = station;
      return;
    }
    this.startCounting(station);
    this.settle();
  }

  /** In slotted timing nobody counts apart: a newcomer waits for the next slot to begin. */
  private joinSlots(station: Station, slots: number): void {
    if (this.frozen) {
      this.ring.insert(station.member, slots);
      return;
    }
    const { nowNs } = this.queue;
    const passed = Math.max(0, Math.floor((nowNs - this.countFromNs) / this.slotNs));
    this.ring.advance(passed);
    this.countFromNs += passed * this.slotNs;
    this.ring.insert(station.member, nowNs > this.countFromNs ? slots + 1 : slots);
    this.settle();
  }

  /** Places a station with `slots` to count on an idle medium: in the ring if it is in step, or else apart. */
  private startCounting(station: Station): void {
    const idleNs = station.sentInPeriod === this.busyPeriods ? this.idleNs : this.eifsIdleNs;
    const fromNs = Math.max(this.queue.nowNs, idleNs, this.nav.untilNsFor(station)) + this.difsNs;
    if (fromNs === this.countFromNs) {
      this.ring.insert(station.member, station.slots);
      return;
    }
    station.countFromNs = fromNs;
    this.apart[this.apartCount++] = station;
    this.apartDueNs = Math.min(this.apartDueNs, fromNs + station.slots * this.slotNs);
  }

  private freezeApart(): void {
    const together = this.allResumeTogether();
    for (let i = 0; i < this.apartCount; i++) {
      const station = this.apart[i];
      station.slots = (station.slots - this.slotsSince(station.countFromNs)) | 0;
      if (together) this.ring.insert(station.member, station.slots);
    }
    if (together) this.apartCount = 0;
    this.apartDueNs = Infinity;
  }

  private resumeApart(): void {
    const count = this.apartCount;
    this.apartCount = 0;
    for (let i = 0; i < count; i++) this.startCounting(this.apart[i]);
  }

  private takeApart(): void {
    const count = this.apartCount;
    this.apartCount = 0;
    this.apartDueNs = Infinity;
    for (let i = 0; i < count; i++) {
      const station = this.apart[i];
      const dueNs = station.countFromNs + station.slots * this.slotNs;
      if (dueNs === this.queue.nowNs) this.launcher.ready(station);
      else {
        this.apart[this.apartCount++] = station;
        this.apartDueNs = Math.min(this.apartDueNs, dueNs);
      }
    }
  }
}
