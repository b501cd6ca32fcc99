import type { Context } from '../context.js';
import type { EventQueue } from '../event-queue.js';
import type { TimeShares } from '../results/types.js';
import type { Station } from '../station/station.js';
import { ZERO } from '../zero.js';
import { Ear } from './ear.js';
import type { View } from './view.js';

export type Use = Exclude<keyof TimeShares, 'idle'>;

/** Carries frames to the ears that hear them, and accounts for the cell's time. */
export class Air {
  readonly receiver: Ear;
  private readonly queue: EventQueue;
  /** The views' ears, where they are not the receiver's. */
  private readonly ears: Ear[] = [];
  private exchanges = 0;
  private accountedNs = ZERO;
  private spentNs = noTime();

  constructor(
    private readonly context: Context,
    readonly hasHiddenStations: boolean,
  ) {
    this.queue = context.queue;
    this.receiver = new Ear(context.phy.senseNs);
  }

  /** The ear of a new view. Without hidden stations, it hears just what the receiver does. */
  addEar(): Ear {
    if (!this.hasHiddenStations) return this.receiver;
    const ear = new Ear(this.context.phy.senseNs);
    this.ears.push(ear);
    return ear;
  }

  /** `count` stations of a view start like frames now. */
  send(from: View<Station>, frameNs: number, count: number): void {
    const { nowNs } = this.queue;
    this.receiver.hearStations(nowNs, nowNs + frameNs, count);
    if (!this.hasHiddenStations) return;
    for (const view of from.audience) view.ear.hearStations(nowNs, nowNs + frameNs, count);
  }

  /** The receiver's answer starts now. */
  respond(responseNs: number): void {
    const { nowNs } = this.queue;
    for (const ear of this.ears) ear.hear(nowNs, nowNs + responseNs);
  }

  begin(): void {
    if (this.exchanges++ === 0) this.spentNs.idle += this.lap();
  }

  /** Where exchanges overlap, the time goes to the one that ends next. */
  end(use: Use): void {
    this.exchanges--;
    const spent = this.spentNs;
    if (use === 'success') spent.success += this.lap();
    else if (use === 'collision') spent.collision += this.lap();
    else spent[use] += this.lap();
  }

  /** Accounts at once for exchanges that did not overlap and have all ended. */
  addUp(successNs: number, collisionNs: number, channelErrorNs: number): void {
    const spent = this.spentNs;
    spent.success += successNs;
    spent.collision += collisionNs;
    spent.channelError += channelErrorNs;
    spent.idle += this.lap() - successNs - collisionNs - channelErrorNs;
  }

  /** The time spent since the last call, less that of an exchange still under way. */
  takeSpentNs(): TimeShares<number> {
    const spent = this.spentNs;
    const restNs = this.lap();
    if (this.exchanges === 0) spent.idle += restNs;
    this.spentNs = noTime();
    return spent;
  }

  private lap(): number {
    const lapNs = this.queue.nowNs - this.accountedNs;
    this.accountedNs = this.queue.nowNs;
    return lapNs;
  }
}

function noTime(): Record<keyof TimeShares, number> {
  return { idle: ZERO, success: ZERO, collision: ZERO, channelError: ZERO, message: ZERO };
}
