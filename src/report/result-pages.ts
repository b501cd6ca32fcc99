import type { CompareResult } from '../operations/compare.js';
import type { GameResult } from '../operations/game.js';
import type { RunResult, SearchResult } from '../operations/types.js';
import type { Report } from './page.js';
import type { PageContext } from './pages/common.js';
import { comparePage } from './pages/compare.js';
import { gamePage } from './pages/game.js';
import { runPage } from './pages/run.js';
import { searchPage } from './pages/search.js';

/** The commands that have a page, with their results. */
export interface Results {
  readonly run: RunResult;
  readonly compare: CompareResult;
  readonly game: GameResult;
  readonly search: SearchResult;
}

export const PAGES: {
  readonly [Kind in keyof Results]: (result: Results[Kind], context: PageContext) => Report;
} = {
  run: runPage,
  compare: comparePage,
  game: gamePage,
  search: searchPage,
};
