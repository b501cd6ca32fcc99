import { sum } from '../../../models/statistics.js';

export interface Point {
  readonly window: number;
  /** Positive. */
  readonly value: number;
}

/**
 * A smooth curve through throughputs near their peak, by least squares on 1/value = a + b/√W + c·W: idle time
 * grows in step with the window, and the time lost to collisions falls more slowly than 1/W, because
 * windows double. It needs three different windows.
 */
export function fitPeak(points: readonly Point[]): (window: number) => number {
  const roots = centred(points.map(({ window }) => window ** -0.5));
  const windows = centred(points.map(({ window }) => window));
  const costs = centred(points.map(({ value }) => 1 / value));
  const [rr, rw, ww] = [dot(roots, roots), dot(roots, windows), dot(windows, windows)];
  const [rc, wc] = [dot(roots, costs), dot(windows, costs)];
  const determinant = rr * ww - rw * rw;
  const b = (rc * ww - wc * rw) / determinant;
  const c = (wc * rr - rc * rw) / determinant;
  return (window) => 1 / (costs.mean + b * (window ** -0.5 - roots.mean) + c * (window - windows.mean));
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
