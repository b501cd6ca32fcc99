import type { Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import { ZERO } from '../kernel/zero.js';
import type { MacFrame } from './frames.js';

/** What the frames between two stations have announced. */
class Reservation {
  caller: Transceiver | null = null;
  responder: Transceiver | null = null;
  untilNs = ZERO;
  /** The end of their exchange, which a TXOP outlasts. */
  exchangeEndNs = ZERO;

  /** In a shared view, the caller is not bound by it, and the responder only while it answers. */
  untilNsFor(radio: Transceiver): number {
    if (radio === this.caller) return 0;
    return radio === this.responder ? this.exchangeEndNs : this.untilNs;
  }

  isBetween(caller: Transceiver | null, responder: Transceiver | null): boolean {
    return caller === this.caller && responder === this.responder;
  }

  set(
    caller: Transceiver | null,
    responder: Transceiver | null,
    untilNs: number,
    exchangeEndNs: number,
  ): this {
    const goesOn = this.isBetween(caller, responder);
    this.untilNs = goesOn && this.untilNs > untilNs ? this.untilNs : untilNs;
    this.exchangeEndNs = goesOn && this.exchangeEndNs > exchangeEndNs ? this.exchangeEndNs : exchangeEndNs;
    this.caller = caller;
    this.responder = responder;
    return this;
  }
}

/** The network allocation vector of a view: rules 8, 11, 22 and 28 of docs/channel-access.md. */
export class Nav {
  untilNs = ZERO;
  /** Only a shared view decodes its stations' own frames, and must know whose they were. */
  private readonly shared: boolean;
  private readonly latest = new Reservation();
  /** Those that were still running when the latest was made. */
  private earlier: Reservation[] = [];
  /** The last RTS, whose whole Duration holds only if a PHY header is received by `confirmByNs`. */
  private confirmByNs = -Infinity;
  private promisedNs = ZERO;
  /** The TXOP holder, whose RTS is answered whatever the NAV. */
  private holder: Transceiver | null = null;

  constructor(private readonly context: Context) {
    this.shared = !context.physical;
  }

  /** A frame with a Duration ends, decoded. `isForIt` is true where the view is its addressee's alone. */
  take(frame: MacFrame, isForIt: boolean): void {
    if (frame.kind !== 'rts' || (this.shared ? frame.continues : !isForIt)) this.saveHolder(frame);
    if (!isForIt) this.raise(frame);
  }

  /** A station that reserves time beyond its exchange is the holder, until a frame of another's exchange is decoded. */
  private saveHolder({ caller: { radio }, surplusNs }: MacFrame): void {
    if (radio !== this.holder) this.holder = surplusNs > 0 ? radio : null;
  }

  private raise(frame: MacFrame): void {
    const { queue, phy, physical } = this.context;
    const { radio } = frame.caller;
    const responder = frame.to === radio ? frame.from : frame.to;
    const { navNs, surplusNs } = frame;
    // The ideal channel has no PHY headers: there, only the CTS confirms an RTS.
    if (frame.kind !== 'rts' || (frame.continues && !physical)) this.set(navNs, surplusNs, radio, responder);
    else {
      this.set(Math.min(navNs, phy.navTimeoutNs), 0, radio, responder);
      if (!physical) return;
      this.confirmByNs = queue.nowNs + phy.navTimeoutNs;
      this.promisedNs = queue.nowNs + navNs;
    }
  }

  /**
   * Keeps an RTS's full NAV only if a PHY header arrived within NAVTimeout. Checking at the frame's end is safe,
   * because the medium was busy until then.
   */
  confirm({ startNs, preamble }: MacFrame): void {
    if (startNs > this.confirmByNs || startNs + preamble.headerToNs > this.confirmByNs) return;
    this.confirmByNs = -Infinity;
    this.untilNs = Math.max(this.untilNs, this.promisedNs);
  }

  /** The last `surplusNs` of `forNs` lie beyond the exchange. */
  set(forNs: number, surplusNs: number, caller: Transceiver, responder: Transceiver): void {
    const { nowNs } = this.context.queue;
    const untilNs = nowNs + forNs;
    if (this.shared) {
      if (this.untilNs > nowNs && !this.latest.isBetween(caller, responder)) this.keepLatest();
      else if (this.untilNs <= nowNs && this.earlier.length > 0) this.earlier = [];
      this.latest.set(caller, responder, untilNs, untilNs - surplusNs);
    }
    if (untilNs > this.untilNs) this.untilNs = untilNs;
  }

  /** A CF-End ends, decoded. */
  clear(): void {
    this.untilNs = this.latest.untilNs = this.latest.exchangeEndNs = 0;
    this.confirmByNs = -Infinity;
    if (this.earlier.length > 0) this.earlier = [];
  }

  untilNsFor(radio: Transceiver): number {
    if (!this.shared) return this.untilNs;
    const { earlier } = this;
    let untilNs = this.latest.untilNsFor(radio);
    for (let i = 0; i < earlier.length; i++) untilNs = Math.max(untilNs, earlier[i].untilNsFor(radio));
    return untilNs;
  }

  /** Whether `radio` may not answer the RTS of `sender`. An exchange that it takes part in does not forbid that. */
  forbidsCts(radio: Transceiver, sender: Transceiver): boolean {
    const { nowNs } = this.context.queue;
    if (sender === this.holder) return false;
    if (this.untilNs <= nowNs || !this.shared) return this.untilNs > nowNs;
    return [this.latest, ...this.earlier].some(
      ({ caller, responder, untilNs }) => untilNs > nowNs && radio !== caller && radio !== responder,
    );
  }

  private keepLatest(): void {
    const { nowNs } = this.context.queue;
    const { caller, responder, untilNs, exchangeEndNs } = this.latest;
    const earlier = (this.earlier = this.earlier.filter((each) => each.untilNs > nowNs));
    const same = earlier.find((each) => each.isBetween(caller, responder));
    const kept = (same ?? new Reservation()).set(caller, responder, untilNs, exchangeEndNs);
    if (same === undefined) earlier.push(kept);
  }
}
