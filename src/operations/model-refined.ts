import { solveRefined } from '../../models/refined/solve-refined.js';
import type { RefinedFigures } from '../../models/refined/types.js';
import type { Scenario } from '../../models/scenario.js';
import { short } from '../wording/numbers.js';
import { VERSION } from '../version.js';
import { causesOf, limitsOf, listed } from './model-limit.js';
import { modelLimits } from './model-limits.js';
import { ampduDelayNotes, lossNotes } from './model-notes.js';
import { scenarioNotes } from './scenario-notes.js';
import type { Provenance } from './types.js';

export interface RefinedResult extends Provenance, RefinedFigures {
  /** False if the scenario holds something that the model leaves out. The figures are then those without it. */
  readonly applies: boolean;
  /** What it leaves out, and what else may mislead, in words. */
  readonly notes: readonly string[];
}

/** Solves the refined model of a scenario. Its solver is large, so only commands that use it import this. */
export function refinedScenario(scenario: Scenario, limits = modelLimits(scenario)): RefinedResult {
  const figures = solveRefined(scenario);
  const own = limitsOf('refined', limits);
  const notes = [
    ...(own.length > 0
      ? [`The refined model does not apply here: it leaves out ${listed(causesOf(own))}.`]
      : []),
    ...own.map(({ note }) => note),
    ...solutionNotes(figures),
    ...lossNotes(scenario, figures),
    ...ampduDelayNotes(scenario, figures),
    ...scenarioNotes(scenario),
  ];
  return { version: VERSION, scenario, ...figures, applies: own.length === 0, notes };
}

export function solutionNotes({
  converged,
  residual,
  collapseS,
  saturationScale = Infinity,
}: Pick<RefinedFigures, 'converged' | 'residual' | 'collapseS' | 'saturationScale'>): string[] {
  if (!converged) {
    return [
      `The refined model did not converge: its residual is ${residual.toPrecision(2)}, so do not rely on its figures.`,
    ];
  }
  if (saturationScale > 1) return [];
  return [
    collapseS === undefined
      ? 'The load saturates the cell. The refined model gives the delay and queue loss of queues that have filled, ' +
        'which a short simulation may not reach.'
      : `The load is above the saturating one, yet from empty queues the cell carries it for ${short(collapseS)} s ` +
        "on average. The refined model's figures are means over the measured time, and single runs differ widely.",
  ];
}
