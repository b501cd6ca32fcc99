/** The gaps of a comparison, in words. */
import { figure } from '../wording/numbers.js';
import type { Gap, Gaps } from './compare-gaps.js';
import { listed } from './model-limit.js';

/** What the gaps hold beside decoupling and timing, in a few words each. */
export interface OtherCauses {
  readonly slotted: readonly string[];
  readonly standard: readonly string[];
}

interface Distances {
  /** From the Markov model. */
  readonly total?: Gap;
  readonly refinedGap?: Gap;
  readonly refinedDelayGap?: Gap;
  /** What the scenario holds, and the refined model does not. */
  readonly leftOut: readonly string[];
  readonly converged: boolean;
}

/** How `explain` begins. */
const MARKOV = 'The Markov model';

/** As "+1.20 ± 0.31". */
export const gapText = ({ percent, ci95Percent }: Gap): string =>
  figure({ mean: percent, ci95: ci95Percent ?? null }, 2).replace(/^(?!-)/, '+');

const inWords = (gap: Gap): string => `${gapText(gap)}%${gap.withinNoise ? ' (within noise)' : ''}`;

/** How far standard simulation is from each model, and why it is so far from the refined one. */
export function answer({ total, refinedGap, refinedDelayGap, leftOut, converged }: Distances): string[] {
  const distances = [
    refinedGap && `from the refined model by ${inWords(refinedGap)}`,
    total && `from the Markov model by ${inWords(total)}`,
  ].filter((words) => words !== undefined);
  return [
    distances.length > 0 && `In throughput, standard simulation differs ${distances.join(', and ')}.`,
    refinedDelayGap && `Its mean delay differs from the refined model's by ${inWords(refinedDelayGap)}.`,
    !refinedGap && 'The refined model gives no throughput to speak of.',
    !converged && 'The refined model did not converge, so its gap says little.',
    leftOut.length > 0 && `The refined model leaves out ${listed(leftOut)}, so it need not agree.`,
    converged &&
      leftOut.length === 0 &&
      'The refined model follows standard timing, and covers this scenario.',
  ].filter((sentence) => typeof sentence === 'string');
}

/** An explanation as two paragraphs: the answer, and the parts of the Markov model's gap. */
export function inParagraphs(explanation: readonly string[]): string[] {
  const cut = explanation.findIndex((sentence) => sentence.startsWith(MARKOV));
  return [explanation.slice(0, cut), explanation.slice(cut)].map((sentences) => sentences.join(' '));
}

/** Why standard simulation is as far from the Markov model as it is. */
export function explain(gaps: Gaps | undefined, others: OtherCauses): string[] {
  if (!gaps) return [`${MARKOV} gives no throughput to speak of, so a gap in percent has no meaning.`];
  const along = (causes: readonly string[], own: string): string =>
    causes.length > 0 ? `${listed(causes)}, together with ${own}` : own;
  const causes = [
    along(others.slotted, 'the decoupling assumption'),
    along(others.standard, 'the simpler timing'),
  ];
  return [
    `${MARKOV}'s gap has two parts.`,
    `From ${causes[0]} (slotted simulation against the model): ${inWords(gaps.decoupling)}.`,
    `From ${causes[1]} (standard against slotted simulation): ${inWords(gaps.timing)}.`,
    verdict(gaps, causes),
  ];
}

function verdict({ decoupling, timing }: Gaps, [decouplingCause, timingCause]: readonly string[]): string {
  if (timing.ci95Percent === undefined || decoupling.ci95Percent === undefined) {
    return 'One replication cannot tell these gaps from noise: run two or more.';
  }
  if (decoupling.withinNoise && timing.withinNoise) {
    return 'Neither part stands out from the noise; a longer run can resolve smaller gaps.';
  }
  const lead = Math.abs(timing.percent) - Math.abs(decoupling.percent);
  const opposed = !decoupling.withinNoise && !timing.withinNoise && decoupling.percent * timing.percent < 0;
  const offset = opposed ? ' They pull opposite ways.' : '';
  if (Math.abs(lead) <= Math.hypot(timing.ci95Percent, decoupling.ci95Percent)) {
    return `This run cannot tell which part is larger.${offset}`;
  }
  return `The larger part comes from ${lead > 0 ? timingCause : decouplingCause}.${offset}`;
}
