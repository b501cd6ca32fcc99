import type { Series } from './types.js';

/** Moves series of dots apart, on an axis of categories, so that their intervals do not hide each other. */
export function dodged(series: readonly Series[]): Series[] {
  const step = Math.min(0.16, 0.7 / series.length);
  return series.map((each, i) => {
    const shift = step * (i - (series.length - 1) / 2);
    return { ...each, points: each.points.map((point) => ({ ...point, x: point.x + shift })) };
  });
}
