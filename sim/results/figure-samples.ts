import { type Estimate, Sample } from '../../models/statistics.js';
import { mbps, NS_PER_MS } from '../../models/units.js';
import { Counters } from './counters.js';
import type { DelayHistogram, Delays } from './delay-histogram.js';
import type { Figures } from './types.js';

/** What one station, or several together, did in one replication's measured time. */
export interface Measured {
  readonly counters: Counters;
  readonly delays: Delays;
  readonly tau: number;
  /** Delivered frames that came through a queue. */
  readonly queued: number;
  /** Means over the stations: how long one was in the cell, had a frame on the air around it, and sent. */
  readonly radio?: { readonly presentNs: number; readonly busyNs: number; readonly sendingNs: number };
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
  'delayMs',
  'delayP50Ms',
  'delayP95Ms',
  'delayP99Ms',
  'receivedMbps',
  'sendingShare',
  'receivingShare',
  'idleShare',
] as const;

type Name = (typeof ALWAYS)[number] | (typeof WHERE_DEFINED)[number];

/** The figures of one station, group or cell over replications. A ratio of nothing to nothing is left out. */
export class FigureSamples {
  private readonly totals = new Counters();
  private readonly samples: Partial<Record<Name, Sample>> = {};

  /** What stations receive is given only where some group is `addressed`. */
  constructor(private readonly addressed: boolean) {}

  add({ counters, delays, tau, queued, radio }: Measured, durationNs: number, cellAirtimeNs: number): void {
    const { attempts, successes, drops } = counters;
    const dataFailures = counters.dataCollisions + counters.channelErrors - counters.rtsErrors;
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
    if (this.addressed) this.put('receivedMbps', mbps(counters.receivedBits, durationNs));
    if (radio) this.addRadioTime(radio, durationNs);
    if (delays.total !== null && queued > 0) this.addDelays(delays.total, queued, counters.totalDelayNs);
    if (successes === 0) return;
    this.put('accessDelayMs', counters.delayNs / successes / NS_PER_MS);
    this.put('accessDelayP95Ms', delays.access.rankNs(0.95 * successes) / NS_PER_MS);
    this.put('accessDelayP99Ms', delays.access.rankNs(0.99 * successes) / NS_PER_MS);
  }

  estimate(name: Name): Estimate {
    return this.samples[name]?.estimate() ?? { mean: 0, ci95: null };
  }

  figures(): Figures {
    const { attempts, successes, collisions, channelErrors, lostAcks, drops, arrivals, overflows } =
      this.totals;
    const names = [...ALWAYS, ...WHERE_DEFINED.filter((name) => name in this.samples)];
    const estimates = Object.fromEntries(names.map((name) => [name, this.estimate(name)]));
    return {
      ...(estimates as Record<Name, Estimate>),
      attempts,
      successes,
      collisions,
      channelErrors,
      lostAcks,
      drops,
      arrivals,
      overflows,
    };
  }

  private addDelays(delays: DelayHistogram, count: number, sumNs: number): void {
    this.put('delayMs', sumNs / count / NS_PER_MS);
    this.put('delayP50Ms', delays.rankNs(0.5 * count) / NS_PER_MS);
    this.put('delayP95Ms', delays.rankNs(0.95 * count) / NS_PER_MS);
    this.put('delayP99Ms', delays.rankNs(0.99 * count) / NS_PER_MS);
  }

  /** A frame counts as sent when its attempt ends, so at the edges of a short run it can outweigh the busy time. */
  private addRadioTime(
    { presentNs, busyNs, sendingNs }: NonNullable<Measured['radio']>,
    durationNs: number,
  ): void {
    this.put('sendingShare', Math.min(sendingNs, busyNs) / durationNs);
    this.put('receivingShare', Math.max(0, busyNs - sendingNs) / durationNs);
    this.put('idleShare', (presentNs - busyNs) / durationNs);
  }

  private put(name: Name, value: number): void {
    if (!Number.isNaN(value)) (this.samples[name] ??= new Sample()).add(value);
  }
}
