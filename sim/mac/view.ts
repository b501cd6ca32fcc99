import type { Listener, Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import type { EventQueue } from '../kernel/event-queue.js';
import { notBelowZero, ZERO } from '../kernel/zero.js';
import type { AccessTimer, Waiter } from './access-timer.js';
import type { Contender } from './contender.js';
import { Countdown, type CountdownShape } from './countdown.js';
import type { Attempt, MacFrame } from './frames.js';
import { Nav } from './nav.js';

/** The stations of a view that want to know what it decodes. */
export interface Overhearers {
  /** Whether an agent is called on each frame. */
  readonly forwardsFrames: boolean;
  decoded(frame: MacFrame): void;
  /** The medium was idle from `idleNs` to `lastNs`, and free of NAV and EIFS from `freeNs`. */
  silenceEnds(idleNs: number, freeNs: number, lastNs: number): void;
  /** The view has decoded a data frame, and its ACK or not. */
  overhear(attempt: Attempt, acked: boolean): void;
}

/** Carrier sense for stations that hear alike: when the medium is busy for them, and from when they count. */
export class View implements Listener, Waiter {
  readonly countdown: Countdown;
  readonly nav: Nav;
  overhearers: Overhearers | null = null;
  /** Gets the first go at the stations whose counters reach zero. */
  shortcut: { run(): void } | null = null;
  /** On the physical channel, the one radio whose view this is. */
  radio: Transceiver | null = null;
  isBusy = false;
  /** The frames of an exchange, a SIFS apart, are one busy period. */
  busyPeriods = 0;
  /** The instants at which a station's frame began in the middle of another. */
  lateCollisions = 0;
  /** The time that frames were on the air here, up to the last that ended. */
  onAirNs = ZERO;
  private readonly queue: EventQueue;
  private idleNs = ZERO;
  private bridgedUntilNs = -Infinity;
  private lateNs = -Infinity;
  /** Where EIFS is owed: the end of its first part, before DIFS; and since when the medium was garbled. */
  private eifsUntilNs = ZERO;
  private garbledFromNs = ZERO;

  constructor(
    private readonly context: Context,
    private readonly timer: AccessTimer,
    shape: CountdownShape,
  ) {
    this.queue = context.queue;
    this.countdown = new Countdown(context, shape);
    this.nav = new Nav(context);
    timer.views.push(this);
  }

  get idleSlots(): number {
    const { ring, busySlots } = this.countdown;
    return ring.elapsed - (this.context.slotted ? this.busyPeriods : busySlots);
  }

  /** The time that frames have been on the air here. */
  get busyNs(): number {
    return this.onAirNs + (this.isBusy ? this.queue.nowNs - this.countdown.busyFromNs : 0);
  }

  /** Whether the station senses a transmission now, or is held by its NAV. */
  busyFor({ radio }: Contender): boolean {
    const { nowNs } = this.queue;
    return (this.isBusy && nowNs >= this.countdown.sensedNs) || nowNs < this.nav.untilNsFor(radio);
  }

  /** Whether it has sensed nothing, and owed nothing, for that long. */
  idleFor(station: Contender, spanNs: number): boolean {
    return !this.busyFor(station) && this.freeFromNs(station) <= this.queue.nowNs - spanNs;
  }

  /** Starts a station's backoff. Its AIFS counts from no earlier than `afterNs` from now. */
  add(station: Contender, slots: number, afterNs: number): void {
    const { countdown } = this;
    station.slots = slots;
    station.drawnNs = this.queue.nowNs + afterNs;
    if (countdown.frozen) {
      countdown.hold(station, this.allResumeTogether() && !station.reservesMore);
      return;
    }
    if (this.context.slotted && afterNs === 0) countdown.startAtNextSlot(station);
    else {
      this.setCountFrom(station);
      countdown.start(station);
    }
    this.timer.follow(countdown);
  }

  /** A frame finds its station resting on an idle medium (rules 14 and 27 of docs/channel-access.md). */
  addReady(station: Contender): void {
    const { phy, slotted } = this.context;
    if (!phy.edca || slotted || this.isBusy) {
      this.add(station, 0, 0);
      return;
    }
    this.setCountFrom(station);
    const lateNs = this.queue.nowNs - station.countFromNs;
    station.slots = 0;
    if (lateNs >= 0) station.countFromNs += (Math.floor(lateNs / phy.slotNs) + 1) * phy.slotNs;
    this.countdown.start(station);
    this.timer.follow(this.countdown);
  }

  busy(inNs: number): void {
    const { countdown } = this;
    const { nowNs } = this.queue;
    this.isBusy = true;
    countdown.busyFromNs = nowNs;
    countdown.sensedNs = nowNs + inNs;
    this.overhearers?.silenceEnds(
      this.idleNs,
      Math.max(this.idleNs, this.eifsUntilNs, this.nav.untilNs),
      nowNs + Math.max(0, inNs - 1),
    );
    this.freezeUnlessDue();
    const begins = Number(nowNs + inNs > this.bridgedUntilNs);
    this.busyPeriods += begins;
    if (this.context.slotted) countdown.ring.elapsed += begins;
  }

  idle(): void {
    const { countdown, eifsUntilNs } = this;
    const { untilNs } = this.nav;
    const idleNs = (this.idleNs = this.queue.nowNs);
    const heldNs = untilNs + notBelowZero(eifsUntilNs - untilNs);
    this.onAirNs += idleNs - countdown.busyFromNs;
    this.isBusy = false;
    countdown.fromNs = idleNs + notBelowZero(heldNs - idleNs) + countdown.aifsNs;
    countdown.resume(this);
    this.timer.follow(countdown);
  }

  decoded(frame: MacFrame): void {
    this.eifsUntilNs = 0;
    this.ended(frame);
    if (frame.navNs > 0) this.nav.take(frame, frame.to === this.radio);
    else if (frame.kind === 'cf-end') this.nav.clear();
    this.overhearers?.decoded(frame);
  }

  /** EIFS: rules 7 and 21 of docs/channel-access.md. */
  failed(frame: MacFrame, forNs: number): void {
    this.eifsUntilNs = this.queue.nowNs + this.context.eifsExtraNs;
    this.garbledFromNs = this.queue.nowNs - forNs;
    this.ended(frame);
  }

  intruded({ isAnswer, startNs }: MacFrame): void {
    if (isAnswer || startNs === this.lateNs) return;
    this.lateNs = startNs;
    this.lateCollisions++;
  }

  /** The next frame of an exchange follows after a SIFS. */
  bridge(): void {
    const { sifsNs, senseNs } = this.context.phy;
    this.bridgedUntilNs = this.queue.nowNs + sifsNs + senseNs;
  }

  /** Rules 2, 6 and 7 of docs/channel-access.md. */
  setCountFrom(station: Contender): void {
    station.countFromNs = Math.max(station.drawnNs, this.freeFromNs(station)) + station.aifsNs;
  }

  /** The earliest counters reach zero. */
  takeTurns(): void {
    const { countdown } = this;
    countdown.take();
    if (this.isBusy) this.freezeUnlessDue();
    else this.shortcut?.run();
    for (let i = 0; i < countdown.takenCount; i++) countdown.stations[countdown.taken[i]].takeTurn();
  }

  /** A station that sent into the garble owes no EIFS. */
  private freeFromNs({ sentNs, radio }: Contender): number {
    const eifsUntilNs = sentNs > this.garbledFromNs ? 0 : this.eifsUntilNs;
    return Math.max(this.idleNs, eifsUntilNs, this.nav.untilNsFor(radio));
  }

  /** Rule 3 of docs/channel-access.md. */
  private freezeUnlessDue(): void {
    const { countdown } = this;
    if (countdown.dueNs >= countdown.sensedNs) countdown.freeze(this);
  }

  private ended(frame: MacFrame): void {
    this.nav.confirm(frame);
    if (frame.continues) this.bridge();
  }

  allResumeTogether(): boolean {
    return this.context.eifsExtraNs === 0 && this.nav.untilNs <= this.queue.nowNs;
  }
}
