import type { Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import { ZERO } from '../kernel/zero.js';
import type { MacFrame } from './frames.js';

interface Reservation {
  readonly caller: Transceiver | null;
  readonly responder: Transceiver | null;
  readonly untilNs: number;
}

/** The network allocation vector of a view: rules 8, 11 and 22 of docs/channel-access.md. */
export class Nav {
  untilNs = ZERO;
  /** The two sides of the exchange that set `untilNs`, and the latest end that another caller set. */
  private caller: Transceiver | null = null;
  private responder: Transceiver | null = null;
  private othersUntilNs = ZERO;
  /** In the ideal cell: the other exchanges that still held it when the latest set it. */
  private shadowed: Reservation[] = [];
  /** The last RTS, whose whole Duration holds only if a PHY header is received by `confirmByNs`. */
  private confirmByNs = -Infinity;
  private promisedNs = ZERO;

  constructor(private readonly context: Context) {}

  /** A frame for someone else ends, decoded. */
  raise(frame: MacFrame): void {
    const { queue, phy, physical } = this.context;
    const { radio } = frame.caller;
    const responder = frame.to === radio ? frame.from : frame.to;
    // The ideal channel has no PHY headers: there, only the CTS confirms an RTS.
    if (frame.kind !== 'rts' || (frame.continues && !physical)) this.set(frame.navNs, radio, responder);
    else {
      this.set(Math.min(frame.navNs, phy.navTimeoutNs), radio, responder);
      if (!physical) return;
      this.confirmByNs = queue.nowNs + phy.navTimeoutNs;
      this.promisedNs = queue.nowNs + frame.navNs;
    }
  }

  /** A frame ends whose header was received. Until now, it kept the medium busy. */
  confirm({ startNs }: MacFrame): void {
    if (startNs > this.confirmByNs || startNs + this.context.phy.headerToNs > this.confirmByNs) return;
    this.confirmByNs = -Infinity;
    this.untilNs = Math.max(this.untilNs, this.promisedNs);
  }

  set(forNs: number, caller: Transceiver, responder: Transceiver): void {
    const untilNs = this.context.queue.nowNs + forNs;
    if (caller !== this.caller)
      this.othersUntilNs = Math.max(this.othersUntilNs, Math.min(untilNs, this.untilNs));
    if (this.untilNs > this.context.queue.nowNs && (caller !== this.caller || responder !== this.responder))
      this.shadow(untilNs, caller, responder);
    if (untilNs <= this.untilNs) return;
    this.untilNs = untilNs;
    this.caller = caller;
    this.responder = responder;
  }

  /** In a shared view, a station is not bound by its own exchange. */
  untilNsFor(radio: Transceiver): number {
    return radio === this.caller ? this.othersUntilNs : this.untilNs;
  }

  /** Nor does an exchange that it answers keep it from answering. */
  forbidsCts(radio: Transceiver): boolean {
    const { nowNs } = this.context.queue;
    if (this.untilNs <= nowNs) return false;
    return (
      (radio !== this.caller && radio !== this.responder) ||
      this.shadowed.some(
        ({ caller, responder, untilNs }) => untilNs > nowNs && radio !== caller && radio !== responder,
      )
    );
  }

  /** Two exchanges hold it at once: keeps the one that ends first. On the physical channel no radio is in either. */
  private shadow(untilNs: number, caller: Transceiver, responder: Transceiver): void {
    const { physical, queue } = this.context;
    if (physical) return;
    this.shadowed = this.shadowed.filter((each) => each.untilNs > queue.nowNs);
    this.shadowed.push(
      untilNs <= this.untilNs
        ? { caller, responder, untilNs }
        : { caller: this.caller, responder: this.responder, untilNs: this.untilNs },
    );
  }
}
