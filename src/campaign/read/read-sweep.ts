import { isNot } from '../../input/numbers.js';
import { type KeyPath, type Problem, under } from '../../input/problem.js';
import { check } from '../../input/structures.js';
import { isList, isRecord, show } from '../../input/values.js';
import { CAMPAIGN_LIMITS } from '../definition/limits.js';
import { rangeProblem, rangeSchema, rangeValues } from '../definition/range.js';
import { pointCount } from '../definition/sweep.js';
import type { Axis } from '../../report/campaign/campaign-table.js';

export interface GivenAxis extends Axis {
  /** Where the campaign gives each path. */
  readonly places: readonly KeyPath[];
}

type Refuse = (problems: readonly Problem[]) => never;

const TOGETHER = 'together';
const RANGE_KEYS = ['from', 'to', 'step', 'factor', 'start', 'stop', 'end'];
const WANTED = 'Give a list, as in [5, 10, 20], or a range, as in { from: 5, to: 20, step: 5 }.';

function valuesOf(given: unknown, path: KeyPath, refuse: Refuse): readonly unknown[] {
  if (given === null || given === undefined || (isList(given) && given.length === 0)) {
    refuse([{ path, message: `there are no values. ${WANTED}` }]);
  }
  if (typeof given === 'string' && /^[\d.]+\s*([,;:]|\.\.|[\s-])\s*\d/.test(given)) {
    refuse([{ path, message: `${isNot(given, 'a list')} ${WANTED}` }]);
  }
  if (!isRecord(given)) return isList(given) ? given : [given];
  if (!Object.keys(given).some((key) => RANGE_KEYS.includes(key.toLowerCase()))) {
    const dotted = `${String(path.at(-1))}.${Object.keys(given).at(0) ?? 'KEY'}`;
    const message = `this is no range. Join a path's keys with dots, as in ${show(dotted)}; put whole objects in a list.`;
    refuse([{ path, message }]);
  }
  const { data: range, problems } = check(rangeSchema, given);
  if (!range) return refuse(under(path, problems));
  const problem = rangeProblem(range);
  return problem ? refuse(under(path, [problem])) : rangeValues(range);
}

function axisOf(given: unknown, at: KeyPath, refuse: Refuse): GivenAxis {
  if (!isRecord(given) || Object.keys(given).length === 0) {
    const message = 'it names no path. Give the paths that move together, each with its values.';
    return refuse([{ path: at, message }]);
  }
  const paths = Object.keys(given);
  if (paths.length > CAMPAIGN_LIMITS.paths) refuse([tooManyPaths(at)]);
  const places = paths.map((path) => [...at, path]);
  const lists = paths.map((path, index) => valuesOf(given[path], places[index], refuse));
  const odd = lists.findIndex(({ length }) => length !== lists[0].length);
  if (odd >= 0) {
    const message =
      `it has ${lists[odd].length} values, and ${show(paths[0])} has ${lists[0].length}. ` +
      'Give paths that move together equally many.';
    refuse([{ path: places[odd], message }]);
  }
  return { paths, places, steps: lists[0].map((_, step) => lists.map((values) => values[step])) };
}

const tooManyPaths = (path: KeyPath): Problem => ({
  path,
  message: `more paths are swept than the limit of ${CAMPAIGN_LIMITS.paths}. Sweep fewer.`,
});

/** The objects that each give one axis, and where they stand. */
function* partsOf(sweep: Record<string, unknown>): Generator<[unknown, KeyPath]> {
  for (const [key, given] of Object.entries(sweep)) {
    if (key !== TOGETHER) yield [{ [key]: given }, ['sweep']];
    else if (!isList(given)) yield [given, ['sweep', key]];
    else for (const [index, part] of given.entries()) yield [part, ['sweep', key, index]];
  }
}

/** The axes of a campaign's `sweep`, in the order written. */
export function readSweep(sweep: unknown, refuse: Refuse): GivenAxis[] {
  if (sweep === undefined || sweep === null) return [];
  if (!isRecord(sweep)) {
    const message = `${isNot(sweep, 'an object')} Give "path: values" pairs, as in "stations.honest.count: [5, 10]".`;
    return refuse([{ path: ['sweep'], message }]);
  }
  const axes: GivenAxis[] = [];
  const seen = new Set<string>();
  for (const [part, at] of partsOf(sweep)) {
    const axis = axisOf(part, at, refuse);
    axes.push(axis);
    for (const [index, path] of axis.paths.entries()) {
      if (seen.has(path)) refuse([{ path: axis.places[index], message: 'it is swept twice. Keep one.' }]);
      if (seen.add(path).size > CAMPAIGN_LIMITS.paths) refuse([tooManyPaths(['sweep'])]);
    }
    if (pointCount(axes) > CAMPAIGN_LIMITS.points) {
      const message =
        `${axes.map(({ steps }) => steps.length).join(' × ')} values make more points than the limit of ` +
        `${CAMPAIGN_LIMITS.points}. Sweep fewer values, or split the campaign.`;
      refuse([{ path: axis.places[0], message }]);
    }
  }
  return axes;
}
