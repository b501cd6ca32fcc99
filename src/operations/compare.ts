import type { Scenario } from '../../models/scenario.js';
import { InputError } from '../errors.js';
import { VERSION } from '../version.js';
import { answer, explain, type OtherCauses } from './compare-explanation.js';
import { runSlotted } from './compare-slotted.js';
import { type Gap, gapOf, gapsOf, withinTolerance, type Gaps } from './compare-gaps.js';
import { causesOf, type Limit, limitsOf, listed } from './model-limit.js';
import { AGENTS, modelLimits } from './model-limits.js';
import type { RefinedResult } from './model-refined.js';
import { modelScenario, type ModelResult } from './model.js';
import { runScenario } from './run.js';
import type { InternalOptions, Provenance, RunResult } from './types.js';

export type { Gap, Gaps } from './compare-gaps.js';

export interface CompareResult extends Provenance {
  readonly model: ModelResult;
  readonly refined: RefinedResult;
  readonly slotted: RunResult;
  readonly standard: RunResult;
  /** Against `model`. Absent if its throughput is zero, or next to it. */
  readonly gaps?: Gaps;
  /** Standard simulation less the refined model, in percent of its throughput; absent if that is next to zero. */
  readonly refinedGap?: Gap;
  /** The same for `delayMs`, where both have one. */
  readonly refinedDelayGap?: Gap;
  /** How far standard simulation is from each model, and why, in sentences. */
  readonly explanation: readonly string[];
  /** Those of both models, on the comparison and of the standard run, each once. */
  readonly notes: readonly string[];
  /** Present if a tolerance was given: whether slotted simulation lies that close to the model. */
  readonly tolerance?: { readonly percent: number; readonly passed: boolean };
}

/** Both models beside a simulation in each timing. `onEvent` gets the events of the standard one. */
export async function compareScenario(
  scenario: Scenario,
  options: InternalOptions & { readonly tolerancePercent?: number } = {},
): Promise<CompareResult> {
  const { tolerancePercent: percent, onProgress, onEvent, ...shared } = options;
  if (percent !== undefined && !(Number.isFinite(percent) && percent >= 0)) {
    throw new InputError(`tolerance: ${percent} is no percentage. Give a number of at least 0, such as 1.`);
  }
  const progressFrom = (start: number): InternalOptions['onProgress'] =>
    onProgress && ((share): void => onProgress(start + share / 2));
  // The workers of every campaign load this file, and few of them need that solver.
  const { refinedScenario } = await import('./model-refined.js');
  const inStandardTiming: Scenario = { ...scenario, mac: { ...scenario.mac, timing: 'standard' } };
  const limits = modelLimits(inStandardTiming);
  const model = modelScenario(scenario, limits);
  const refined = refinedScenario(scenario, limits);
  const { slotted, agentNotes } = await runSlotted(scenario, { ...shared, onProgress: progressFrom(0) });
  const standard = await runScenario(inStandardTiming, { ...shared, onEvent, onProgress: progressFrom(0.5) });
  const throughputs = {
    model: model.throughputMbps,
    slotted: slotted.throughputMbps,
    standard: standard.throughputMbps,
  };
  const gaps = gapsOf(throughputs);
  const refinedGap = gapOf(refined.throughputMbps, standard.throughputMbps);
  const refinedDelayGap = gapOf(refined.delayMs, standard.delayMs);
  const ofMarkov = limitsOf('markov', limits);
  const ranSlotted = ({ cause, inSlotted }: Limit): boolean =>
    inSlotted && (cause !== AGENTS || agentNotes.length === 0);
  const others: OtherCauses = {
    slotted: causesOf(ofMarkov.filter(ranSlotted)),
    standard: causesOf(ofMarkov.filter((limit) => !ranSlotted(limit))),
  };
  const dropped =
    others.standard.length > 0
      ? [`The slotted run leaves out ${listed(others.standard)}; the standard run does not.`]
      : [];
  const leftOut = causesOf(limitsOf('refined', limits));
  return {
    version: VERSION,
    scenario,
    model,
    refined,
    slotted,
    standard,
    ...(gaps && { gaps }),
    ...(refinedGap && { refinedGap }),
    ...(refinedDelayGap && { refinedDelayGap }),
    explanation: [
      ...answer({ total: gaps?.total, refinedGap, refinedDelayGap, leftOut, converged: refined.converged }),
      ...explain(gaps, others),
    ],
    notes: [...new Set([...model.notes, ...refined.notes, ...dropped, ...agentNotes, ...standard.notes])],
    ...(percent !== undefined && { tolerance: { percent, passed: withinTolerance(throughputs, percent) } }),
  };
}
