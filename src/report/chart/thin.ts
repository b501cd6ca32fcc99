import type { Chart, Point, Series } from './types.js';

/** A series is cut to about this many points, which is more than a figure's width can show. */
const MOST_POINTS = 300;

/** At most `most` of the numbers below `total`, evenly spaced from the first to the last. */
export function spread(total: number, most: number): number[] {
  const length = Math.min(total, most);
  return Array.from({ length }, (_, i) => (length > 1 ? Math.round((i * (total - 1)) / (length - 1)) : 0));
}

/** The lowest and the highest point of each stretch, so that no peak is lost. */
function extremes(points: readonly Point[]): Point[] {
  const size = Math.ceil((2 * points.length) / MOST_POINTS);
  const kept = new Set([0, points.length - 1]);
  for (let start = 0; start < points.length; start += size) {
    let [lowest, highest] = [start, start];
    for (let i = start; i < Math.min(start + size, points.length); i++) {
      if (points[i].y < points[lowest].y || Number.isNaN(points[lowest].y)) lowest = i;
      if (points[i].y > points[highest].y || Number.isNaN(points[highest].y)) highest = i;
    }
    kept.add(lowest).add(highest);
  }
  return points.filter((_, i) => kept.has(i));
}

const isLong = ({ points }: Series): boolean => points.length > MOST_POINTS;

/** Bounds the size of a figure, and says so in its caption. */
export function thinned(chart: Chart): Chart {
  if (!chart.panels.some(({ series }) => series.some(isLong))) return chart;
  return {
    ...chart,
    caption: `${chart.caption} Long series are thinned to the lowest and highest point of each stretch.`,
    panels: chart.panels.map((panel) => ({
      ...panel,
      series: panel.series.map((each) => (isLong(each) ? { ...each, points: extremes(each.points) } : each)),
    })),
  };
}
