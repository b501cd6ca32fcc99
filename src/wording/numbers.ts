import type { Estimate } from '../../models/statistics.js';
import type { Column } from './table.js';

/** A number from the model, an estimate from simulation, or nothing. */
export type Figure = number | Estimate | undefined;

const MOST_DECIMALS = 7;

export const meanOf = (figure: number | Estimate): number =>
  typeof figure === 'number' ? figure : figure.mean;

/** Up to four significant digits, with no trailing zeros. A whole number keeps all its digits. */
export const short = (value: number): string =>
  String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** As `plural`, with thousands grouped. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export const yesOrNo = (flag: boolean): string => (flag ? 'yes' : 'no');

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** The decimals that give the largest figure four significant digits, and the smallest two. */
function decimalsFor(figures: readonly Figure[]): number {
  const sizes = figures.flatMap((each) =>
    each !== undefined && meanOf(each) > 0 ? [Math.log10(meanOf(each))] : [],
  );
  if (sizes.length === 0) return 0;
  const forLargest = 3 - Math.floor(sizes.reduce((a, b) => Math.max(a, b)));
  const forSmallest = 1 - Math.floor(sizes.reduce((a, b) => Math.min(a, b)));
  return Math.max(0, Math.min(Math.max(forLargest, forSmallest), forLargest + 2, MOST_DECIMALS));
}

/** "29.71 ± 0.05", or the bare number where there is no interval. */
export function figure(value: Figure, decimals = decimalsFor([value]), scale = 1): string {
  if (value === undefined) return '-';
  const mean = (scale * meanOf(value)).toFixed(decimals);
  return typeof value === 'number' || value.ci95 === null
    ? mean
    : `${mean} ± ${(scale * value.ci95).toFixed(decimals)}`;
}

/** Pads the intervals, so that the means of a right-aligned column line up. */
function aligned(cells: readonly string[]): string[] {
  const tail = (cell: string): number => (cell.includes(' ±') ? cell.length - cell.indexOf(' ±') : 0);
  const longest = cells.reduce((most, cell) => Math.max(most, tail(cell)), 0);
  return cells.map((cell) => cell + ' '.repeat(longest - tail(cell)));
}

export function figureColumn(
  title: string,
  unit: string,
  figures: readonly Figure[],
  decimals = decimalsFor(figures),
): Column {
  return { title, unit, cells: aligned(figures.map((each) => figure(each, decimals))) };
}

/** Shares from 0 to 1, as percentages. */
export function percentColumn(title: string, shares: readonly Figure[], decimals = 1): Column {
  return { title, unit: '%', cells: aligned(shares.map((each) => figure(each, decimals, 100))) };
}

/** Settings and counts, which are exact. */
export function numberColumn(title: string, unit: string, values: readonly (number | undefined)[]): Column {
  return { title, unit, cells: values.map((value) => (value === undefined ? '-' : short(value))) };
}

export const textColumn = (title: string, cells: readonly string[]): Column => ({ title, cells, left: true });
