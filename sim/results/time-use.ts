import type { EventQueue } from '../kernel/event-queue.js';
import { ZERO } from '../kernel/zero.js';
import type { TimeShares } from './types.js';

export type Use = Exclude<keyof TimeShares, 'idle'>;

/** Accounts for the network's time by the outcomes of its exchanges. */
export class TimeUse {
  private exchanges = 0;
  private accountedNs = ZERO;
  private spentNs = noTime();

  constructor(private readonly queue: EventQueue) {}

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
