import type { Scenario } from '../../models/scenario.js';
import { isOffered } from '../../models/stations.js';
import { ZERO } from '../kernel/zero.js';

const UNIT_NS = 1024;
/** 16 bins an octave, so a bin is at most 6.25% wide. The last holds all from 35 minutes up. */
const OCTAVE_BITS = 4;
const PER_OCTAVE = 1 << OCTAVE_BITS;
const LARGEST = 0x7fffffff;
const BINS = (32 - OCTAVE_BITS) * PER_OCTAVE;

function lowerEdgeNs(bin: number): number {
  const octave = bin >> OCTAVE_BITS;
  return UNIT_NS * (octave === 0 ? bin : (PER_OCTAVE + (bin % PER_OCTAVE)) * 2 ** (octave - 1));
}

/** Of delivered frames: from the head of the queue to the end of the ACK; and with offered load, from arrival. */
export interface Delays {
  readonly access: DelayHistogram;
  readonly total: DelayHistogram | null;
}

/** Delays in bins of equal relative width: memory does not grow with a run's length. */
export class DelayHistogram {
  private longestNs = ZERO;

  constructor(private readonly bins: Float64Array = new Float64Array(BINS)) {}

  /** Those of a scenario's stations, in one allocation. */
  static forStations({ stations: groups }: Scenario): Delays[] {
    const loaded = groups.flatMap(({ count, traffic }) => Array<boolean>(count).fill(isOffered(traffic)));
    const all = new Float64Array((loaded.length + loaded.filter(Boolean).length) * BINS);
    let from = 0;
    const next = (): DelayHistogram => new DelayHistogram(all.subarray(from, (from += BINS)));
    return loaded.map((queued) => ({ access: next(), total: queued ? next() : null }));
  }

  add(delayNs: number): void {
    const units = Math.min(LARGEST, delayNs / UNIT_NS) | 0;
    const shift = 31 - OCTAVE_BITS - Math.clz32(units | PER_OCTAVE);
    this.bins[(shift << OCTAVE_BITS) + (units >> shift)]++;
    if (delayNs > this.longestNs) this.longestNs = delayNs;
  }

  clear(): void {
    if (this.longestNs > 0) this.bins.fill(0);
    this.longestNs = ZERO;
  }

  merge(other: DelayHistogram): void {
    if (other.longestNs === 0) return;
    for (let bin = 0; bin < BINS; bin++) this.bins[bin] += other.bins[bin];
    this.longestNs = Math.max(this.longestNs, other.longestNs);
  }

  /** The delay that `rank` of the values do not exceed, taken as even within its bin. */
  rankNs(rank: number): number {
    let below = 0;
    let bin = 0;
    while (bin < BINS - 1 && below + this.bins[bin] < rank) below += this.bins[bin++];
    const fromNs = lowerEdgeNs(bin);
    const toNs = bin === BINS - 1 ? this.longestNs : Math.min(this.longestNs, lowerEdgeNs(bin + 1));
    return fromNs + ((toNs - fromNs) * (rank - below)) / this.bins[bin];
  }
}
