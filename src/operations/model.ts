import { solveModel } from '../../models/markov/solve-model.js';
import type { CellFigures } from '../../models/markov/types.js';
import type { Scenario } from '../../models/scenario.js';
import { VERSION } from '../version.js';
import { modelLimits } from './model-limits.js';
import { modelNotes } from './model-notes.js';
import { scenarioNotes } from './scenario-notes.js';
import type { Provenance } from './types.js';

export interface ModelResult extends Provenance, CellFigures {
  /** Where the scenario lies outside the model's assumptions, in words. */
  readonly notes: readonly string[];
}

/** Solves the Markov model of a scenario. */
export function modelScenario(scenario: Scenario, limits = modelLimits(scenario)): ModelResult {
  const figures = solveModel(scenario);
  const notes = [...modelNotes(scenario, figures, limits), ...scenarioNotes(scenario)];
  return { version: VERSION, scenario, ...figures, notes };
}
