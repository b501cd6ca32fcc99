import type { Scenario } from '../../../models/scenario.js';
import type { Estimate } from '../../../models/statistics.js';
import { compareScenario } from '../../operations/compare.js';
import { gameScenario } from '../../operations/game.js';
import { modelScenario } from '../../operations/model.js';
import { runScenario } from '../../operations/run.js';
import { searchScenario } from '../../operations/search.js';
import type { InternalOptions } from '../../operations/types.js';
import { ci95KeyOf, type Figure, FIGURES } from '../figures/task-figures.js';
import {
  fromCompare,
  fromGame,
  fromModel,
  fromRun,
  fromSearch,
  type Parts,
  type Source,
} from '../figures/from-results.js';
import type { Precision } from '../definition/precision.js';
import type { Lists, PointFigures, Value } from '../store/record.js';
import type { Task } from '../../operations/tasks.js';

const isPrecise = ({ mean, ci95 }: Estimate, { percent }: Precision): boolean =>
  ci95 !== null && ci95 <= (percent / 100) * mean;

async function partsOf(task: Task, scenario: Scenario, options: InternalOptions): Promise<Parts> {
  switch (task) {
    case 'run':
      return fromRun(await runScenario(scenario, options));
    case 'model':
      return fromModel(modelScenario(scenario));
    case 'compare':
      return fromCompare(await compareScenario(scenario, options));
    case 'game':
      return fromGame(gameScenario(scenario));
    case 'search':
      return fromSearch(await searchScenario(scenario, options));
  }
}

/** One list for each figure that some source has, and one more for an estimate's interval. */
function listsOf(sources: readonly Source[], names: readonly string[], figures: readonly Figure[]): Lists {
  const lists: Record<string, Value[]> = {};
  for (const name of names) lists[name] = sources.map((source) => source[name] as string);
  for (const { key, kind } of figures) {
    const values = sources.map((source) => source[key]);
    if (values.every((value) => value === undefined)) continue;
    if (kind === 'estimate') {
      const estimates = values as (Estimate | undefined)[];
      lists[key] = estimates.map((each) => each?.mean ?? null);
      lists[ci95KeyOf(key)] = estimates.map((each) => each?.ci95 ?? null);
    } else {
      lists[key] = values.map((value) => (value ?? null) as Value);
    }
  }
  return lists;
}

/** Does a task at one point, and keeps the figures that the tables show. */
export async function evaluate(
  task: Task,
  scenario: Scenario,
  precision: Precision | undefined,
  options: InternalOptions,
): Promise<PointFigures> {
  const wantsMore: InternalOptions['wantsMore'] =
    precision && ((sofar, done): boolean => done < precision.maxReplications && !isPrecise(sofar, precision));
  const parts = await partsOf(task, scenario, { ...options, wantsMore });
  const precisionMet = precision && parts.simulated.every((throughput) => isPrecise(throughput, precision));
  const cell = listsOf([{ ...parts.cell, precisionMet }], [], FIGURES[task].cell);
  return {
    cell: Object.fromEntries(Object.entries(cell).map(([key, list]) => [key, list?.[0]])),
    groups: listsOf(parts.groups, ['name'], FIGURES[task].groups),
    stations: listsOf(parts.stations, ['name', 'group'], FIGURES[task].stations),
    notes: parts.notes,
  };
}
