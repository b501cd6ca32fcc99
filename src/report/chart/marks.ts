import * as Plot from '@observablehq/plot';
import { lookOf } from './looks.js';
import type { Point, Series } from './types.js';

/** Beyond this many points, a line has no symbols, and its intervals are a band. */
const MOST_SYMBOLS = 40;
const CAP = 2.5;

const isDrawn = ({ y }: Point): boolean => Number.isFinite(y);

export const hasSymbols = ({ draw, points }: Series): boolean =>
  draw === 'dots' || draw === 'gap' || (draw === 'line-dots' && points.length <= MOST_SYMBOLS);

export function lineStyle({ look }: Series): Plot.MarkOptions {
  const { colour, dashes } = lookOf(look);
  return { stroke: colour, strokeDasharray: dashes, strokeWidth: 1.5, strokeLinecap: 'butt' };
}

export function symbolStyle({ look, hollow, draw }: Series): Plot.DotOptions {
  const { colour, symbol } = lookOf(look);
  if (draw === 'gap') return { symbol, r: 4, stroke: colour, strokeWidth: 1.6 };
  const inside = draw === 'dots' ? 'none' : '#ffffff';
  return { symbol, r: hollow ? 3.2 : 2.7, stroke: colour, strokeWidth: 1.1, fill: hollow ? inside : colour };
}

/** The y values that a series needs room for. */
export function reach({ draw, points }: Series): number[] {
  if (draw === 'upright' || draw === 'gap') return [];
  return points.flatMap(({ y, ci95, range = [] }) => [y - (ci95 ?? 0), y + (ci95 ?? 0), ...range]);
}

/** Ranges, and the intervals of a dense line. They go beneath every series. */
export function bands(series: Series, categorical: boolean): Plot.Markish[] {
  const { points, look, draw } = series;
  const { colour } = lookOf(look);
  const curve = draw === 'steps' ? 'step-after' : 'linear';
  const band = (y1: (point: Point) => unknown, y2: (point: Point) => unknown): Plot.Markish =>
    categorical || points.length === 1
      ? Plot.ruleX(points, { x: 'x', y1, y2, stroke: colour, strokeOpacity: 0.2, strokeWidth: 9 })
      : Plot.areaY(points, { x: 'x', y1, y2, fill: colour, fillOpacity: 0.16, curve });
  return [
    points.some(({ range }) => range && range[1] > range[0])
      ? band(
          ({ range }) => range?.[0],
          ({ range }) => range?.[1],
        )
      : null,
    !hasSymbols(series) && points.some(({ ci95 }) => ci95)
      ? band(
          ({ y, ci95 }) => y - (ci95 ?? 0),
          ({ y, ci95 }) => y + (ci95 ?? 0),
        )
      : null,
  ];
}

function intervals({ points, look }: Series): Plot.Markish[] {
  const bars = points.flatMap(({ x, y, ci95 }) => (ci95 ? [{ x, low: y - ci95, high: y + ci95 }] : []));
  if (bars.length === 0) return [];
  const stroke = lookOf(look).colour;
  const caps = points.length > MOST_SYMBOLS ? [] : ['low', 'high'];
  return [
    Plot.ruleX(bars, { x: 'x', y1: 'low', y2: 'high', stroke }),
    ...caps.map((y) => Plot.ruleY(bars, { x1: 'x', x2: 'x', y, stroke, insetLeft: -CAP, insetRight: -CAP })),
  ];
}

function line(series: Series): Plot.Markish[] {
  const { draw, points } = series;
  const curve = draw === 'steps' ? 'step-after' : 'linear';
  const drawnAt = (i: number): boolean => i in points && isDrawn(points[i]);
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

export function marksOf(series: Series): Plot.Markish[] {
  const { draw, points } = series;
  if (draw === 'upright') return [Plot.ruleX(points, { x: 'x', ...lineStyle(series), strokeWidth: 1.1 })];
  if (draw === 'level') return [Plot.ruleY(points, { y: 'y', ...lineStyle(series), strokeWidth: 1.1 })];
  if (draw === 'gap')
    return [Plot.dot(points, { x: 'x', frameAnchor: 'bottom', dy: -6, ...symbolStyle(series) })];
  const small = points.length > MOST_SYMBOLS ? { r: 1.7 } : {};
  const dots = Plot.dot(points.filter(isDrawn), { x: 'x', y: 'y', ...symbolStyle(series), ...small });
  return [
    ...(draw === 'dots' ? [] : line(series)),
    ...(hasSymbols(series) ? [...intervals(series), dots] : []),
  ];
}
