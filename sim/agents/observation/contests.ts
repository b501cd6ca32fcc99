import { DCF_AIFSN } from '../../../models/phy.js';
import type { Context } from '../../context.js';
import type { MacFrame } from '../../mac/frames.js';
import type { View } from '../../mac/view.js';

/**
 * Counts contests: the busy periods that begin at a moment when a waiting station's backoff could run out. In plain DCF
 * that takes an idle slot first, since a frozen counter stands at one or more. With EDCA it takes only AIFS, and in
 * slotted timing every busy period is a contest.
 */
export class Contests {
  readonly aifsn: number;
  /** The gaps from an ACK to a decoded frame: their idle slots, and the contests that ended them. */
  clearSlots = 0;
  clearContests = 0;
  /** The ACKs decoded, whether or not their data frames were. */
  acks = 0;
  /** Whether the last decoded frame came in a contest. */
  wasContest = false;
  /** This field and the next five hold the counts, and whether an ACK came, as of the last decoded frame. */
  private marked = 0;
  private markedReserved = 0;
  private idleSlots = 0;
  private busyPeriods = 0;
  private busySlots = 0;
  private acked = false;
  /**
   * The slots that the last frame's NAV reserves, if the frame was for this radio. An addressee sets no NAV, so it
   * counts these as idle while the others wait.
   */
  private reserved = 0;

  constructor(
    private readonly context: Context,
    private readonly view: View,
  ) {
    const { difsNs, slotNs } = context.phy;
    this.aifsn = DCF_AIFSN + Math.round((view.countdown.aifsNs - difsNs) / slotNs);
  }

  get count(): number {
    const { context, view, openSlots } = this;
    const busyPeriods = view.busyPeriods - this.busyPeriods;
    if (context.slotted) return this.marked + busyPeriods;
    // Each busy period since the last decoded frame is taken to have had one of the idle slots since.
    if (!context.phy.edca) return this.marked + Math.max(0, Math.min(openSlots, busyPeriods));
    return this.marked + (openSlots < 0 ? 0 : view.countdown.busySlots - this.busySlots);
  }

  /** The idle slots that only this radio counted, while the NAV of a frame to it held the others. */
  get reservedSlots(): number {
    return this.markedReserved + Math.min(this.reserved, this.view.idleSlots - this.idleSlots);
  }

  private get openSlots(): number {
    return this.view.idleSlots - this.idleSlots - this.reserved;
  }

  decoded({ kind, continues, from, to, navNs, surplusNs }: MacFrame): void {
    if (kind === 'ack') this.acks++;
    if (from === this.view.radio) return;
    this.mark(kind === 'ack' || (kind === 'data' && continues));
    if (kind === 'data' && to === this.view.radio)
      this.reserved = Math.round((continues ? surplusNs : navNs) / this.context.phy.slotNs);
  }

  /** The view has decoded a whole exchange. */
  overheard(acked: boolean): void {
    if (acked) this.acks++;
    this.mark(acked);
  }

  private mark(acked: boolean): void {
    const { count, view } = this;
    const busyPeriods = view.busyPeriods - this.busyPeriods;
    if (busyPeriods > 0) this.wasContest = count - this.marked === busyPeriods;
    if (this.acked && busyPeriods === 1) {
      this.clearSlots += Math.max(0, this.openSlots);
      this.clearContests += count - this.marked;
    }
    this.marked = count;
    this.markedReserved = this.reservedSlots;
    this.idleSlots = view.idleSlots;
    this.busyPeriods = view.busyPeriods;
    this.busySlots = view.countdown.busySlots;
    this.acked = acked;
    this.reserved = 0;
  }
}
