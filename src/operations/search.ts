import type { Scenario } from '../../models/scenario.js';
import { type Estimate, estimateOf } from '../../models/statistics.js';
import { DEFAULT_SEARCH } from '../../sim/agents/search/options.js';
import { SteadyState } from '../../sim/results/steady-state.js';
import type { History } from '../../sim/results/types.js';
import { VERSION } from '../version.js';
import { weakLinkNotes, weakLinks } from './link-notes.js';
import { deliveryNotes } from './loss-notes.js';
import { networkNotes } from './network-notes.js';
import { replicate } from './replicate.js';
import type { Outcomes } from './replicators.js';
import { drawNotes, scenarioNotes } from './scenario-notes.js';
import { searchNotes } from './search-notes.js';
import { Yardstick } from './search-yardstick.js';
import type { InternalOptions, SearchOutcome, SearchResult } from './types.js';

export async function searchScenario(given: Scenario, options: InternalOptions = {}): Promise<SearchResult> {
  const settings = given.search ?? DEFAULT_SEARCH;
  const yardstick = new Yardstick(given);
  const searches: SearchOutcome[] = [];
  const throughputMbps = (): Estimate => estimateOf(searches.map((one) => one.throughputMbps));
  const noHistory: History = { timeS: [], stations: [], changes: [], changesOmitted: 0 };
  const tally = { searches, history: noHistory, silent: new Array<string>(), afterwards: new SteadyState() };
  const done = options.resume?.(tally, given) ?? 0;
  const take = ({ found, history, silent, series }: Outcomes['search']): void => {
    const silentNow = new Set(silent);
    tally.silent = searches.length === 0 ? [...silent] : tally.silent.filter((name) => silentNow.has(name));
    searches.push({ ...found, modelShare: yardstick.shareOf(found.window, found.airSeconds) });
    tally.history = history ?? tally.history;
    tally.afterwards.add(series);
  };
  const replications = await replicate(
    { task: 'search', scenario: given, done, take, throughputMbps },
    options,
  );
  const { history, silent } = tally;
  const weak = weakLinks(given);
  return {
    version: VERSION,
    scenario: { ...given, replications, search: settings },
    variant: settings.variant,
    model: yardstick.bestAt(searches[0].airSeconds),
    searches,
    throughputMbps: throughputMbps(),
    history,
    notes: [
      ...scenarioNotes(given),
      ...weakLinkNotes(given, weak),
      ...networkNotes(given, { weak }),
      // The yardstick speaks of a cell that delivered nothing at all.
      ...(throughputMbps().mean > 0 ? deliveryNotes(silent.map((name) => ({ name }))) : []),
      ...yardstick.notes(searches, history),
      ...searchNotes(given, searches, tally.afterwards.drifts()),
      ...drawNotes({ ...given, replications }),
    ],
  };
}
