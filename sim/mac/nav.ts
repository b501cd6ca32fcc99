import type { Transceiver } from '../channel/channel.js';
import type { Context } from '../context.js';
import { ZERO } from '../kernel/zero.js';
import type { MacFrame } from './frames.js';

/** The network allocation vector of a view: rules 8, 11 and 22 of docs/channel-access.md. */
export class Nav {
  untilNs = ZERO;
  /** The two sides of the exchange that set `untilNs`, and the latest end that another caller set. */
  private caller: Transceiver | null = null;
  private responder: Transceiver | null = null;
  private othersUntilNs = ZERO;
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
    if (startNs + this.context.phy.headerToNs > this.confirmByNs) return;
    this.confirmByNs = -Infinity;
    this.untilNs = Math.max(this.untilNs, this.promisedNs);
  }

  set(forNs: number, caller: Transceiver, responder: Transceiver): void {
    const untilNs = this.context.queue.nowNs + forNs;
    if (caller !== this.caller)
      this.othersUntilNs = Math.max(this.othersUntilNs, Math.min(untilNs, this.untilNs));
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
    return radio !== this.responder && this.untilNsFor(radio) > this.context.queue.nowNs;
  }
}
