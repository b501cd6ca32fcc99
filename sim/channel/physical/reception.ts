import type { Phy } from '../../../models/phy.js';
import type { Context } from '../../context.js';
import type { EventQueue } from '../../kernel/event-queue.js';
import type { Frame, Transceiver } from '../channel.js';
import { DOOMED, Exposure } from '../exposure.js';
import { AT_RISK, CEILING, type Ether, FLOOR, FREE_SINCE, ROW, SIGNAL, TOTAL, unlock } from './ether.js';
import type { HazardTable } from './hazard-table.js';

/** A frame on the air. */
export interface Signal {
  readonly frame: Frame;
  readonly table: HazardTable;
}

/**
 * Whether a radio decodes a frame whose SINR has been too low to be sure of (rule 20 of docs/channel-access.md).
 * A failed header leaves the medium as busy as it was, so it needs no event: it is settled when the lock next matters.
 */
export class Reception {
  private readonly exposure: Exposure;
  private readonly queue: EventQueue;
  private readonly phy: Phy;
  private readonly row: number;

  constructor(
    context: Context,
    private readonly ether: Ether,
    index: number,
    private readonly radio: Transceiver,
  ) {
    this.queue = context.queue;
    this.phy = context.phy;
    this.exposure = new Exposure(context.phy);
    this.row = index * ROW;
  }

  /** A span of constant SINR begins. It follows every change only while the frame's fate is open. */
  expose(signal: Signal): void {
    const { exposure, row, ether } = this;
    const { rows } = ether;
    if (rows[row + AT_RISK] === 0) {
      rows[row + AT_RISK] = 1;
      exposure.reset();
    }
    if (!this.holds(signal)) return;
    const signalMw = rows[row + SIGNAL];
    const totalMw = rows[row + TOTAL];
    const sinr = signalMw / (ether.noiseMw + totalMw - signalMw);
    const safeMw = signalMw * signal.table.safeTotal - ether.noiseMw;
    exposure.payloadHazard = signal.table.hazardAt(sinr);
    if (exposure.inHeader) exposure.headerHazard = ether.tables.header.hazardAt(sinr);
    if (exposure.payloadRisk >= DOOMED) this.watch(Infinity, -Infinity);
    else if (totalMw <= safeMw) this.watch(safeMw, -Infinity);
    else this.watch(-Infinity, Infinity);
  }

  /** Brings the risk up to now. False, with the lock ended, if the header has failed. */
  holds(signal: Signal): boolean {
    const { exposure } = this;
    exposure.update((this.queue.nowNs - signal.frame.startNs) | 0);
    return exposure.headerRisk === 0 || exposure.inHeader || this.keepsHeader(signal);
  }

  /** The frame ends, and `holds`. */
  decodes({ frame, table }: Signal): boolean {
    const { payloadRisk } = this.exposure;
    if (payloadRisk >= DOOMED && frame.to !== this.radio) return false;
    if (!this.ether.luck.loses(payloadRisk)) return true;
    if (frame.to === this.radio) this.blame(frame, table, frame.durationNs - this.phy.headerToNs);
    return false;
  }

  private watch(ceilingMw: number, floorMw: number): void {
    const { rows } = this.ether;
    rows[this.row + CEILING] = ceilingMw;
    rows[this.row + FLOOR] = floorMw;
  }

  private keepsHeader({ frame }: Signal): boolean {
    const { exposure, ether, phy, row } = this;
    const lost = ether.luck.loses(exposure.headerRisk);
    exposure.headerRisk = 0;
    if (!lost) return true;
    if (frame.to === this.radio) this.blame(frame, ether.tables.header, phy.headerToNs - phy.headerFromNs);
    unlock(ether.rows, row);
    ether.rows[row + FREE_SINCE] = frame.startNs + phy.headerToNs;
    return false;
  }

  /** A loss is put down to noise if the same luck would have lost that part of the frame with no overlap. */
  private blame(frame: Frame, table: HazardTable, spanNs: number): void {
    const { rows, noiseMw, luck } = this.ether;
    const riskAlone = table.hazardAt(rows[this.row + SIGNAL] / noiseMw) * spanNs;
    frame.loss = riskAlone > luck.hadLeft ? 'noise' : 'overlap';
  }
}
