import { type Estimate, Sample } from '../../models/statistics.js';
import { mbps, NS_PER_MS } from '../../models/units.js';
import { Counters } from './counters.js';
import type { DelayHistogram } from './delay-histogram.js';
import type { Figures } from './types.js';

/** What one station, or several together, did in one replication's measured time. */
export interface Measured {
  readonly counters: Counters;
  readonly delays: DelayHistogram;
  readonly tau: number;
  /** Delivered frames that came through a queue. */
  readonly queued: number;
}

const ALWAYS = [
  'throughputMbps',
  'dataFailureProbability',
  'failureProbability',
  'collisionProbability',
  'tau',
  'dropProbability',
  'airtimeShare',
] as const;

const WHERE_DEFINED = [
  'accessDelayMs',
  'accessDelayP95Ms',
  'accessDelayP99Ms',
  'queueDelayMs',
  'queueLossProbability',
] as const;

type Name = (typeof ALWAYS)[number] | (typeof WHERE_DEFINED)[number];

/** The figures of one station, group or cell over replications. A ratio of nothing to nothing is left out. */
export class FigureSamples {
  private readonly totals = new Counters();
  private readonly samples: Partial<Record<Name, Sample>> = {};

  add({ counters, delays, tau, queued }: Measured, durationNs: number, cellAirtimeNs: number): void {
    const { attempts, successes, drops } = counters;
    const dataFailures = counters.dataCollisions + counters.channelErrors;
    this.totals.add(counters);
    this.put('throughputMbps', mbps(counters.bits, durationNs));
    this.put('dataFailureProbability', dataFailures / (dataFailures + successes));
    this.put('failureProbability', (attempts - successes) / attempts);
    this.put('collisionProbability', counters.collisions / attempts);
    this.put('tau', tau);
    this.put('dropProbability', drops / (drops + successes));
    this.put('airtimeShare', counters.airtimeNs / cellAirtimeNs);
    this.put('queueDelayMs', counters.queueDelayNs / queued / NS_PER_MS);
    this.put('queueLossProbability', counters.overflows / counters.arrivals);
    if (successes === 0) return;
    this.put('accessDelayMs', counters.delayNs / successes / NS_PER_MS);
    this.put('accessDelayP95Ms', delays.rankNs(0.95 * successes) / NS_PER_MS);
    this.put('accessDelayP99Ms', delays.rankNs(0.99 * successes) / NS_PER_MS);
  }

  estimate(name: Name): Estimate {
    return this.samples[name]?.estimate() ?? { mean: 0, ci95: null };
  }

  figures(): Figures {
    const { attempts, successes, collisions, channelErrors, drops, arrivals, overflows } = this.totals;
    const names = [...ALWAYS, ...WHERE_DEFINED.filter((name) => name in this.samples)];
    const estimates = Object.fromEntries(names.map((name) => [name, this.estimate(name)]));
    return {
      ...(estimates as Record<Name, Estimate>),
      attempts,
      successes,
      collisions,
      channelErrors,
      drops,
      arrivals,
      overflows,
    };
  }

  private put(name: Name, value: number): void {
    if (!Number.isNaN(value)) (this.samples[name] ??= new Sample()).add(value);
  }
}
