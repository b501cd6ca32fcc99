import { meanBytes } from '../../../models/payload.js';
import type { Group, Scenario } from '../../../models/scenario.js';
import { isOffered, sendsData, stationCount } from '../../../models/stations.js';
import { sum } from '../../../models/statistics.js';
import type { Task } from '../../operations/tasks.js';

/** Rough figures. Only the order of the points and the time left depend on them. */
const OVERHEAD_US = 150;
const SETUP_PER_STATION = 100;
const SETUP_PER_POINT = 1000;
const AGENTS_FACTOR = 2;
const SEARCH_S = 100;

const SIMULATIONS: Readonly<Record<Task, number>> = { run: 1, compare: 2, search: 1, model: 0, game: 0 };

/** The simulations that a point needs at least. */
export const replicationsOf = (task: Task, scenario: Scenario): number =>
  SIMULATIONS[task] * scenario.replications;

const frameUs = ({ airtimeUs, payloadBytes = 0, rateMbps }: Group): number =>
  airtimeUs ?? (8 * meanBytes(payloadBytes)) / rateMbps;

function attemptsPerS(groups: readonly Group[], stations: number): number {
  const meanUs = sum(groups.map((group) => group.count * (frameUs(group) + OVERHEAD_US))) / stations;
  const offered = groups
    .filter(sendsData)
    .map((group) =>
      isOffered(group.traffic)
        ? (group.count * 1e6 * group.traffic.loadMbps) / (group.rateMbps * frameUs(group) + 1)
        : Infinity,
    );
  // Crowds collide, so a busy period holds more attempts.
  return Math.min(1e6 / meanUs, sum(offered)) * (1 + Math.sqrt(stations) / 10);
}

/**
 * How long a point takes, in about the time of one attempt. Shards on different machines must agree on it, so
 * it uses only arithmetic that is exact to the last bit.
 */
export function costOf(task: Task, scenario: Scenario): number {
  const groups = scenario.stations;
  const stations = stationCount(groups);
  const kinds = sum(groups.map(({ count, snrDb }) => (typeof snrDb === 'object' ? count : 1)));
  if (task === 'game') return SETUP_PER_POINT * kinds * (kinds + 10);
  const seconds = scenario.warmupS + scenario.durationS + (task === 'search' ? SEARCH_S : 0);
  const factor = groups.some(({ agents }) => agents.length > 0) ? AGENTS_FACTOR : 1;
  const replication = SETUP_PER_STATION * stations + factor * seconds * attemptsPerS(groups, stations);
  return SETUP_PER_POINT + SETUP_PER_STATION * kinds + replicationsOf(task, scenario) * replication;
}
