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
    each !== undefined && meanOf(each) !== 0 ? [Math.log10(Math.abs(meanOf(each)))] : [],
  );
  if (sizes.length === 0) return 0;
  const forLargest = 3 - Math.floor(sizes.reduce((a, b) => Math.max(a, b)));
  const forSmallest = 1 - Math.floor(sizes.reduce((a, b) => Math.min(a, b)));
  return Math.max(0, Math.min(Math.max(forLargest, forSmallest), forLargest + 2, MOST_DECIMALS));
}

/** Negative decimals round to tens, hundreds and so on. What rounds to zero has no sign. */
const fixed = (value: number, decimals: number): string =>
  (decimals >= 0
    ? value.toFixed(decimals)
    : (Math.round(value / 10 ** -decimals) * 10 ** -decimals).toFixed(0)
  ).replace(/^-(?=[0.]+$)/, '');

/** "29.71 ± 0.05", or the bare number where there is no interval. An interval keeps two digits at most. */
export function figure(value: Figure, mostDecimals = decimalsFor([value]), scale = 1): string {
  if (value === undefined) return '-';
  if (typeof value === 'number' || value.ci95 === null) return fixed(scale * meanOf(value), mostDecimals);
  const interval = scale * value.ci95;
  const decimals = Math.min(mostDecimals, 1 - Math.floor(Math.log10(Number(interval.toPrecision(2)))));
  return `${fixed(scale * value.mean, decimals)} ± ${fixed(interval, decimals)}`;
}

/** Pads what follows the whole part, so that the means of a right-aligned column line up, and so do the signs ±. */
function aligned(cells: readonly string[]): string[] {
  const parts = cells.map((cell) => /^([^. ]*)(\S*)(.*)$/.exec(cell) ?? ['', cell, '', '']);
  const [fraction, interval] = [2, 3].map((i) =>
    parts.reduce((most, part) => Math.max(most, part[i].length), 0),
  );
  return parts.map(
    ([, whole, decimals, rest]) =>
      (whole === '-' ? whole.padStart(1 + fraction) : whole + decimals.padEnd(fraction)) +
      rest.padEnd(interval),
  );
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

/** The least and the greatest of some values, as in "3 to 7", or the one that they share. */
export function spanText(
  values: readonly number[],
  textOf: (value: number) => string = short,
): string | undefined {
  if (values.length === 0) return undefined;
  const ends = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [...new Set(ends.map((end) => textOf(end)))].join(' to ');
}

export const decibels = (value: number): string => fixed(value, 1);
