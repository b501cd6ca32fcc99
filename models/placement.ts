import type { Random } from './random.js';
import type { Placement, Point } from './scenario.js';

export const ORIGIN: Point = [0, 0];

export const distanceM = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export function farthestFrom([x, y]: Point, points: readonly Point[]): Point {
  let farthest = 0;
  let most = 0;
  for (let i = 0; i < points.length; i++) {
    const square = (points[i][0] - x) ** 2 + (points[i][1] - y) ** 2;
    if (square <= most) continue;
    most = square;
    farthest = i;
  }
  return points[farthest];
}

export const isPointList = (at: Placement): at is readonly Point[] =>
  !('kind' in at) && typeof at[0] !== 'number';

/** To the micrometre, so that a point on an axis reads as 0, whatever the last bit of a sine. */
const rounded = (metres: number): number => Math.round(metres * 1e6) / 1e6 + 0;

const around = ([x, y]: Point, radiusM: number, turns: number): Point => [
  rounded(x + radiusM * Math.cos(2 * Math.PI * turns)),
  rounded(y + radiusM * Math.sin(2 * Math.PI * turns)),
];

/** Where the station with this index stands, in a group of `count`. Only a disc asks for the stream. */
export function positionOf(at: Placement, index: number, count: number, stream: () => Random): Point {
  if (isPointList(at)) return at[index];
  if (!('kind' in at)) return at;
  if (at.kind === 'grid') {
    const { center, spacingM } = at;
    const columns = Math.min(count, at.columns ?? Math.ceil(Math.sqrt(count)));
    const rows = Math.ceil(count / columns);
    return [
      rounded(center[0] + ((index % columns) - (columns - 1) / 2) * spacingM),
      rounded(center[1] + (Math.floor(index / columns) - (rows - 1) / 2) * spacingM),
    ];
  }
  if (at.kind === 'ring') return around(at.center, at.radiusM, index / count);
  const random = stream();
  return around(at.center, at.radiusM * Math.sqrt(random()), random());
}
