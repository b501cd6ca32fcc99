import { sum } from '../../../models/statistics.js';

export interface Point {
  readonly window: number;
  /** Positive. */
  readonly value: number;
}

/**
 * A smooth curve through throughputs near their peak, by least squares on 1/value = a + b·ln W + c·W: idle time
 * grows in step with the window, and time lost to collisions falls slowly. It needs three different windows.
 */
export function fitPeak(points: readonly Point[]): (window: number) => number {
  const logs = centred(points.map(({ window }) => Math.log(window)));
  const windows = centred(points.map(({ window }) => window));
  const costs = centred(points.map(({ value }) => 1 / value));
  const [ll, lw, ww] = [dot(logs, logs), dot(logs, windows), dot(windows, windows)];
  const [lc, wc] = [dot(logs, costs), dot(windows, costs)];
  const determinant = ll * ww - lw * lw;
  const b = (lc * ww - wc * lw) / determinant;
  const c = (wc * ll - lc * lw) / determinant;
  return (window) => 1 / (costs.mean + b * (Math.log(window) - logs.mean) + c * (window - windows.mean));
}

interface Centred {
  readonly mean: number;
  readonly offsets: readonly number[];
}

function centred(values: readonly number[]): Centred {
  const mean = sum(values) / values.length;
  return { mean, offsets: values.map((value) => value - mean) };
}

const dot = (a: Centred, b: Centred): number => sum(a.offsets.map((offset, i) => offset * b.offsets[i]));
