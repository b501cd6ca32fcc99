import { LIMITS } from '../../models/limits.js';
import { DCF_AIFSN } from '../../models/phy.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { groupOfStation, stationName } from '../../models/stations.js';
import { takesPart } from '../../sim/agents/search/search-party.js';
import type { Problem } from '../input/problem.js';
import { suggest } from '../input/suggest.js';
import { show } from '../input/values.js';
import { explainStranger } from './group-names.js';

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
      message = explainStranger(
        stranger,
        [...names].filter((other) => other !== name),
      );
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
  const { aifsn: first = DCF_AIFSN } = stations[0];
  const standard = 'or set mac.timing to standard.';
  for (const [index, { aifsn = DCF_AIFSN, txopUs, queueOf }] of stations.entries()) {
    const problem = (key: string, cause: string): Problem => ({
      path: ['stations', index, key],
      message: `in slotted timing ${cause}, ${standard}`,
    });
    if (aifsn !== first)
      yield problem(
        'aifsn',
        `all stations resume together, but this group's AIFSN is ${aifsn} and the first's ${first}. Give all the same`,
      );
    if (txopUs)
      yield problem(
        'txopUs',
        `a turn is one exchange, but this group's TXOP limit is ${txopUs} µs. Set txopUs to 0`,
      );
    if (queueOf !== undefined) yield problem('queueOf', 'a station has one queue. Remove it');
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

/** Why this names no group and no station, if so. */
export function explainMember(scenario: Scenario, member: string): string | undefined {
  const { stations } = scenario;
  if (stations.some(({ name }) => name === member) || groupOfStation(scenario, member)) return undefined;
  const known = stations.flatMap(({ name, count }) => [name, stationName(name, count - 1)]);
  return `no station or group is named ${show(member)}. Stations count from 0. ${suggest(member, known)}`;
}

function* coordinatorProblems(scenario: Scenario): Generator<Problem> {
  const coordinator = scenario.search?.coordinator;
  const message = coordinator !== undefined && explainMember(scenario, coordinator);
  if (message) yield { path: ['search', 'coordinator'], message };
}

function* exclusionProblems(scenario: Scenario): Generator<Problem> {
  const { stations, search } = scenario;
  const exclude = search?.exclude ?? [];
  const names = stations.map(({ name }) => name);
  for (const [index, name] of exclude.entries()) {
    if (names.includes(name)) continue;
    yield { path: ['search', 'exclude', index], message: explainStranger(name, names) };
  }
  if (exclude.length > 0 && !stations.some((group) => takesPart(group, search))) {
    yield { path: ['search', 'exclude'], message: 'it leaves no sender to search. Remove a group from it.' };
  }
  const leader =
    search?.coordinator && (groupOfStation(scenario, search.coordinator)?.name ?? search.coordinator);
  if (leader && exclude.includes(leader)) {
    const message = `${show(leader)} is in search.exclude, so it cannot lead. Name another coordinator.`;
    yield { path: ['search', 'coordinator'], message };
  }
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
  yield* exclusionProblems(scenario);
}
