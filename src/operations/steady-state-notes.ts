import type { Scenario } from '../../models/scenario.js';
import type { BatchedFigure } from '../../sim/results/batches.js';
import type { Drift } from '../../sim/results/steady-state.js';
import { noteOn } from './model-limit.js';

const WORDS: Readonly<Record<BatchedFigure, string>> = {
  throughput: 'the throughput',
  failureProbability: 'the failure probability',
  delay: 'the delay',
  accessDelay: 'the access delay',
  window: 'the window',
};

/** The cell's figure stands for those of its groups. */
function subjectOf(figure: BatchedFigure, drifts: readonly Drift[]): string[] {
  const own = drifts.filter((drift) => drift.figure === figure);
  const groups = own.flatMap(({ group }) => (group === undefined ? [] : { name: group }));
  return groups.length < own.length
    ? [WORDS[figure]]
    : noteOn(groups, (names) => `${WORDS[figure]} of ${names}`);
}

/** The notes hold no measured number, so that the points of a campaign share them. */
export function steadyStateNotes(
  { stations, warmupS, durationS }: Scenario,
  drifts: readonly Drift[],
): string[] {
  const isMeasured = (timeS = Infinity): boolean => timeS > warmupS && timeS < warmupS + durationS;
  const visitors = noteOn(
    stations.filter(({ joinS, leaveS }) => isMeasured(joinS) || isMeasured(leaveS)),
    (names) =>
      `The run has no steady state: stations of ${names} join or leave within the measured time, so each figure is ` +
      'a mean over unlike periods. For one period, set warmupS and durationS to cover it alone.',
  );
  const growing = drifts.filter(({ figure, rising }) => figure === 'delay' && rising);
  const queues = subjectOf('delay', growing).map(
    (subject) =>
      `The run has not settled: the queues were still growing, so ${subject} depends on how long it ran. Lengthen ` +
      'warmupS. If more is offered than the network carries, the delay settles only when the queues are full, and ' +
      'queueFrames then sets it.',
  );
  const others = drifts.filter((drift) => !growing.includes(drift));
  const subjects = (Object.keys(WORDS) as BatchedFigure[]).flatMap((figure) => subjectOf(figure, others));
  if (visitors.length > 0 || subjects.length === 0) return [...visitors, ...queues];
  const listed = [subjects.slice(0, -1).join(', '), ...subjects.slice(-1)].filter(Boolean).join(' and ');
  const agents = stations.some(({ agents }) => agents.length > 0) ? ' Agents may still be adapting.' : '';
  return [
    ...queues,
    `The run has not settled: ${listed} changed during the measured time.${agents} Lengthen warmupS, and if this ` +
      'note stays, durationS too.',
  ];
}
