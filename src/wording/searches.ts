/** The outcome of `search` in words, for the terminal and for its page. */
import { spanText } from './numbers.js';

interface Search {
  readonly window: number;
  readonly agreed: boolean;
  readonly reachedLimit: boolean;
}

export const hasFound = ({ agreed, reachedLimit }: Search): boolean => agreed && !reachedLimit;

const windowsOf = (searches: readonly Search[]): string =>
  `W = ${spanText(searches.map(({ window }) => window)) ?? ''}`;

export function searchTitle(searches: readonly Search[]): string {
  if (searches.some(({ reachedLimit }) => reachedLimit)) return 'Search that did not finish';
  return searches.every(hasFound) ? `Search that found ${windowsOf(searches)}` : 'Search without agreement';
}

/** A search that ran out of time stopped at some window, but did not find it. */
export function outcomeText(searches: readonly Search[]): string {
  const { length } = searches;
  const stopped = searches.filter(({ reachedLimit }) => reachedLimit);
  const agreed = searches.filter(hasFound);
  const apart = length - stopped.length - agreed.length;
  const within = (count: number): string => (length === 1 ? '' : ` in ${count} of ${length} replications`);
  return [
    stopped.length > 0 &&
      `The search did not finish${within(stopped.length)}: it reached its time limit, search.limitS, while at ${windowsOf(stopped)}.`,
    apart > 0 && `The search ended with no window that the stations agreed on${within(apart)}.`,
    agreed.length > 0 && `The search found ${windowsOf(agreed)}${within(agreed.length)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What the throughput that follows the searches is measured after. */
export const afterText = (searches: readonly Search[]): string =>
  searches.some(({ reachedLimit }) => reachedLimit) ? 'after the search stopped' : 'after the search';
