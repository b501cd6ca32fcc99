import { LIMITS } from '../../models/limits.js';
import { DCF_AIFSN } from '../../models/phy.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { stationName } from '../../models/stations.js';
import type { Problem } from '../input/problem.js';
import { suggest } from '../input/suggest.js';
import { show } from '../input/values.js';

function* nameProblems({ stations }: Scenario): Generator<Problem> {
  const seen = new Set<string>();
  for (const [index, { name }] of stations.entries()) {
    if (seen.has(name)) {
      yield { path: ['stations', index, 'name'], message: `two groups are named ${show(name)}. Rename one.` };
    }
    seen.add(name);
  }
}

function* hiddenProblems({ stations, mac }: Scenario): Generator<Problem> {
  const names = new Set(stations.map(({ name }) => name));
  const hidden = new Set<string>();
  for (const [index, { name, hiddenFrom }] of stations.entries()) {
    if (hiddenFrom.length === 0) continue;
    const path = ['stations', index, 'hiddenFrom'];
    const stranger = hiddenFrom.find((other) => !names.has(other));
    for (const each of [name, ...hiddenFrom]) hidden.add(each);
    let message: string | undefined;
    if (stranger !== undefined) {
      message = `no group is named ${show(stranger)}. ${suggest(
        stranger,
        [...names].filter((other) => other !== name),
      )}`;
    } else if (hiddenFrom.includes(name)) {
      message = 'a group cannot be hidden from itself. Split it into groups that are hidden from each other.';
    } else if (mac.timing === 'slotted') {
      message = 'in slotted timing all stations hear each other. Remove it, or set mac.timing to standard.';
    } else if (hidden.size > LIMITS.hiddenGroups) {
      message = `more groups are hidden from another than the limit of ${LIMITS.hiddenGroups}. Merge some.`;
    }
    if (message) yield { path, message };
    if (hidden.size > LIMITS.hiddenGroups) return;
  }
}

function* slottedProblems({ stations, mac }: Scenario): Generator<Problem> {
  if (mac.timing !== 'slotted') return;
  const message = 'in slotted timing all stations resume together. Remove it, or set mac.timing to standard.';
  if (mac.eifs) yield { path: ['mac', 'eifs'], message };
  for (const [index, { aifsn = DCF_AIFSN }] of stations.entries()) {
    if (aifsn !== DCF_AIFSN) yield { path: ['stations', index, 'aifsn'], message };
  }
}

/** Blames the group at which the count of such stations passes the limit. */
function* countProblems(
  groups: readonly Group[],
  counts: (group: Group) => boolean,
  limit: number,
  what: string,
): Generator<Problem> {
  let total = 0;
  for (const [index, group] of groups.entries()) {
    total += counts(group) ? group.count : 0;
    if (total <= limit) continue;
    yield {
      path: ['stations', index, 'count'],
      message: `this makes ${total} ${what}, above the limit of ${limit}. Use fewer.`,
    };
    return;
  }
}

function* timeProblems({ warmupS, durationS, search }: Scenario): Generator<Problem> {
  const limit = `above the limit of ${LIMITS.simulatedS} s. Shorten it, and add replications.`;
  const totalS = warmupS + durationS;
  if (totalS > LIMITS.simulatedS) {
    yield {
      path: [warmupS > durationS ? 'warmupS' : 'durationS'],
      message: `warm-up and measured time make ${totalS} s, ${limit}`,
    };
  } else if (search && totalS + search.limitS > LIMITS.simulatedS) {
    yield {
      path: ['search', 'limitS'],
      message: `warm-up, search and measured time make ${totalS + search.limitS} s, ${limit}`,
    };
  }
}

function* coordinatorProblems({ stations, search }: Scenario): Generator<Problem> {
  const coordinator = search?.coordinator;
  if (coordinator === undefined) return;
  const index = Number(/\d+$/.exec(coordinator)?.[0]);
  const holds = ({ name, count }: Group): boolean =>
    name === coordinator || (index < count && stationName(name, index) === coordinator);
  if (stations.some(holds)) return;
  const known = stations.flatMap(({ name, count }) => [name, stationName(name, count - 1)]);
  const message = `no station or group is named ${show(coordinator)}. Stations count from 0. ${suggest(coordinator, known)}`;
  yield { path: ['search', 'coordinator'], message };
}

/** What is impossible between groups, or between a group and the cell's settings. */
export function* cellProblems(scenario: Scenario): Generator<Problem> {
  const { stations, search } = scenario;
  yield* slottedProblems(scenario);
  yield* nameProblems(scenario);
  yield* hiddenProblems(scenario);
  yield* countProblems(stations, () => true, LIMITS.stations, 'stations');
  yield* countProblems(
    stations,
    ({ at }) => at !== undefined,
    LIMITS.positionedStations,
    'stations with positions',
  );
  const hasAgents = ({ agents }: Group): boolean => search !== undefined || agents.length > 0;
  yield* countProblems(
    stations,
    hasAgents,
    LIMITS.stationsWithAgents,
    `stations ${search ? 'in a search' : 'with agents'}`,
  );
  yield* timeProblems(scenario);
  yield* coordinatorProblems(scenario);
}
