import type { Manifest } from '../store/manifest.js';
import type { PointIndex } from '../store/point-index.js';

const MOST_RANGES = 8;

/** Every note of the finished points, or of those of `only`, with the rows that have it, in sweep order. */
export function pointsByNote(
  { ids }: Manifest,
  index?: PointIndex,
  only?: ReadonlySet<string>,
): Map<string, number[]> {
  const points = new Map<string, number[]>();
  for (const [point, id] of ids.entries()) {
    if (only && !only.has(id)) continue;
    for (const note of index?.get(id)?.notes ?? []) {
      if (points.get(note)?.push(point) === undefined) points.set(note, [point]);
    }
  }
  return points;
}

/** A note, after the points that have it: "Points 0-3, 7: …". */
export function noteText(note: string, points: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const point of points) {
    const last = ranges.at(-1);
    if (last?.[1] === point - 1) last[1] = point;
    else ranges.push([point, point]);
  }
  const shown = ranges.slice(0, MOST_RANGES).map(([from, to]) => (from === to ? from : `${from}-${to}`));
  const others = points.filter((point) => point >= (ranges.at(MOST_RANGES)?.[0] ?? Infinity)).length;
  const more = others > 0 ? ` and ${others} more` : '';
  return `${points.length === 1 ? 'Point' : 'Points'} ${shown.join(', ')}${more}: ${note}`;
}
