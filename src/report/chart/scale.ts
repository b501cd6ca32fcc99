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

function linearScale([least, most]: [number, number], whole: boolean, count: number, round: boolean): Scale {
  const narrowest = LEAST_SPAN * Math.max(Math.abs(least), Math.abs(most));
  const lack = Math.max(
    0,
    (whole || narrowest < 1e-300 ? Math.max(1, narrowest) : narrowest) - (most - least),
  );
  const low = least >= 0 ? Math.max(0, least - lack / 2) : least - lack / 2;
  const high = low + (most - least) + lack;
  const rough = Math.max((high - low) / count, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * (1 - 1e-9)) ?? 10);
  const first = round ? Math.floor(low / step + 1e-9) : Math.ceil(low / step - 0.4);
  const last = round ? Math.ceil(high / step - 1e-9) : Math.floor(high / step + 0.4);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const values = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  return {
    type: 'linear',
    domain: [Math.min(low, first * step), Math.max(high, last * step)],
    ticks: values.map((value) => ({ value, text: tickText(value, decimals) })),
  };
}

/** Windows are mostly powers of two, and then so are their ticks. */
function logScale([low, high]: [number, number], count: number, binary: boolean): Scale {
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => 10 ** (first + i));
  const choices = [[1, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((factors) =>
    powers
      .flatMap((power) => factors.map((factor) => factor * power))
      .filter((value) => value >= low / 1.3 && value <= high * 1.3),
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

const isPowerOfTwo = (value: number): boolean =>
  value >= 1 && value <= 2 ** 30 && value === 2 ** Math.round(Math.log2(value));

const everyFew = <Item>(items: readonly Item[], most: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

/** A scale with about `count` ticks. With `round`, it starts and ends on one. */
export function scaleOf(axis: Axis, data: readonly number[], count: number, round: boolean): Scale {
  if (axis.categories) {
    const ticks = axis.categories.map((text, value) => ({ value, text }));
    return { type: 'linear', domain: [-0.5, ticks.length - 0.5], ticks: everyFew(ticks, count) };
  }
  const values = [...data, ...(axis.includes ?? [])].filter(Number.isFinite);
  const span = extent(values.length > 0 ? values : [0, 1]);
  if (axis.log && span[0] > 0 && span[1] >= 4 * span[0])
    return logScale(span, count, values.every(isPowerOfTwo));
  return linearScale(span, span[1] > 1 && values.every(Number.isInteger), count, round);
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
