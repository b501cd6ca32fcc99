import type { Scenario } from '../../models/scenario.js';
import { isOffered } from '../../models/stations.js';
import { sum } from '../../models/statistics.js';
import { NS_PER_MS } from '../../models/units.js';
import { ZERO } from '../kernel/zero.js';
import type { DelayDistribution } from './types.js';

/** With 128 bins an octave, no value lies more than 0.4% from the middle of its bin. */
const PER_OCTAVE = 128;
/** A bin's number is the exponent and the first 7 bits of the fraction of its values, as 32-bit floats. */
const SHIFT = 16;
const FLOAT = new Float32Array(1);
const BITS = new Int32Array(FLOAT.buffer);
/** Bins have 32 bits until one holds more frames than this. In a large cell, their size decides how often they miss the cache. */
const NARROW_FRAMES = 0xffff_ffff;

type Bins = Uint32Array | Float64Array;
const NO_BINS: Bins = new Uint32Array(0);

/** The shares of frames at which a distribution is given: every 5%, and more finely at its ends. */
const SHARES = [
  0.01,
  ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20),
  ...[0.97, 0.98, 0.99, 0.995, 0.998, 0.999, 0.9995, 0.9998, 0.9999],
];

function binOf(delayNs: number): number {
  FLOAT[0] = delayNs;
  return BITS[0] >> SHIFT;
}

function middleNs(bin: number): number {
  BITS[0] = (bin << SHIFT) | (1 << (SHIFT - 1));
  return FLOAT[0];
}

/** Of delivered frames: from the head of the queue to the end of the ACK; and with offered load, from arrival. */
export interface Delays {
  readonly access: DelayHistogram;
  readonly total: DelayHistogram | null;
}

/** What is left of a histogram that has passed between threads. */
export interface DelayCounts {
  /** The frames in each bin, from `firstBin` on. */
  readonly bins: Bins;
  readonly firstBin: number;
  readonly shortestNs: number;
  readonly longestNs: number;
}

/** Delays in bins of equal relative width. It holds only the octaves that they span, however long the run is. */
export class DelayHistogram implements DelayCounts {
  bins = NO_BINS;
  firstBin = 0;
  shortestNs = Infinity;
  longestNs = ZERO;

  static forStations({ stations: groups }: Scenario): Delays[] {
    return groups.flatMap(({ count, traffic }) =>
      Array.from({ length: count }, () => ({
        access: new DelayHistogram(),
        total: isOffered(traffic) ? new DelayHistogram() : null,
      })),
    );
  }

  add(delayNs: number, frames = 1): void {
    if (delayNs < this.shortestNs || delayNs > this.longestNs) this.include(delayNs);
    this.count(binOf(delayNs), frames);
  }

  clear(): void {
    if (this.longestNs > 0) this.bins.fill(0);
    this.shortestNs = Infinity;
    this.longestNs = ZERO;
  }

  merge({ bins, firstBin, shortestNs, longestNs }: DelayCounts): void {
    if (longestNs === 0) return;
    this.include(shortestNs);
    this.include(longestNs);
    for (let bin = binOf(shortestNs), last = binOf(longestNs); bin <= last; bin++)
      this.count(bin, bins[bin - firstBin]);
  }

  /** Those that some frame lies beyond. Undefined if there are none. */
  quantiles(): Omit<DelayDistribution, 'of'> | undefined {
    const frames = sum([...this.bins]);
    const shares = SHARES.filter((share) => share * frames <= frames - 1);
    if (frames === 0 || shares.length === 0) return undefined;
    return { frames, shares, withinMs: shares.map((share) => this.rankNs(share * frames) / NS_PER_MS) };
  }

  /** The least delay that `rank` of the values do not exceed, within 0.4%, and never outside the values seen. */
  rankNs(rank: number): number {
    const { bins } = this;
    // A share of a count may come out just above the whole number that it is on paper.
    const wanted = Math.ceil(rank * (1 - 4 * Number.EPSILON));
    let index = 0;
    for (let seen = bins[0]; seen < wanted && index < bins.length - 1;) seen += bins[++index];
    return Math.min(this.longestNs, Math.max(this.shortestNs, middleNs(this.firstBin + index)));
  }

  private count(bin: number, frames: number): void {
    const index = bin - this.firstBin;
    const total = this.bins[index] + frames;
    if (total > NARROW_FRAMES && this.bins instanceof Uint32Array) this.bins = Float64Array.from(this.bins);
    this.bins[index] = total;
  }

  /** Widens the range of the values, and adds the whole octaves that the bins lack. */
  private include(delayNs: number): void {
    this.shortestNs = Math.min(this.shortestNs, delayNs);
    this.longestNs = Math.max(this.longestNs, delayNs);
    const octave = binOf(delayNs) & -PER_OCTAVE;
    const { bins } = this;
    const firstBin = bins.length === 0 ? octave : this.firstBin;
    const from = Math.min(firstBin, octave);
    const to = Math.max(firstBin + bins.length, octave + PER_OCTAVE);
    if (to - from === bins.length) return;
    this.bins = bins instanceof Uint32Array ? new Uint32Array(to - from) : new Float64Array(to - from);
    this.bins.set(bins, firstBin - from);
    this.firstBin = from;
  }
}
