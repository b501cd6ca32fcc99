import { rulesOf } from '../../models/markov/contender.js';
import { mayHaveSeveralSolutions } from '../../models/markov/solve-loads.js';
import type { CellFigures } from '../../models/markov/types.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { isOffered } from '../../models/stations.js';

const MOST_NAMES = 3;
const LARGE_RESIDUAL = 1e-9;

/** A note on these stations or groups, or none if there are none. */
export function noteOn(
  subjects: readonly { readonly name: string }[],
  words: (names: string) => string,
): string[] {
  if (subjects.length === 0) return [];
  const names = subjects.slice(0, MOST_NAMES).map(({ name }) => `"${name}"`);
  const others = subjects.length - names.length;
  return [words(names.join(', ') + (others > 0 ? ` and ${others} more` : ''))];
}

/** What a scenario holds that neither the model nor the game can see. */
export function assumptionNotes({ stations: groups, mac }: Scenario): string[] {
  return [
    ...noteOn(
      groups.filter(({ traffic }) => isOffered(traffic)),
      (names) => `The model takes every station as saturated: it ignores the offered load of ${names}.`,
    ),
    ...noteOn(
      groups.filter(({ hiddenFrom }) => hiddenFrom.length > 0),
      (names) => `The model has no hidden stations: it ignores hiddenFrom in ${names}.`,
    ),
    ...noteOn(
      groups.filter(({ joinS, leaveS }) => joinS > 0 || leaveS !== undefined),
      (names) => `The model has every station present throughout: it ignores joinS and leaveS in ${names}.`,
    ),
    ...(mac.eifs ? ['The model has no EIFS: everyone resumes DIFS after a collision.'] : []),
  ];
}

export function modelNotes(scenario: Scenario, figures: CellFigures): string[] {
  return [
    ...assumptionNotes(scenario),
    ...noteOn(
      scenario.stations.filter(({ agents }) => agents.length > 0),
      (names) => `The model runs no agents: it keeps the starting settings of ${names}.`,
    ),
    ...(figures.stations.length > 1 ? backoffNotes(scenario) : []),
    ...noteOn(
      figures.stations.filter(({ throughputMbps }) => throughputMbps === 0),
      (names) =>
        `No payload gets through from ${names}: each frame collides, is lost to the channel or is empty.`,
    ),
    ...(figures.residual > LARGE_RESIDUAL
      ? [`The equations are solved only to a residual of ${figures.residual.toPrecision(2)}.`]
      : []),
  ];
}

function backoffNotes(scenario: Scenario): string[] {
  const { maxAttempts } = rulesOf(scenario);
  const groups = scenario.stations;
  const doublings = ({ maxStage }: Group): number => Math.min(maxStage, maxAttempts - 1);
  return [
    ...(mayHaveSeveralSolutions(groups, maxAttempts)
      ? ['With a window of 3 or less the equations may have several solutions, and this is one of them.']
      : []),
    ...noteOn(
      groups.filter(({ window }) => window < 16),
      (names) =>
        `The window of ${names} is below 16. A station that has just sent then tends to send again, ` +
        'which the model misses, so expect a gap of several percent or more.',
    ),
    ...noteOn(
      groups.filter((group) => doublings(group) < 3),
      (names) =>
        `The window of ${names} doubles fewer than 3 times. If collisions are frequent, ` +
        'standard timing can then give far more than the model.',
    ),
  ];
}
