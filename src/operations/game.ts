import { Game } from '../../models/game/game.js';
import { partOf, UNWATCHED } from '../../models/game/progress.js';
import { solveGame } from '../../models/game/solve-game.js';
import type { GameSolution } from '../../models/game/types.js';
import { WindowScan } from '../../models/game/window-scan.js';
import type { Scenario } from '../../models/scenario.js';
import { contends, stationClasses } from '../../models/station-classes.js';
import { InputError } from '../errors.js';
import { VERSION } from '../version.js';
import { gameNotes } from './game-notes.js';
import type { Provenance } from './types.js';

/** The work grows with the square of this number. */
const MOST_KINDS = 300;

export interface GameResult extends Provenance, GameSolution {
  /** Where the scenario lies outside the game's assumptions, or the result needs care, in words. */
  readonly notes: readonly string[];
}

/** Throws an InputError if the scenario's game would take unreasonably long. It solves nothing. */
export function checkGameSize(scenario: Scenario): void {
  const kinds = stationClasses(scenario).filter(contends).length;
  if (kinds <= MOST_KINDS) return;
  throw new InputError(
    `stations: the game takes at most ${MOST_KINDS} kinds of station, and this scenario has ${kinds}. ` +
      'A group is one kind, but each station that draws its snrDb, or stands at its own distance, is a kind of its own. ' +
      'Use fewer stations, or groups of any size with a fixed snrDb or at one distance.',
  );
}

/** Solves the joint game of window and rate, on the Markov model. */
export function gameScenario(scenario: Scenario, onProgress = UNWATCHED): GameResult {
  checkGameSize(scenario);
  const game = new Game(scenario);
  const scan = new WindowScan(game, partOf(onProgress, 0, 0.5));
  const solution = solveGame(game, scan, partOf(onProgress, 0.5, 1));
  onProgress(1);
  return { version: VERSION, scenario, ...solution, notes: gameNotes(scenario, game, scan, solution) };
}
