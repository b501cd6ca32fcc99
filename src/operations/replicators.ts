/** One replication of each task that simulates. Its outcome is plain data, which can pass between threads. */
import type { Group, Scenario } from '../../models/scenario.js';
import { sendsData } from '../../models/stations.js';
import { sum } from '../../models/statistics.js';
import { mbps, NS_PER_S, nsFromS } from '../../models/units.js';
import { DEFAULT_SEARCH } from '../../sim/agents/search/options.js';
import { SearchParty } from '../../sim/agents/search/search-party.js';
import { Simulation } from '../../sim/network/simulation.js';
import { DelayHistogram } from '../../sim/results/delay-histogram.js';
import { type Digest, digestOf } from '../../sim/results/digest.js';
import type { Measured } from '../../sim/results/figure-samples.js';
import type { History } from '../../sim/results/types.js';
import { Pacer } from './pacer.js';
import { endOfSearch, hasEnded } from './search-end.js';
import type { InternalOptions, SearchOutcome } from './types.js';

/** Runs the replication of this number, one at a time. Its `onProgress` gets the share done of that one. */
export type Replicator<Outcome> = (replication: number) => Promise<Outcome>;

export interface Outcomes {
  readonly run: Digest;
  readonly search: {
    readonly found: Omit<SearchOutcome, 'modelShare'>;
    readonly history: History | undefined;
    /** The senders that were present and delivered nothing after the search. */
    readonly silent: readonly string[];
  };
}

export type SimulatedTask = keyof Outcomes;

const HISTORY_SAMPLES = 100;
/** How often a search is asked whether it has ended, and its history's first interval. */
const CHECK_NS = NS_PER_S / 4;
/** A search's length is unknown, so progress takes this for half of it. */
const USUAL_NS = 30 * NS_PER_S;

const changesOverTime = (group: Group): boolean =>
  group.agents.length > 0 || group.joinS > 0 || group.leaveS !== undefined;

function runs(scenario: Scenario, options: InternalOptions): Replicator<Digest> {
  const { plugins, onEvent } = options;
  const warmupNs = nsFromS(scenario.warmupS);
  const endNs = warmupNs + nsFromS(scenario.durationS);
  const historyIntervalNs = scenario.stations.some(changesOverTime)
    ? Math.ceil(endNs / HISTORY_SAMPLES)
    : undefined;
  const pacer = new Pacer(options);
  const histograms = DelayHistogram.forStations(scenario);
  return async (replication) => {
    const firstOnly = replication === 0 ? { trace: onEvent, historyIntervalNs } : {};
    const simulation = new Simulation(scenario, { replication, plugins, ...firstOnly });
    const share = (): number => simulation.nowNs / endNs;
    await pacer.runUntil(simulation, warmupNs, share);
    simulation.startMeasuring(histograms);
    simulation.startSampling(endNs - warmupNs);
    await pacer.runUntil(simulation, endNs, share);
    return digestOf(scenario, simulation.finish(), replication === 0);
  };
}

const isSilent = ({ counters, radio }: Measured): boolean =>
  counters.successes === 0 && radio?.presentNs !== 0;

/** Each searches, and then runs on for `durationS` to measure what was found. */
function searches(scenario: Scenario, options: InternalOptions): Replicator<Outcomes['search']> {
  const { plugins, onEvent } = options;
  const settings = scenario.search ?? DEFAULT_SEARCH;
  const limitNs = nsFromS(settings.limitS);
  const pacer = new Pacer(options);
  return async (replication) => {
    const party = new SearchParty(scenario, settings);
    const firstOnly = replication === 0 ? { trace: onEvent, historyIntervalNs: CHECK_NS } : {};
    const simulation = new Simulation(scenario, { replication, plugins, extraAgent: party, ...firstOnly });
    const share = (): number => simulation.nowNs / (simulation.nowNs + USUAL_NS);
    while (simulation.nowNs < limitNs && !hasEnded(simulation, party)) {
      await pacer.runUntil(simulation, Math.min(limitNs, simulation.nowNs + CHECK_NS), share);
    }
    const { stations, ...end } = endOfSearch(simulation, party);

    simulation.startMeasuring();
    await pacer.runUntil(simulation, simulation.nowNs + nsFromS(scenario.durationS), share);
    const held = simulation.finish();
    const heldWindows = new Map(simulation.stations.map(({ name, window }) => [name, window]));
    return {
      found: {
        ...end,
        stations: stations.map((station) => ({
          ...station,
          heldWindow: heldWindows.get(station.name) ?? station.window,
        })),
        throughputMbps: mbps(sum(held.stations.map(({ counters }) => counters.bits)), held.durationNs),
      },
      history: held.history,
      silent: simulation.stations
        .filter(({ spec }, i) => sendsData(spec.group) && isSilent(held.stations[i]))
        .map(({ name }) => name),
    };
  };
}

export const REPLICATORS: {
  readonly [Task in SimulatedTask]: (
    scenario: Scenario,
    options: InternalOptions,
  ) => Replicator<Outcomes[Task]>;
} = { run: runs, search: searches };
