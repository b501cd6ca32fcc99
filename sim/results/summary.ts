import type { Scenario } from '../../models/scenario.js';
import { type StationSpec, stationsOf } from '../../models/stations.js';
import { type Estimate, jainFairness, Sample, sum } from '../../models/statistics.js';
import type { Settings } from '../agent.js';
import { Counters } from './counters.js';
import { DelayHistogram } from './delay-histogram.js';
import { FigureSamples, type Measured } from './figure-samples.js';
import type { CellResult, History, TimeShares } from './types.js';

/** What one replication measured. */
export interface Replication {
  readonly durationNs: number;
  readonly stations: readonly (Measured & { readonly final: Settings })[];
  readonly spentNs: TimeShares<number>;
  readonly history: History | undefined;
}

const USES = ['idle', 'success', 'collision', 'channelError', 'message'] as const;

/** The figures of several stations together, and how fairly they share. */
class Pool {
  readonly samples = new FigureSamples();
  readonly fairness = new Sample();

  add(stations: readonly Measured[], durationNs: number, cellAirtimeNs: number): void {
    const counters = new Counters();
    const delays = new DelayHistogram();
    for (const station of stations) {
      counters.add(station.counters);
      delays.merge(station.delays);
    }
    const tau = sum(stations.map((station) => station.tau)) / stations.length;
    const queued = sum(stations.map((station) => station.queued));
    this.samples.add({ counters, delays, tau, queued }, durationNs, cellAirtimeNs);
    this.fairness.add(jainFairness(stations.map((station) => station.counters.bits)));
  }
}

/** Turns replications into estimates, one at a time, keeping none of them. */
export class Summary {
  private readonly specs: readonly StationSpec[];
  private readonly cell = new Pool();
  private readonly groups: readonly Pool[];
  private readonly stations: readonly FigureSamples[];
  private readonly shares = USES.map(() => new Sample());
  private first: { readonly finals: readonly Settings[]; readonly history: History | undefined } | undefined;

  constructor(private readonly scenario: Scenario) {
    this.specs = stationsOf(scenario);
    this.groups = scenario.stations.map(() => new Pool());
    this.stations = this.specs.map(() => new FigureSamples());
  }

  get throughputMbps(): Estimate {
    return this.cell.samples.estimate('throughputMbps');
  }

  add({ durationNs, stations, spentNs, history }: Replication): void {
    this.first ??= { finals: stations.map((station) => station.final), history };
    const airtimeNs = sum(stations.map((station) => station.counters.airtimeNs));
    this.cell.add(stations, durationNs, airtimeNs);
    let from = 0;
    for (const [i, { count }] of this.scenario.stations.entries()) {
      this.groups[i].add(stations.slice(from, (from += count)), durationNs, airtimeNs);
    }
    for (const [i, station] of stations.entries()) this.stations[i].add(station, durationNs, airtimeNs);
    const accountedNs = sum(USES.map((use) => spentNs[use]));
    if (accountedNs > 0)
      for (const [i, use] of USES.entries()) this.shares[i].add(spentNs[use] / accountedNs);
  }

  result(): CellResult {
    if (this.first === undefined) throw new Error('a summary needs a replication');
    const { finals, history } = this.first;
    const [idle, success, collision, channelError, message] = this.shares.map((share) => share.estimate());
    return {
      ...this.cell.samples.figures(),
      jainFairness: this.cell.fairness.estimate(),
      timeShares: { idle, success, collision, channelError, message },
      groups: this.scenario.stations.map(({ name, count }, i) => ({
        name,
        count,
        ...this.groups[i].samples.figures(),
        jainFairness: this.groups[i].fairness.estimate(),
      })),
      stations: this.specs.map(({ name, group, channel: { snrDb } }, i) => ({
        name,
        group: group.name,
        ...(snrDb === undefined ? {} : { snrDb }),
        ...this.stations[i].figures(),
        final: finals[i],
      })),
      ...(history === undefined ? {} : { history }),
    };
  }
}
