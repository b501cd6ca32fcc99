import { rulesOf } from '../../models/markov/contender.js';
import { mayHaveSeveralSolutions } from '../../models/markov/solve-loads.js';
import type { CellFigures } from '../../models/markov/types.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { sendsData, stationCount } from '../../models/stations.js';
import { senders } from '../wording/stations.js';
import { type Limit, limitsOf, noteOn } from './model-limit.js';
import { cellLimits } from './model-limits.js';

const LARGE_RESIDUAL = 1e-9;

const markovNotes = (limits: readonly Limit[]): string[] =>
  limitsOf('markov', limits).map(({ note }) => note);

/** What a scenario holds that neither the Markov model nor the game can see. */
export const assumptionNotes = (scenario: Scenario): string[] => markovNotes(cellLimits(scenario));

export const starvedNotes = (scenario: Scenario, { stations }: CellFigures): string[] =>
  noteOn(
    senders(scenario, stations).filter(({ throughputMbps }) => throughputMbps === 0),
    (names) =>
      `No payload gets through from ${names}: each frame collides, is lost to the channel or is empty.`,
  );

export function modelNotes(scenario: Scenario, figures: CellFigures, limits: readonly Limit[]): string[] {
  return [
    ...markovNotes(limits),
    ...backoffNotes(scenario),
    ...starvedNotes(scenario, figures),
    ...(figures.residual > LARGE_RESIDUAL
      ? [`The Markov model is solved only to a residual of ${figures.residual.toPrecision(2)}.`]
      : []),
  ];
}

function backoffNotes(scenario: Scenario): string[] {
  const { maxAttempts } = rulesOf(scenario);
  const groups = scenario.stations.filter(sendsData);
  if (stationCount(groups) === 1) return [];
  const doublings = ({ maxStage }: Group): number => Math.min(maxStage, maxAttempts - 1);
  return [
    ...(mayHaveSeveralSolutions(groups, maxAttempts)
      ? ['With a window of 3 or less the Markov model may have several solutions, and this is one of them.']
      : []),
    ...noteOn(
      groups.filter(({ window }) => window < 16),
      (names) =>
        `The window of ${names} is below 16. A station that has just sent then tends to send again, ` +
        'which the Markov model misses, so expect a gap of several percent or more.',
    ),
    ...noteOn(
      groups.filter((group) => doublings(group) < 3),
      (names) =>
        `The window of ${names} doubles fewer than 3 times. If collisions are frequent, ` +
        'standard timing can then give far more than the Markov model.',
    ),
  ];
}
