import type { Scenario } from '../../models/scenario.js';
import { allAgents, isOffered, type StationSpec } from '../../models/stations.js';
import { ratioOf } from '../../models/statistics.js';
import { noteOn } from './model-limit.js';
import type { Finding } from './deviate-search.js';
import { isDeviation, mayDefend } from './deviate-station.js';
import type { Measured, Tally } from './deviate-tally.js';
import type { Takings } from './deviate-trial.js';
import type { DeviateResult } from './deviate-types.js';
import { weakLinkNotes } from './link-notes.js';
import { drawNotes, scenarioNotes } from './scenario-notes.js';

/** A defence gathers evidence, and lets a first excess pass. In shorter runs that can be much of a gain. */
const LONG_ENOUGH_S = 100;
/** A gain that falls below this share from the first half to the second has not settled. */
const SETTLED = 0.9;
/** A baseline whose interval is a larger share of it makes every gain rough. */
const ROUGH = 0.2;

const sentence = (text: string): string => text.replace(/\.?\s*$/, '.');

function failureNotes(findings: readonly Finding[]): string[] {
  return findings.flatMap(({ name, winner, tried, failed, failure }) => {
    if (failure === undefined) return [];
    const what = winner ? `failed with ${failed} of its ${tried} settings` : 'is left out';
    return [sentence(`"${name}" ${what}: ${failure}`)];
  });
}

function isFalling({ takings }: Measured, baseline: readonly Takings[]): boolean {
  const [early, late] = [
    ({ ownMbps, ownLateMbps }: Takings): number => 2 * ownMbps - ownLateMbps,
    ({ ownLateMbps }: Takings): number => ownLateMbps,
  ].map((half) => ratioOf(takings.map(half), baseline.map(half)));
  if (!early || !late) return false;
  return late.mean + (late.ci95 ?? 0) < SETTLED * early.mean;
}

function defenceNotes(
  { scenario, deviations }: Omit<DeviateResult, 'notes'>,
  { measured, baseline }: Tally,
): string[] {
  if (!allAgents(scenario).some(mayDefend)) return [];
  const gaining = new Set(deviations.filter(({ gain }) => gain && gain.mean > 1).map(({ name }) => name));
  const falling = noteOn(
    measured.filter(({ name }) => gaining.has(name)).filter((each) => isFalling(each, baseline)),
    (names) =>
      `The gain of ${names} is lower in the second half of the measured time than in the first: the run is too short for the defence to answer in full. Lengthen durationS or warmupS.`,
  );
  const totalS = scenario.warmupS + scenario.durationS;
  if (falling.length > 0 || gaining.size === 0 || totalS >= LONG_ENOUGH_S) return falling;
  return [
    `A run of ${totalS} s may be too short for a defence to answer, and a gain may not last. Check it with a durationS of ${LONG_ENOUGH_S} or more.`,
  ];
}

function stationNotes(
  { scenario, baseline }: Omit<DeviateResult, 'notes'>,
  { name, group }: StationSpec,
): string[] {
  const { mean, ci95 } = baseline.throughputMbps;
  const notes = [
    isOffered(group.traffic) &&
      `"${name}" is not saturated: it cannot deliver more than it is offered, so its gains understate what a deviation can take.`,
    (ci95 ?? 0) > ROUGH * mean &&
      `What "${name}" gets when all comply varies much between replications, so its gains are rough. Lengthen durationS, or add replications.`,
    mean === 0 &&
      `"${name}" delivers nothing when all comply, so there is no gain to give. Deviations are ranked by its throughput.`,
    baseline.othersThroughputMbps.mean === 0 &&
      'No other station delivers anything when all comply, so the others have no gain to give.',
    scenario.replications === 1 &&
      'One replication gives no interval, so it cannot tell a gain from luck. Use two or more.',
  ];
  return notes.filter((note) => note !== false);
}

/** What may mislead in a result, and what it leaves out. `given` is the scenario with any `deviator` of its own. */
export function deviateNotes(
  given: Scenario,
  result: Omit<DeviateResult, 'notes'>,
  station: StationSpec,
  tally: Tally,
): string[] {
  return [
    ...stationNotes(result, station),
    ...noteOn(
      given.stations.filter(({ agents }) => agents.some(isDeviation)),
      (names) =>
        `The stations of ${names} cheat already. Gains are over the cell as given, and not over one where all comply.`,
    ),
    ...(given.deviator ? ["The scenario's deviator is for run, and is ignored here."] : []),
    ...defenceNotes(result, tally),
    ...failureNotes(tally.measured),
    ...scenarioNotes(given),
    ...weakLinkNotes(result.scenario),
    ...drawNotes(result.scenario),
  ];
}
