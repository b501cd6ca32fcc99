import type { Scenario } from '../../models/scenario.js';
import { membersByGroup, sendsData, type StationSpec, stationsOf } from '../../models/stations.js';
import { type Estimate, jainFairness, Sample, sum } from '../../models/statistics.js';
import type { Settings } from '../agent.js';
import { Counters } from './counters.js';
import { DelayHistogram } from './delay-histogram.js';
import { FigureSamples, type Measured } from './figure-samples.js';
import type { CellResult, History, TimeShares } from './types.js';

export interface StationMeasured extends Measured {
  readonly final: Settings;
}

/** What one replication measured. */
export interface Replication {
  readonly durationNs: number;
  readonly stations: readonly StationMeasured[];
  readonly spentNs: TimeShares<number>;
  readonly history: History | undefined;
}

const USES = ['idle', 'success', 'collision', 'channelError', 'message'] as const;

/** The figures of several stations together, and how fairly those that send share. */
class Pool {
  readonly samples: FigureSamples;
  readonly fairness = new Sample();

  constructor(
    private readonly specs: readonly StationSpec[],
    addressed: boolean,
  ) {
    this.samples = new FigureSamples(addressed);
  }

  add(stations: readonly Measured[], durationNs: number, cellAirtimeNs: number): void {
    const counters = new Counters();
    const delays = { access: new DelayHistogram(), total: new DelayHistogram() };
    for (const station of stations) {
      counters.add(station.counters);
      delays.access.merge(station.delays.access);
      if (station.delays.total) delays.total.merge(station.delays.total);
    }
    const senders = stations.filter((_, index) => sendsData(this.specs[index].group));
    const tau = sum(senders.map((station) => station.tau)) / senders.length;
    const queued = sum(stations.map((station) => station.queued));
    const mean = (key: keyof NonNullable<Measured['radio']>): number =>
      sum(stations.map(({ radio }) => radio?.[key] ?? NaN)) / stations.length;
    const radio = { presentNs: mean('presentNs'), busyNs: mean('busyNs'), sendingNs: mean('sendingNs') };
    this.samples.add({ counters, delays, tau, queued, radio }, durationNs, cellAirtimeNs);
    this.fairness.add(jainFairness(senders.map((station) => station.counters.bits)));
  }
}

/** Turns replications into estimates, one at a time, keeping none of them. */
export class Summary {
  private readonly specs: readonly StationSpec[];
  private readonly cell: Pool;
  private readonly groups: readonly Pool[];
  private readonly stations: readonly FigureSamples[];
  private readonly shares = USES.map(() => new Sample());
  private first: { readonly finals: readonly Settings[]; readonly history: History | undefined } | undefined;

  constructor(private readonly scenario: Scenario) {
    this.specs = stationsOf(scenario);
    const addressed = scenario.stations.some(({ to }) => to !== undefined);
    this.cell = new Pool(this.specs, addressed);
    this.groups = Array.from(membersByGroup(this.specs).values(), (members) => new Pool(members, addressed));
    this.stations = this.specs.map(() => new FigureSamples(addressed));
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
      stations: this.specs.map(({ name, group, channel: { snrDb }, site }, i) => ({
        name,
        group: group.name,
        ...(snrDb === undefined ? {} : { snrDb }),
        ...(site && { at: site.at }),
        ...this.stations[i].figures(),
        final: finals[i],
      })),
      ...(history === undefined ? {} : { history }),
    };
  }
}
