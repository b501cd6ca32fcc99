import { sendsData } from '../../models/stations.js';
import { mostCommon, sum } from '../../models/statistics.js';
import { NS_PER_S } from '../../models/units.js';
import type { SearchParty } from '../../sim/agents/search/search-party.js';
import type { Searcher } from '../../sim/agents/search/searcher.js';
import { cellMbps, ownMbps } from '../../sim/agents/search/variant.js';
import type { Simulation } from '../../sim/network/simulation.js';
import type { Station } from '../../sim/mac/station.js';
import type { SearchOutcome, SearchStation, SearchStep } from './types.js';

type End = Omit<SearchOutcome, 'stations' | 'throughputMbps' | 'modelShare'> & {
  readonly stations: readonly Omit<SearchStation, 'heldWindow'>[];
};

interface Member {
  readonly station: Station;
  readonly searcher: Searcher;
}

/** The senders that have joined so far. */
function membersOf({ stations }: Simulation, { searchers }: SearchParty): Member[] {
  return stations.flatMap((station) => {
    const searcher = searchers.get(station.name);
    return searcher ? { station, searcher } : [];
  });
}

/** A search has ended when it has members, and each is done or gone. */
export function hasEnded(simulation: Simulation, party: SearchParty): boolean {
  const members = membersOf(simulation, party);
  return (
    members.length > 0 &&
    members.every(({ station, searcher }) => !station.present || searcher.doneS !== undefined)
  );
}

/** Where a search stands once it has ended, or reached its limit. */
export function endOfSearch(simulation: Simulation, party: SearchParty): End {
  const members = membersOf(simulation, party);
  const present = members.filter(({ station }) => station.present);
  const ended = hasEnded(simulation, party);
  const finished = ended && present.length > 0;
  const senders = simulation.stations.filter(({ spec }) => sendsData(spec.group));
  const windows = (present.length > 0 ? present.map(({ station }) => station) : senders).map(
    ({ window }) => window,
  );
  const witness = members
    .toSorted((a, b) => b.searcher.measurements.length - a.searcher.measurements.length)
    .at(0);
  return {
    window: mostCommon(windows) ?? 0,
    agreed: finished && windows.every((window) => window === windows[0]),
    airSeconds: finished
      ? Math.max(...present.map(({ searcher }) => searcher.doneS ?? 0))
      : simulation.nowNs / NS_PER_S,
    reachedLimit: !ended,
    messages: sum(simulation.stations.map(({ counters }) => counters.messages)),
    measuredBy: (witness?.station ?? senders[0]).name,
    steps: witness ? stepsOf(witness.searcher) : [],
    stations: members.map(({ station, searcher }) => ({
      name: station.name,
      window: station.window,
      rateMbps: station.link.rateMbps,
      records: [...searcher.findings().records],
      left: !station.present,
    })),
  };
}

function stepsOf(searcher: Searcher): SearchStep[] {
  const { records, fittedMbps } = searcher.findings();
  return searcher.measurements.map(({ step, window, timeS, observation }) => {
    const fitted = fittedMbps?.get(window);
    return {
      step,
      window,
      timeS,
      measuredS: observation.durationS,
      throughputMbps: ownMbps(observation),
      cellThroughputMbps: cellMbps(observation),
      ...(fitted === undefined ? {} : { fittedMbps: fitted }),
      record: records.includes(window),
    };
  });
}
