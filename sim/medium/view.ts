import type { Context } from '../context.js';
import { type EventQueue, Timer } from '../event-queue.js';
import { ZERO } from '../zero.js';
import type { Contender, Launcher, Overhearers } from './contender.js';
import { Countdown, type CountdownSize } from './countdown.js';
import type { Ear } from './ear.js';
import { Nav } from './nav.js';

/** Frames end before others start. */
const ACCESS_PRIORITY = 1;

/** The medium as seen by stations that hear the same transmitters: when it is busy, and when they may count. */
export class View<Station extends Contender> {
  /** The views that hear this one's stations, itself included; and the rest. */
  readonly audience: View<Station>[] = [];
  readonly deaf: View<Station>[] = [];
  readonly countdown: Countdown<Station>;
  readonly nav = new Nav();
  listeners: Overhearers<Station> | null = null;
  busyPeriods = 0;
  /** The exchanges that keep the medium busy here. */
  holds = 0;
  private readonly queue: EventQueue;
  private readonly timer = new Timer(ACCESS_PRIORITY, this);
  private readonly difsNs: number;
  private readonly senseNs: number;
  /** While held: when that began. Counters that reach zero before it is sensed still send. */
  private busyNs = ZERO;
  private frozen = false;
  /** When the medium went idle, and what EIFS adds to that for bystanders. */
  private idleNs = ZERO;
  private eifsNs = 0;

  constructor(
    private readonly context: Context,
    private readonly launcher: Launcher<View<Station>>,
    readonly ear: Ear,
    size: CountdownSize,
  ) {
    this.queue = context.queue;
    this.difsNs = context.phy.difsNs;
    this.senseNs = context.phy.senseNs;
    this.countdown = new Countdown(context, size);
  }

  get idleSlots(): number {
    return this.countdown.ring.elapsed - (this.context.slotted ? this.busyPeriods : 0);
  }

  /** Whether the station senses a transmission now, or is held by its NAV. */
  busyFor(station: Station): boolean {
    const { nowNs } = this.queue;
    return (this.holds > 0 && nowNs >= this.busyNs + this.senseNs) || nowNs < this.nav.untilNsFor(station);
  }

  /** Starts a station's backoff. It counts from DIFS after now, or after the medium goes idle. */
  add(station: Station, slots: number): void {
    const { countdown } = this;
    station.slots = slots;
    station.drawnNs = this.queue.nowNs;
    if (!this.frozen) this.addWhileIdle(station);
    else if (this.allResumeTogether()) countdown.ring.insert(station.member, slots);
    else countdown.park(station);
  }

  /** A transmission that this view hears starts now. */
  seize(): void {
    if (this.holds++ > 0) return;
    this.busyPeriods++;
    this.busyNs = this.queue.nowNs;
    this.settle();
  }

  /** A hold ends. `decoded` tells whether its last frame was. */
  release(decoded: boolean): void {
    if (--this.holds > 0) return;
    this.frozen = false;
    this.eifsNs = decoded ? 0 : this.context.eifsExtraNs;
    this.goIdle();
    this.settle();
  }

  /** Does the work of `seize` at `busyNs` and `release` now, for an exchange that nothing else touched. */
  wasBusyFrom(busyNs: number): void {
    this.busyPeriods++;
    this.countdown.freeze(busyNs, true);
    this.goIdle();
    this.settle();
  }

  /** The medium is idle from now. */
  goIdle(): void {
    const { countdown } = this;
    const idleNs = (this.idleNs = this.queue.nowNs) + this.eifsNs;
    countdown.fromNs = Math.max(idleNs, this.nav.untilNs) + this.difsNs;
    if (countdown.anyApart) countdown.resume(this);
  }

  /** Rule 2 of docs/channel-access.md. */
  setCountFrom(station: Station): void {
    const idleNs = station.sentInPeriod === this.busyPeriods ? this.idleNs : this.idleNs + this.eifsNs;
    station.countFromNs = Math.max(station.drawnNs, idleNs, this.nav.untilNsFor(station)) + this.difsNs;
  }

  /** The earliest counters reach zero. */
  fire(): void {
    const wasHeld = this.holds > 0;
    this.countdown.take();
    const launched = this.launcher.launch(this);
    if (wasHeld || !launched) this.settle();
    if (launched) this.launcher.proceed();
  }

  /** Sets the timer for the next counter to reach zero, unless the medium is sensed busy before then. */
  private settle(): void {
    const { countdown, queue, timer } = this;
    countdown.findDue();
    const { dueNs } = countdown;
    if (timer.armed) queue.cancel(timer);
    if (this.holds > 0 && dueNs >= this.busyNs + this.senseNs) {
      this.frozen = true;
      countdown.freeze(this.busyNs, this.allResumeTogether());
    } else if (dueNs < Infinity) {
      timer.timeNs = dueNs;
      queue.arm(timer);
    }
  }

  /** While frozen: whether nothing can make one station resume before another. */
  private allResumeTogether(): boolean {
    return this.context.eifsExtraNs === 0 && this.nav.untilNs <= this.queue.nowNs;
  }

  private addWhileIdle(station: Station): void {
    if (this.context.slotted) this.countdown.startAtNextSlot(station);
    else {
      this.setCountFrom(station);
      this.countdown.start(station);
    }
    this.settle();
  }
}
