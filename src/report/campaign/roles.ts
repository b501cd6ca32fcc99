import { type Axis, type CampaignTable, isRefined, valueText } from './campaign-table.js';
import { isList, isRecord } from '../../input/values.js';
import { cut } from '../html/blocks.js';
import { MOST_SERIES } from '../chart/looks.js';
import { isSeedAxis } from './grid.js';
import { pathLabel } from './labels.js';
import type { Plan } from './plans.js';

/** What each axis does in a plot, by its index. An axis of one step needs no role. */
export interface Roles {
  /** The axis that a series runs along. */
  readonly along?: number;
  /** Each of its steps is a series. */
  readonly series?: number;
  /** Each combination of their steps is a figure. */
  readonly facets: readonly number[];
  /** The seeds, where they are averaged over. */
  readonly averaged?: number;
}

/** The index of the first of the axis's paths whose values are distinct numbers, or -1. */
export const numericPath = ({ paths, steps }: Axis): number =>
  paths.findIndex(
    (_, i) =>
      steps.every((step) => typeof step[i] === 'number') &&
      new Set(steps.map((step) => step[i])).size === steps.length,
  );

/** A swept value without JSON's quotes and brackets. */
function inWords(value: unknown): string {
  if (isList(value)) return value.map(inWords).join(', ') || 'none';
  if (!isRecord(value)) return valueText(value);
  return Object.entries(value)
    .map(([key, item]) => (key === 'kind' ? '' : `${key} `) + inWords(item))
    .join(' ');
}

/** The values of a step, as in "32" or "802.11b, 11 Mb/s". */
export function stepText(table: CampaignTable, axis: number, step: number): string {
  const { paths, steps } = table.axes[axis];
  const texts = steps[step].map((value, i) => {
    const unit = typeof value === 'number' ? pathLabel(table, paths[i]).unit : '';
    return value === null ? 'default' : `${cut(inWords(value), 80)} ${unit}`.trim();
  });
  return texts.join(', ');
}

export const axisName = (table: CampaignTable, axis: number): string =>
  table.axes[axis].paths.map((path) => pathLabel(table, path).name).join('; ');

export function rolesOf({ axes }: CampaignTable, plan: Plan): Roles {
  const indexOf = (path?: string): number | undefined =>
    [...axes.keys()].find((axis) => axes[axis].paths.some((each) => each === path));
  const swept = [...axes.keys()].filter((axis) => axes[axis].steps.length > 1);
  const asked = indexOf(plan.series);
  // Numbers before names, the longest first, and seeds only if there is nothing else.
  const rank = (axis: number): number =>
    isSeedAxis(axes[axis]) ? 0 : axes[axis].steps.length * (numericPath(axes[axis]) < 0 ? 1 : 1e9);
  const free = swept.filter((axis) => axis !== asked).sort((a, b) => rank(b) - rank(a));
  const along = indexOf(plan.x) ?? free.at(0) ?? asked;
  const others = free.filter((axis) => axis !== along);
  const rest = others.filter((axis) => !isSeedAxis(axes[axis]));
  const oneColumn = plan.panels.every(
    (columns) => columns.length === 1 || (columns.length === 2 && isRefined(columns[1])),
  );
  const fewSteps = rest.find((axis) => axes[axis].steps.length <= MOST_SERIES);
  const series = (asked === along ? undefined : asked) ?? (oneColumn ? (fewSteps ?? rest.at(0)) : undefined);
  return {
    along,
    series,
    facets: rest.filter((axis) => axis !== series).sort((a, b) => a - b),
    averaged: others.find((axis) => isSeedAxis(axes[axis])),
  };
}

const SYMBOLS = new Map([
  ['count', 'n'],
  ['window', 'W'],
  ['maxStage', 'm'],
]);

/** What a legend calls the steps of an axis. Paths that move together go by their symbols, as in "W = 32, m = 3". */
export function legendNames(table: CampaignTable, axis: number): { title?: string; labels: string[] } {
  const { paths, steps } = table.axes[axis];
  const symbols = paths.map((path) => SYMBOLS.get(path.slice(path.lastIndexOf('.') + 1)));
  const hasSymbols = paths.length > 1 && new Set(symbols.filter(Boolean)).size === paths.length;
  if (!hasSymbols || !steps.flat().every((value) => typeof value === 'number'))
    return { title: axisName(table, axis), labels: steps.map((_, step) => stepText(table, axis, step)) };
  return {
    labels: steps.map((step) => step.map((value, i) => `${symbols[i]} = ${valueText(value)}`).join(', ')),
  };
}
