import * as Plot from '@observablehq/plot';
import { clamped, clippedBand, clippedLine, type Frame, isInside, isOn, type Slice } from './clip.js';
import { lookOf } from './looks.js';
import type { Point, Series } from './types.js';

/** Beyond this many points, a line has no symbols, and its intervals are a band. */
const MOST_SYMBOLS = 40;
const CAP = 2.5;
export const MARKER_RADIUS = 3.2;

export const hasSymbols = ({ draw, points }: Series): boolean =>
  draw === 'dots' || draw === 'gap' || (draw === 'line-dots' && points.length <= MOST_SYMBOLS);

export function lineStyle({ look, stroke = look }: Series): Plot.MarkOptions {
  const [{ colour }, { dashes }] = [lookOf(look), lookOf(stroke)];
  return { stroke: colour, strokeDasharray: dashes, strokeWidth: 1.5, strokeLinecap: 'butt' };
}

export function symbolStyle({ look, hollow, draw, symbol = lookOf(look).symbol }: Series): Plot.DotOptions {
  const { colour } = lookOf(look);
  if (draw === 'gap') return { symbol, r: 4, stroke: colour, strokeWidth: 1.6 };
  const inside = draw === 'dots' ? 'none' : '#ffffff';
  return {
    symbol,
    r: hollow ? MARKER_RADIUS : 2.7,
    stroke: colour,
    strokeWidth: 1.1,
    fill: hollow ? inside : colour,
  };
}

/** The points whose y values a series needs room for. */
export const measured = ({ draw, points }: Series): readonly Point[] =>
  draw === 'upright' || draw === 'gap' ? [] : points;

export const endsOf = ({ y, ci95, range }: Point): number[] => [
  y - (ci95 ?? 0),
  y + (ci95 ?? 0),
  ...(range ?? []),
];

export const hasRange = ({ points }: Series): boolean =>
  points.some(({ range }) => range && range[1] > range[0]);

/** Ranges, and the intervals of a dense line. They go beneath every series. */
export function bands(series: Series, frame: Frame, categorical: boolean): Plot.Markish[] {
  const { look, draw, points } = series;
  const { colour } = lookOf(look);
  const curve = draw === 'steps' ? 'step-after' : 'linear';
  const band = (endsAt: (point: Point) => readonly number[]): Plot.Markish => {
    const slices = points.map((point) => ({ x: point.x, ends: endsAt(point) }));
    const [y1, y2] = [0, 1].map(
      (side) =>
        ({ ends }: Slice): number =>
          ends[side],
    );
    return categorical || points.length === 1
      ? Plot.ruleX(
          slices.flatMap((slice) => clippedBand(frame, [slice])),
          { x: 'x', y1, y2, stroke: colour, strokeOpacity: 0.2, strokeWidth: 9 },
        )
      : Plot.areaY(clippedBand(frame, slices), { x: 'x', y1, y2, fill: colour, fillOpacity: 0.16, curve });
  };
  return [
    hasRange(series) ? band(({ range = [NaN, NaN] }) => range) : null,
    !hasSymbols(series) && points.some(({ ci95 }) => ci95)
      ? band((point) => endsOf(point).slice(0, 2))
      : null,
  ];
}

/** A bar that is cut at the axis's end has no cap there. */
function intervals({ points, look }: Series, frame: Frame): Plot.Markish[] {
  const bars = points.filter((point) => point.ci95 && isInside(frame, point));
  if (bars.length === 0) return [];
  const stroke = lookOf(look).colour;
  const [y1, y2] = [0, 1].map(
    (side) =>
      (bar: Point): number =>
        clamped(frame.y, endsOf(bar)[side]),
  );
  const caps = (points.length > MOST_SYMBOLS ? [] : bars)
    .flatMap((bar) =>
      endsOf(bar)
        .slice(0, 2)
        .map((y) => ({ x: bar.x, y })),
    )
    .filter(({ y }) => isOn(frame.y, y));
  return [
    Plot.ruleX(bars, { x: 'x', y1, y2, stroke }),
    Plot.ruleY(caps, { x1: 'x', x2: 'x', y: 'y', stroke, insetLeft: -CAP, insetRight: -CAP }),
  ];
}

function line(series: Series, frame: Frame): Plot.Markish[] {
  const curve = series.draw === 'steps' ? 'step-after' : 'linear';
  const points = clippedLine(frame, series.points);
  const drawnAt = (i: number): boolean => i in points && Number.isFinite(points[i].y);
  const alone = hasSymbols(series)
    ? []
    : points.filter((_, i) => drawnAt(i) && !drawnAt(i - 1) && !drawnAt(i + 1));
  const style = lineStyle(series);
  return [
    Plot.line(points, { x: 'x', y: 'y', curve, ...style }),
    // A point with no neighbour shows as a short level stroke.
    Plot.ruleY(alone, { x1: 'x', x2: 'x', y: 'y', insetLeft: -9, insetRight: -9, ...style }),
  ];
}

export function marksOf(series: Series, frame: Frame): Plot.Markish[] {
  const { draw, points } = series;
  if (draw === 'upright') return [Plot.ruleX(points, { x: 'x', ...lineStyle(series), strokeWidth: 1.1 })];
  if (draw === 'level') return [Plot.ruleY(points, { y: 'y', ...lineStyle(series), strokeWidth: 1.1 })];
  if (draw === 'gap') {
    const signs = points.filter(({ x }) => isOn(frame.x, x));
    return [Plot.dot(signs, { x: 'x', frameAnchor: 'bottom', dy: -6, ...symbolStyle(series) })];
  }
  const small = points.length > MOST_SYMBOLS ? { r: 1.7 } : {};
  const inside = points.filter((point) => isInside(frame, point));
  const dots = Plot.dot(inside, { x: 'x', y: 'y', ...symbolStyle(series), ...small });
  return [
    ...(draw === 'dots' ? [] : line(series, frame)),
    ...(hasSymbols(series) ? [...intervals(series, frame), dots] : []),
  ];
}
