import type { Scenario, SearchSettings } from '../../models/scenario.js';
import { estimateOf, sum } from '../../models/statistics.js';
import { mbps, NS_PER_S, nsFromS } from '../../models/units.js';
import { DEFAULT_SEARCH } from '../../sim/agents/search/options.js';
import { SearchParty } from '../../sim/agents/search/search-party.js';
import type { History } from '../../sim/results/types.js';
import { Simulation } from '../../sim/network/simulation.js';
import { VERSION } from '../version.js';
import { Pacer } from './pacer.js';
import { endOfSearch, hasEnded } from './search-end.js';
import { Yardstick } from './search-yardstick.js';
import type { InternalOptions, SearchOutcome, SearchResult } from './types.js';

/** How often the search is asked whether it has ended, and the history's first interval. */
const CHECK_NS = NS_PER_S / 4;
/** A search's length is unknown, so progress takes this for half of it. */
const USUAL_NS = 30 * NS_PER_S;

export async function searchScenario(given: Scenario, options: InternalOptions = {}): Promise<SearchResult> {
  const settings = given.search ?? DEFAULT_SEARCH;
  const yardstick = new Yardstick(given);
  const pacer = new Pacer(options);
  const searches: SearchOutcome[] = [];
  const throughput = (): SearchResult['throughputMbps'] =>
    estimateOf(searches.map((one) => one.throughputMbps));
  const noHistory: History = { timeS: [], stations: [], changes: [], changesOmitted: 0 };
  const tally = { searches, history: noHistory };
  options.resume?.(tally, given);
  while (searches.length < given.replications || options.wantsMore?.(throughput(), searches.length)) {
    const found = await searchOnce(given, settings, searches.length, pacer, options);
    const { window, airSeconds } = found.outcome;
    searches.push({ ...found.outcome, modelShare: yardstick.shareOf(window, airSeconds) });
    tally.history = found.history ?? tally.history;
  }
  const { history } = tally;
  options.onProgress?.(1);
  return {
    version: VERSION,
    scenario: { ...given, replications: searches.length, search: settings },
    variant: settings.variant,
    model: yardstick.bestAt(searches[0].airSeconds),
    searches,
    throughputMbps: throughput(),
    history,
    notes: yardstick.notes(searches, history),
  };
}

/** Searches, and then runs on for `durationS` to measure what was found. */
async function searchOnce(
  scenario: Scenario,
  settings: SearchSettings,
  replication: number,
  pacer: Pacer,
  { plugins, onEvent }: InternalOptions,
): Promise<{ outcome: Omit<SearchOutcome, 'modelShare'>; history: History | undefined }> {
  const party = new SearchParty(scenario, settings);
  const firstOnly = replication === 0 ? { trace: onEvent, historyIntervalNs: CHECK_NS } : {};
  const simulation = new Simulation(scenario, { replication, plugins, extraAgent: party, ...firstOnly });
  const share = (): number =>
    Math.min(1, (replication + simulation.nowNs / (simulation.nowNs + USUAL_NS)) / scenario.replications);

  const limitNs = nsFromS(settings.limitS);
  while (simulation.nowNs < limitNs && !hasEnded(simulation, party)) {
    await pacer.runUntil(simulation, Math.min(limitNs, simulation.nowNs + CHECK_NS), share);
  }
  const { stations, ...end } = endOfSearch(simulation, party);

  simulation.startMeasuring();
  await pacer.runUntil(simulation, simulation.nowNs + nsFromS(scenario.durationS), share);
  const held = simulation.finish();
  const heldWindows = new Map(simulation.stations.map(({ name, window }) => [name, window]));
  return {
    outcome: {
      ...end,
      stations: stations.map((station) => ({
        ...station,
        heldWindow: heldWindows.get(station.name) ?? station.window,
      })),
      throughputMbps: mbps(sum(held.stations.map(({ counters }) => counters.bits)), held.durationNs),
    },
    history: held.history,
  };
}
