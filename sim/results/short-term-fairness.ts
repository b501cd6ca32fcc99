import { sendsData } from '../../models/stations.js';
import { nsFromS } from '../../models/units.js';
import type { SampledGroup, Sampler } from './sampler.js';

export const FAIRNESS_WINDOW_S = 0.1;
const WINDOW_NS = nsFromS(FAIRNESS_WINDOW_S);
/** A longer run has this many windows, evenly spread, so that their cost does not grow with it. */
const MOST_WINDOWS = 200;

/** The mean of Jain's index over short windows, among the senders that are present throughout a window. */
export class ShortTermFairness implements Sampler {
  nextNs: number;
  private readonly windows: number;
  private readonly strideNs: number;
  private done = 0;
  /** Where the open window began. */
  private openedNs: number | null = null;
  private readonly bitsBefore: readonly Float64Array[];
  /** Of the cell, and each group. */
  private readonly indexSums: Float64Array;
  private readonly counts: Float64Array;

  constructor(
    private readonly groups: readonly SampledGroup[],
    private readonly fromNs: number,
    durationNs: number,
  ) {
    const fitting = Math.floor(durationNs / WINDOW_NS);
    this.windows = Math.min(MOST_WINDOWS, fitting);
    this.strideNs = fitting > MOST_WINDOWS ? Math.floor(durationNs / MOST_WINDOWS) : WINDOW_NS;
    this.nextNs = fitting > 0 ? fromNs : Infinity;
    this.bitsBefore = groups.map(({ stations }) => new Float64Array(stations.length));
    this.indexSums = new Float64Array(1 + groups.length);
    this.counts = new Float64Array(1 + groups.length);
  }

  read(): void {
    const nowNs = this.nextNs;
    this.lap(this.openedNs ?? -Infinity, nowNs);
    if (this.openedNs !== null) this.done++;
    const startNs = this.done < this.windows ? this.fromNs + this.done * this.strideNs : Infinity;
    this.openedNs = startNs === nowNs ? nowNs : null;
    this.nextNs = startNs === nowNs ? nowNs + WINDOW_NS : startNs;
  }

  /** Of the cell, and each group. A window in which they delivered nothing does not count. */
  means(): number[] {
    return Array.from(this.indexSums, (total, i) => total / this.counts[i]);
  }

  /** Takes the stations' bits since the last reading. They count if that was at `openedNs`. */
  private lap(openedNs: number, nowNs: number): void {
    let [cellBits, cellSquares, cellSenders] = [0, 0, 0];
    for (const [g, { group, stations }] of this.groups.entries()) {
      if (!sendsData(group)) continue;
      const before = this.bitsBefore[g];
      let [bits, squares] = [0, 0];
      for (let i = 0; i < stations.length; i++) {
        const gained = stations[i].counters.bits - before[i];
        before[i] = stations[i].counters.bits;
        bits += gained;
        squares += gained * gained;
      }
      if (nsFromS(group.joinS) > openedNs || nsFromS(group.leaveS ?? Infinity) < nowNs) continue;
      this.count(1 + g, bits, squares, stations.length);
      cellBits += bits;
      cellSquares += squares;
      cellSenders += stations.length;
    }
    this.count(0, cellBits, cellSquares, cellSenders);
  }

  private count(pool: number, bits: number, squares: number, senders: number): void {
    if (squares === 0) return;
    this.indexSums[pool] += Math.min(1, (bits * bits) / (senders * squares));
    this.counts[pool]++;
  }
}
