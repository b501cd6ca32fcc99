import { rulesOf } from '../../models/markov/rules.js';
import { mayHaveSeveralSolutions } from '../../models/markov/solve-loads.js';
import type { CellFigures } from '../../models/markov/types.js';
import type { RefinedFigures } from '../../models/refined/types.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { sendsData, stationCount } from '../../models/stations.js';
import { senders } from '../wording/stations.js';
import { weakLinkNotes, weakLinks } from './link-notes.js';
import { fairnessNotes, lostFrameNotes } from './loss-notes.js';
import { type Limit, limitsOf, noteOn } from './model-limit.js';
import { cellLimits } from './model-limits.js';

const LARGE_RESIDUAL = 1e-9;
const NOTABLE_MPDU_LOSS = 0.02;
const NOTABLE_DROPS = 1e-3;

const markovNotes = (limits: readonly Limit[]): string[] =>
  limitsOf('markov', limits).map(({ note }) => note);

/** What a scenario holds that neither the Markov model nor the game can see. */
export const assumptionNotes = (scenario: Scenario): string[] => markovNotes(cellLimits(scenario));

/** The frames that either model loses, and the figures that hide it. */
export const lossNotes = (
  scenario: Scenario,
  { groups, stations }: CellFigures | RefinedFigures,
): string[] => [
  // The models run no agents.
  ...weakLinkNotes(
    scenario,
    weakLinks(scenario, ({ group }) => group.rateMbps),
  ),
  ...noteOn(
    senders(scenario, stations).filter(({ throughputMbps }) => throughputMbps === 0),
    (names) =>
      `No payload gets through from ${names}: each frame collides, is lost to the channel or is empty.`,
  ),
  ...fairnessNotes(
    scenario,
    groups.map(({ throughputMbps }) => throughputMbps),
  ),
  ...lostFrameNotes(scenario, (index) => {
    const group = groups[index];
    if (group.throughputMbps === 0) return undefined;
    const overflowed = 'queueLossProbability' in group ? group.queueLossProbability : undefined;
    return { dropped: group.dropProbability, overflowed: overflowed ?? 0, loaded: overflowed !== undefined };
  }),
];

/** Both models follow one MPDU from the first stage of backoff, and one that fills a dropped one's place starts later. */
export function ampduDelayNotes(scenario: Scenario, { stations }: CellFigures): string[] {
  const losing = stations.filter(
    ({ errorRate, mpdusPerFrame = 1, dropProbability }) =>
      mpdusPerFrame > 1 && errorRate > NOTABLE_MPDU_LOSS && dropProbability > NOTABLE_DROPS,
  );
  const groups = new Set(losing.map(({ group }) => group));
  return noteOn(
    scenario.stations.filter(({ name }) => groups.has(name)),
    (names) =>
      `The model's access delay of ${names} may be far too low: it misses the MPDUs that take the place ` +
      'of dropped ones in an A-MPDU that has already failed.',
  );
}

export function modelNotes(scenario: Scenario, figures: CellFigures, limits: readonly Limit[]): string[] {
  return [
    ...lossNotes(scenario, figures),
    ...markovNotes(limits),
    ...backoffNotes(scenario),
    ...ampduDelayNotes(scenario, figures),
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
