import type { GameSolution } from '../../models/game/types.js';
import type { Provenance } from './types.js';

export interface GameResult extends Provenance, GameSolution {
  /** Where the scenario lies outside the game's assumptions, or the result needs care, in words. */
  readonly notes: readonly string[];
}
