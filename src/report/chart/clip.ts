/** Cuts marks to the axes. It is done by geometry, since a clip path needs an id and is lost on some SVG readers. */
import type { Scale } from './scale.js';
import type { Point } from './types.js';

export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
}

const SLACK = 1e-9;

/** From 0 to 1 along the axis. */
function shareOf({ type, domain: [low, high] }: Scale, value: number): number {
  return type === 'log' ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

const valueAt = ({ type, domain: [low, high] }: Scale, share: number): number =>
  type === 'log' ? low * (high / low) ** share : low + share * (high - low);

export const isOn = (scale: Scale, value: number): boolean =>
  Math.abs(shareOf(scale, value) - 0.5) <= 0.5 + SLACK;

export const isInside = (frame: Frame, { x, y }: Point): boolean => isOn(frame.x, x) && isOn(frame.y, y);

/** The distance between two values, as a share of the axis. */
export const shareBetween = (scale: Scale, a: number, b: number): number =>
  Math.abs(shareOf(scale, a) - shareOf(scale, b));

export const clamped = ({ domain: [low, high] }: Scale, value: number): number =>
  Math.min(high, Math.max(low, value));

/** The part of a straight line that lies inside, by its ends. */
function segment(frame: Frame, a: Point, b: Point): Point[] {
  const axes = (['x', 'y'] as const).map((key) => [shareOf(frame[key], a[key]), shareOf(frame[key], b[key])]);
  if (!axes.flat().every(Number.isFinite)) return [];
  let [enter, leave] = [0, 1];
  for (const [from, to] of axes) {
    const crossings = [-SLACK, 1 + SLACK].map((edge) => (edge - from) / (to - from));
    enter = Math.max(enter, Math.min(...crossings));
    leave = Math.min(leave, Math.max(...crossings));
  }
  const pointAfter = (part: number): Point => {
    const [x, y] = axes.map(([from, to]) => from + part * (to - from));
    return { x: valueAt(frame.x, x), y: valueAt(frame.y, y) };
  };
  return enter <= leave ? [pointAfter(enter), pointAfter(leave)] : [];
}

/** A line that ends at the frame where it leaves, and starts again where it comes back. */
export function clippedLine(frame: Frame, points: readonly Point[]): Point[] {
  const gap = { x: frame.x.domain[0], y: NaN };
  return points.flatMap((point, i) => {
    const before = i > 0 ? points[i - 1] : gap;
    const [wasInside, inside] = [isInside(frame, before), isInside(frame, point)];
    if (wasInside && inside) return [point];
    const crossings = segment(frame, before, point).slice(Number(wasInside), 2 - Number(inside));
    return [...crossings, inside ? point : gap];
  });
}

/** A band's lower and upper edge at one x. */
export interface Slice {
  readonly x: number;
  readonly ends: readonly number[];
}

/**
 * The part of a band that lies inside. It gains a slice wherever an edge crosses the frame, since edges that were
 * only clamped at their points would take a wrong course between them.
 */
export function clippedBand(frame: Frame, slices: readonly Slice[]): Slice[] {
  const between = (a: Slice, b: Slice): Slice[] => {
    const courses = [
      [frame.x, a.x, b.x] as const,
      ...a.ends.map((end, i) => [frame.y, end, b.ends[i]] as const),
    ].map(
      // On a log axis, an end that is not positive lies on the frame.
      ([scale, ...values]) => ({
        scale,
        shares: values.map((value) => (scale.type === 'log' && value <= 0 ? 0 : shareOf(scale, value))),
      }),
    );
    return courses
      .flatMap(({ shares: [from, to] }) => [0, 1].map((edge) => (edge - from) / (to - from)))
      .filter((part) => part > SLACK && part < 1 - SLACK)
      .sort((one, other) => one - other)
      .map((part) => {
        const [x, ...ends] = courses.map(({ scale, shares: [from, to] }) =>
          valueAt(scale, from + part * (to - from)),
        );
        return { x, ends };
      });
  };
  return slices
    .flatMap((slice, i) => (i > 0 ? [...between(slices[i - 1], slice), slice] : [slice]))
    .filter(({ x }) => isOn(frame.x, x))
    .map(({ x, ends }) => ({ x, ends: ends.map((end) => clamped(frame.y, end)) }));
}
