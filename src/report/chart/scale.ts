import { NOT_NEGATIVE, type Range } from './ranges.js';
import { textWidth } from './text.js';
import type { Axis } from './types.js';

export interface Tick {
  readonly value: number;
  readonly text: string;
}

/** Ticks are chosen here and not by Plot, since the margins follow from the widths of their labels. */
export interface Scale {
  readonly type: 'linear' | 'log';
  readonly domain: readonly [number, number];
  readonly ticks: readonly Tick[];
}

/** A narrower span, relative to the values, would magnify noise and rounding. */
const LEAST_SPAN = 0.004;
/** A narrower span has too few round values for the ticks of a log scale. */
const LEAST_LOG_RATIO = 4;

export function extent(values: readonly number[]): [number, number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

function tickText(value: number, decimals?: number): string {
  const size = Math.abs(value);
  const extreme = size >= 1e7 || (size > 0 && size < 1e-4) || (decimals ?? 0) > 8;
  const rounded = Number(value.toPrecision(10));
  if (extreme) return value === 0 ? '0' : rounded.toExponential().replace('+', '').replaceAll('-', '−');
  return (decimals === undefined ? String(rounded) : rounded.toFixed(decimals)).replace('-', '−');
}

const within = (values: readonly number[], [least, most]: Range): number[] =>
  values.filter(
    (value) => value >= least - 1e-12 * Math.abs(least) && value <= most + 1e-12 * Math.abs(most),
  );

/** The span of the data, widened within the limits if it is too narrow. */
function widened([least, most]: Range, [floor, ceiling]: Range, whole: boolean): Range {
  const narrowest = LEAST_SPAN * Math.max(Math.abs(least), Math.abs(most));
  const lack = Math.max(
    0,
    (whole || narrowest < 1e-300 ? Math.max(1, narrowest) : narrowest) - (most - least),
  );
  const width = most - least + lack;
  const low = Math.max(floor, Math.min(least - lack / 2, ceiling - width));
  return [low, Math.min(ceiling, low + width)];
}

function linearScale(span: Range, limits: Range, whole: boolean, count: number, round: boolean): Scale {
  const [low, high] = widened(span, limits, whole);
  const rough = Math.max((high - low) / count, whole && high - low >= 1 ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * (1 - 1e-9)) ?? 10);
  const first = round ? Math.floor(low / step + 1e-9) : Math.ceil(low / step - 0.4);
  const last = round ? Math.ceil(high / step - 1e-9) : Math.floor(high / step + 0.4);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const values = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  return {
    type: 'linear',
    domain: [
      Math.max(limits[0], Math.min(low, first * step)),
      Math.min(limits[1], Math.max(high, last * step)),
    ],
    ticks: within(values, limits).map((value) => ({ value, text: tickText(value, decimals) })),
  };
}

/** Windows are mostly powers of two, and then so are their ticks. */
function logScale([low, high]: Range, limits: Range, count: number, binary: boolean): Scale {
  if (high < LEAST_LOG_RATIO * low) {
    const { domain, ticks } = linearScale(
      [low, high],
      [Math.max(limits[0], low / 2), limits[1]],
      false,
      count,
      false,
    );
    return { type: 'log', domain, ticks };
  }
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => 10 ** (first + i));
  const choices = [[1, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((factors) =>
    within(
      powers.flatMap((power) => factors.map((factor) => factor * power)),
      [Math.max(limits[0], low / 1.3), Math.min(limits[1], high * 1.3)],
    ),
  );
  const doublings = Array.from({ length: binary ? Math.log2(high / low) + 1 : 0 }, (_, i) => low * 2 ** i);
  const values = binary
    ? everyFew(doublings, count + 2)
    : (choices.find(({ length }) => length <= count + 2) ?? everyFew(choices[3], count));
  return {
    type: 'log',
    domain: extent([low, high, ...values]),
    ticks: values.map((value) => ({ value, text: tickText(value) })),
  };
}

/** A span of several decades starts and ends on one. */
function toDecades([low, high]: Range, [floor, ceiling]: Range): Range {
  if (high < 1000 * low) return [low, high];
  return [
    Math.max(floor, 10 ** Math.floor(Math.log10(low)) || low),
    Math.min(ceiling, 10 ** Math.ceil(Math.log10(high))),
  ];
}

const isPowerOfTwo = (value: number): boolean =>
  value >= 1 && value <= 2 ** 30 && value === 2 ** Math.round(Math.log2(value));

const everyFew = <Item>(items: readonly Item[], most: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

/** The ends that an axis may not pass. A bound that the data break is no bound. */
function limitsOf(
  { possible = NOT_NEGATIVE, min = -Infinity, max = Infinity }: Axis,
  values: readonly number[],
): Range {
  const [least, most] = extent(values);
  const rounding = 1e-12 * Math.max(Math.abs(least), Math.abs(most));
  const floor = least >= possible[0] - rounding && max > possible[0] ? possible[0] : -Infinity;
  const ceiling = most <= possible[1] + rounding && min < possible[1] ? possible[1] : Infinity;
  return [Number.isFinite(min) ? min : floor, Number.isFinite(max) ? max : ceiling];
}

/**
 * A scale with about `count` ticks. With `round`, it starts and ends on one. It holds the `data`, and as much of the
 * intervals' `ends` as is possible.
 */
export function scaleOf(
  axis: Axis,
  data: readonly number[],
  count: number,
  round: boolean,
  ends: readonly number[] = [],
): Scale {
  if (axis.categories) {
    const ticks = axis.categories.map((text, value) => ({ value, text }));
    return { type: 'linear', domain: [-0.5, ticks.length - 0.5], ticks: everyFew(ticks, count) };
  }
  const points = [...data, ...(axis.includes ?? [])].filter(Number.isFinite);
  const limits = limitsOf(axis, points);
  const chosen = [axis.min, axis.max].filter((end) => end !== undefined);
  const all = [...points, ...ends.filter(Number.isFinite), ...chosen].map((value) =>
    Math.min(limits[1], Math.max(limits[0], value)),
  );
  const positive = all.filter((value) => value > 0);
  const [least, most] = extent(points);
  const isLog = axis.log === 'wide' ? least > 0 && most >= LEAST_LOG_RATIO * least : axis.log && most > 0;
  if (isLog && positive.length > 0) {
    const binary = (axis.log === 'wide' ? extent(positive) : positive).every(isPowerOfTwo);
    return logScale(
      round && !binary ? toDecades(extent(positive), limits) : extent(positive),
      limits,
      count,
      binary,
    );
  }
  const span = extent(all.length > 0 ? all : [0, 1]);
  return linearScale(span, limits, axis.whole ?? (span[1] > 1 && all.every(Number.isInteger)), count, round);
}

/** Whether the labels of a horizontal scale of this length keep clear of each other. */
export function labelsFit({ type, domain, ticks }: Scale, length: number): boolean {
  const map = type === 'log' ? Math.log : Number;
  const perUnit = length / (map(domain[1]) - map(domain[0]));
  return ticks.slice(1).every(({ value, text }, i) => {
    const room = (map(value) - map(ticks[i].value)) * perUnit;
    return room >= (textWidth(text) + textWidth(ticks[i].text)) / 2 + 8;
  });
}
