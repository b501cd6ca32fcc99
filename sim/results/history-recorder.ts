import { LIMITS } from '../../models/limits.js';
import type { StationSpec } from '../../models/stations.js';
import { mbps, NS_PER_S } from '../../models/units.js';
import type { Settings } from '../agent.js';
import type { EventQueue } from '../kernel/event-queue.js';
import type { Counters } from './counters.js';
import type { Change, History } from './types.js';

/** On reaching this, every other sample goes and the interval doubles. */
const MOST_SAMPLES = 200;
/** For each kind of agent, so that a busy one cannot crowd out the rest. */
const MOST_CHANGES = 1000;

interface Station {
  readonly name: string;
  readonly spec: StationSpec;
  readonly settings: Settings;
  readonly counters: Counters;
}

interface Snapshot {
  readonly timeNs: number;
  readonly stations: readonly { readonly settings: Settings; readonly bits: number }[];
}

/** Samples stations over time, and keeps their agents' changes, in bounded memory. */
export class HistoryRecorder {
  private readonly stations: readonly Station[];
  private snapshots: Snapshot[] = [];
  private readonly changes: Change[] = [];
  private readonly changesByAgent = new Map<string, number>();
  private changesOmitted = 0;

  constructor(
    private readonly queue: EventQueue,
    stations: readonly Station[],
    private intervalNs: number,
  ) {
    this.stations = someOfEachGroup(stations);
    this.expect();
  }

  record(change: Change): void {
    const count = this.changesByAgent.get(change.agent) ?? 0;
    this.changesByAgent.set(change.agent, count + 1);
    if (count < MOST_CHANGES) this.changes.push(change);
    else this.changesOmitted++;
  }

  history(): History {
    const snapshots = [...this.snapshots, this.snapshot()];
    return {
      timeS: snapshots.map(({ timeNs }) => timeNs / NS_PER_S),
      stations: this.stations.map(({ name, spec }, i) => {
        const settings = snapshots.map(({ stations }) => stations[i].settings);
        return {
          name,
          group: spec.group.name,
          window: settings.map(({ window }) => window),
          rateMbps: settings.map(({ rateMbps }) => rateMbps),
          airtimeUs: settings.map(({ airtimeUs }) => airtimeUs),
          throughputMbps: snapshots.map(({ timeNs, stations }, k) => {
            const before = k === 0 ? undefined : snapshots[k - 1];
            return mbps(stations[i].bits - (before?.stations[i].bits ?? 0), timeNs - (before?.timeNs ?? 0));
          }),
        };
      }),
      changes: this.changes,
      changesOmitted: this.changesOmitted,
    };
  }

  private snapshot(): Snapshot {
    const stations = this.stations.map(({ settings, counters }) => ({ settings, bits: counters.bits }));
    return { timeNs: this.queue.nowNs, stations };
  }

  private expect(): void {
    this.queue.at(this.queue.nowNs + this.intervalNs, () => {
      if (this.snapshots.push(this.snapshot()) === MOST_SAMPLES) {
        this.snapshots = this.snapshots.filter((_, k) => k % 2 === 1);
        this.intervalNs *= 2;
      }
      this.expect();
    });
  }
}

/** All stations; in a cell too large for that, those with agents and the first of every other group. */
function someOfEachGroup(stations: readonly Station[]): readonly Station[] {
  if (stations.length <= LIMITS.stationsWithAgents) return stations;
  return stations.filter(
    ({ spec: { group } }, i) => group.agents.length > 0 || i === 0 || stations[i - 1].spec.group !== group,
  );
}
