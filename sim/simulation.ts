import type { Group, Scenario } from '../models/scenario.js';
import { stationsOf } from '../models/stations.js';
import { nsFromS } from '../models/units.js';
import type { AgentDefinition } from './agent.js';
import { BUILT_IN_AGENTS } from './agents/index.js';
import { Context } from './context.js';
import { Medium } from './medium/medium.js';
import { type AgentChoice, attachAgents } from './radio/attach.js';
import { tracedSettings } from './radio/controls.js';
import { Counters } from './results/counters.js';
import { DelayHistogram } from './results/delay-histogram.js';
import { HistoryRecorder } from './results/history-recorder.js';
import type { Replication } from './results/summary.js';
import { Station } from './station/station.js';
import { offerTraffic } from './station/traffic.js';
import type { TraceSink } from './trace-event.js';

export interface Setup {
  /** Counts from 0, and names the random streams. */
  readonly replication?: number;
  readonly plugins?: readonly AgentDefinition[];
  /** An agent for every station, after its own. */
  readonly extraAgent?: AgentDefinition;
  readonly trace?: TraceSink;
  /** Keeps a history, sampled this often at first. */
  readonly historyIntervalNs?: number;
}

interface Baseline {
  readonly counters: Counters;
  readonly slots: number;
  readonly delays: DelayHistogram;
}

/** One replication of a scenario: run through the warm-up, `startMeasuring`, run on, and `finish`. */
export class Simulation {
  readonly stations: readonly Station[];
  private readonly context: Context;
  private readonly medium: Medium;
  private readonly recorder: HistoryRecorder | null;
  private baselines: readonly Baseline[] = [];
  private measuredFromNs = 0;

  constructor(scenario: Scenario, setup: Setup = {}) {
    const context = (this.context = new Context(scenario, setup.replication ?? 0, setup.trace ?? null));
    const { queue } = context;
    const medium = (this.medium = new Medium(context, scenario.stations));
    this.stations = stationsOf(scenario).map(
      (spec) => new Station(context, spec, medium.views[spec.groupIndex]),
    );
    const { historyIntervalNs } = setup;
    this.recorder = historyIntervalNs ? new HistoryRecorder(queue, this.stations, historyIntervalNs) : null;

    let from = 0;
    for (const group of scenario.stations) {
      const members = this.stations.slice(from, (from += group.count));
      const agents = agentsOf(group, setup);
      queue.at(nsFromS(group.joinS), () => {
        for (const station of members) this.join(station, agents);
      });
      if (group.leaveS === undefined) continue;
      queue.at(nsFromS(group.leaveS), () => {
        for (const station of members) this.leave(station);
      });
    }
  }

  get nowNs(): number {
    return this.context.queue.nowNs;
  }

  /** Runs every event before `timeNs`. */
  runUntil(timeNs: number): void {
    this.context.queue.runUntil(timeNs);
  }

  /** In a large cell, lend the `histograms` of the last replication: new ones pile up before they are collected. */
  startMeasuring(histograms = DelayHistogram.many(this.stations.length)): void {
    this.measuredFromNs = this.nowNs;
    this.medium.air.takeSpentNs();
    this.baselines = this.stations.map((station, i) => {
      const delays = (station.delays = histograms[i]);
      delays.clear();
      return { counters: new Counters().add(station.counters), slots: slotsSeenBy(station), delays };
    });
    this.context.trace?.({ timeNs: this.nowNs, type: 'measure' });
  }

  finish(): Replication {
    return {
      durationNs: this.nowNs - this.measuredFromNs,
      stations: this.stations.map((station, i) => {
        const baseline = this.baselines[i];
        const counters = new Counters().add(station.counters).add(baseline.counters, -1);
        // An attempt that spans the start counts, though its slot does not.
        const slots = Math.max(1, counters.attempts, slotsSeenBy(station) - baseline.slots);
        const queued = station.frames === null ? 0 : counters.successes;
        return {
          counters,
          delays: baseline.delays,
          tau: counters.attempts / slots,
          queued,
          final: station.settings,
        };
      }),
      spentNs: this.medium.air.takeSpentNs(),
      history: this.recorder?.history(),
    };
  }

  private join(station: Station, agents: readonly AgentChoice[]): void {
    const { context } = this;
    const { traffic } = station.spec.group;
    station.present = true;
    context.trace?.({ timeNs: this.nowNs, type: 'join', station: station.name, ...tracedSettings(station) });
    if ('loadMbps' in traffic) offerTraffic(context, station, traffic);
    if (agents.length > 0) attachAgents(context, station, agents, this.recorder);
    station.begin();
  }

  private leave(station: Station): void {
    station.present = false;
    this.context.trace?.({ timeNs: this.nowNs, type: 'leave', station: station.name });
  }
}

const slotsSeenBy = ({ view }: Station): number => view.idleSlots + view.busyPeriods;

function agentsOf(group: Group, { plugins = [], extraAgent }: Setup): AgentChoice[] {
  const choices = group.agents.map(({ kind, ...options }) => {
    const definition = [...BUILT_IN_AGENTS, ...plugins].find(({ name }) => name === kind);
    if (definition === undefined)
      throw new Error(`the scenario was validated with an agent "${kind}" that is missing`);
    return { definition, options };
  });
  return extraAgent === undefined ? choices : [...choices, { definition: extraAgent, options: {} }];
}
