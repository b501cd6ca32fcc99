import type { CellFigures } from '../../models/markov/types.js';
import type { Provenance } from './types.js';

export interface ModelResult extends Provenance, CellFigures {
  /** Where the scenario lies outside the model's assumptions, in words. */
  readonly notes: readonly string[];
}
