import type { Phy } from '../../../models/phy.js';
import type { Context } from '../../context.js';
import type { EventQueue } from '../../kernel/event-queue.js';
import { ZERO } from '../../kernel/zero.js';
import type { ChannelLoss } from '../../trace-event.js';
import type { Frame, Listener, Transceiver } from '../channel.js';
import { Exposure, strikes } from '../exposure.js';
import type { Ether } from './ether.js';
import type { HazardTable } from './hazard-table.js';

/** A frame that has run this risk survives once in 10^17. */
const DOOMED = 40;

/** A frame on the air. */
export interface Signal {
  readonly frame: Frame;
  readonly table: HazardTable;
  /** Its power at each radio in its sender's reach. */
  readonly powersMw: Float32Array;
  /** Asks for `endHeader` at the end of its header. */
  doubtHeader(): void;
}

/** What one radio of the physical channel senses, locks on to and decodes: rules 18 to 20 of docs/channel-access.md. */
export class Receiver {
  /** The frame that it is locked on to. */
  signal: Signal | null = null;
  /** As `finish` or `endHeader` left it. */
  loss: ChannelLoss | null = null;
  private signalMw = ZERO;
  /** Whether the exposure is of this frame: most never run a risk. */
  private exposed = false;
  private readonly exposure: Exposure;
  /** The frames that have begun, and that it has yet to sense. */
  private unsensedMw = ZERO;
  private sending = false;
  private busy = false;
  private readonly queue: EventQueue;
  private readonly phy: Phy;

  constructor(
    context: Context,
    private readonly ether: Ether,
    private readonly index: number,
    readonly radio: Transceiver,
    readonly listener: Listener,
  ) {
    this.queue = context.queue;
    this.phy = context.phy;
    this.exposure = new Exposure(context.phy);
  }

  /** Its own frame starts or ends. Sending ends a lock. */
  setSending(sending: boolean): void {
    const { signal } = this;
    if (signal?.frame.to === this.radio) signal.frame.loss = 'sending';
    this.signal = null;
    this.sending = sending;
    this.settle();
  }

  /** A frame starts that is strong, or lifts the sum over the ceiling. True if it awaits `sense` for that frame. */
  rise(signal: Signal, place: number): boolean {
    if (this.sending) return false;
    const powerMw = signal.powersMw[place];
    if (this.busy && powerMw >= this.ether.senseMw) this.listener.intruded(signal.frame);
    if (this.signal !== null) {
      this.expose(this.signal);
      return false;
    }
    this.unsensedMw += powerMw;
    if (this.busy) this.ether.floorsMw[this.index] += powerMw;
    return true;
  }

  /** A frame's end has taken the sum below the floor. True if it awaits `settle`. */
  fall(): boolean {
    if (this.signal === null) return true;
    this.expose(this.signal);
    return false;
  }

  /** The sense time of a frame has passed. True if it locks on to that frame. */
  sense(signal: Signal, place: number): boolean {
    const { ether } = this;
    const powerMw = signal.powersMw[place];
    const restMw = ether.noiseMw + ether.totalsMw[this.index] - powerMw;
    const locks =
      this.signal === null && !this.sending && powerMw >= ether.senseMw && powerMw >= ether.lockSinr * restMw;
    this.unsensedMw -= powerMw;
    if (locks) {
      this.signal = signal;
      this.signalMw = powerMw;
      this.exposed = false;
      this.expose(signal);
    }
    this.settle();
    return locks;
  }

  /** The header of its frame ends. If that failed, so does the lock. */
  endHeader(): void {
    const { exposure, phy } = this;
    if (!this.exposed) return;
    exposure.update(phy.headerToNs);
    this.loss = this.gamble(exposure.headerRisk, this.ether.tables.header, phy.headerToNs - phy.headerFromNs);
    if (this.loss === null) return;
    this.signal = null;
    this.settle();
  }

  /** Its frame ends, and `loss` tells how. Call `settle` once the listener knows. */
  finish({ frame, table }: Signal): void {
    const { exposure } = this;
    this.signal = null;
    this.loss = null;
    this.ether.floorsMw[this.index] = -Infinity;
    if (!this.exposed) return;
    exposure.update(frame.durationNs);
    this.loss = this.gamble(exposure.payloadRisk, table, frame.durationNs - this.phy.headerToNs);
  }

  /** Tells the listener if the medium has turned busy or idle. Unless it is locked, it then watches for the next turn. */
  settle(): void {
    const { ether, index, sending } = this;
    const locked = this.signal !== null;
    const floorMw = ether.senseMw + this.unsensedMw;
    const busy = locked || sending || ether.totalsMw[index] >= floorMw;
    if (!locked) {
      ether.ceilingsMw[index] = busy ? Infinity : ether.senseMw;
      ether.floorsMw[index] = busy && !sending ? floorMw : -Infinity;
    }
    if (busy === this.busy) return;
    this.busy = busy;
    ether.observer?.sensed(this.radio, busy);
    if (busy) this.listener.busy(0);
    else this.listener.idle();
  }

  /** The SINR of its frame may have changed. It follows every change only while the frame's fate is open. */
  private expose(signal: Signal): void {
    const { ether, index, signalMw } = this;
    const safeSinr = Math.max(signal.table.safeSinr, ether.tables.header.safeSinr);
    const safeMw = signalMw + signalMw / safeSinr - ether.noiseMw;
    const safe = ether.totalsMw[index] <= safeMw;
    const open = (this.exposed || !safe) && this.takeRisk(signal);
    ether.ceilingsMw[index] = safe ? safeMw : open ? -Infinity : Infinity;
    ether.floorsMw[index] = !safe && open ? Infinity : -Infinity;
  }

  /** Starts a span of constant SINR. False if nothing can save the frame now. */
  private takeRisk(signal: Signal): boolean {
    const { ether, exposure, signalMw } = this;
    const ageNs = this.queue.nowNs - signal.frame.startNs;
    const sinr = signalMw / (ether.noiseMw + ether.totalsMw[this.index] - signalMw);
    if (!this.exposed) exposure.reset();
    this.exposed = true;
    exposure.update(ageNs);
    exposure.payloadHazard = signal.table.hazardAt(sinr);
    if (ageNs >= this.phy.headerToNs) return exposure.payloadRisk < DOOMED;
    exposure.headerHazard = ether.tables.header.hazardAt(sinr);
    if (exposure.headerHazard > 0) signal.doubtHeader();
    return true;
  }

  /** The loss is put down to noise if the same draw would have lost that part of the frame with no overlap. */
  private gamble(risk: number, table: HazardTable, spanNs: number): ChannelLoss | null {
    if (risk === 0) return null;
    const { ether } = this;
    const draw = ether.random();
    if (!strikes(draw, risk)) return null;
    return strikes(draw, table.hazardAt(this.signalMw / ether.noiseMw) * spanNs) ? 'noise' : 'overlap';
  }
}
