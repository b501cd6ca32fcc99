import { sum } from '../../models/statistics.js';
import { runScenario } from '../../src/operations/run.js';
import { searchScenario } from '../../src/operations/search.js';
import type { RunResult, SearchOutcome } from '../../src/operations/types.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';

export const SEEDS = 20;

export async function inTurn<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

const seeds = Array.from({ length: SEEDS }, (_, i) => i + 1);

/** One replication for each seed. */
export const runs = (scenario: object): Promise<RunResult[]> =>
  inTurn(seeds, (seed) => runScenario(parseScenario({ ...scenario, seed, replications: 1 })));

export const searches = (scenario: object): Promise<(SearchOutcome & { best: number })[]> =>
  inTurn(seeds, async (seed) => {
    const result = await searchScenario(parseScenario({ ...scenario, seed, replications: 1 }));
    return { ...result.searches[0], best: result.model.window };
  });

export const mean = (values: readonly number[]): number => sum(values) / values.length;

export function range(values: readonly number[], digits = 0): string {
  const [low, high] = [Math.min(...values), Math.max(...values)].map((value) => value.toFixed(digits));
  return low === high ? low : `${low}–${high}`;
}

/** The final windows in the first `count` groups. */
export const windowsOf = ({ stations, groups }: RunResult, count = groups.length): number[] =>
  stations
    .filter(({ group }) => groups.slice(0, count).some(({ name }) => name === group))
    .map(({ final }) => final.window);

/** The last group's throughput for each station, over the first's. */
export function advantage({ groups }: RunResult): number {
  const [honest, cheat] = [groups[0], groups[groups.length - 1]];
  return cheat.throughputMbps.mean / cheat.count / (honest.throughputMbps.mean / honest.count);
}
