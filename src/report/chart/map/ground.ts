/** The ground of a map: one scale in both directions, and axes in metres. */
import type { Point } from '../../../../models/scenario.js';
import { html as xml, type Markup } from '../../html/markup.js';
import { INK } from '../looks.js';
import { extent } from '../scale.js';
import { LINE_HEIGHT, textWidth, widest, WIDTH } from '../text.js';

/** From the top left of the map's frame. */
export type Pixel = readonly [x: number, y: number];

export interface Ground {
  readonly left: number;
  /** Of the frame. */
  readonly width: number;
  readonly height: number;
  readonly pixelOf: (at: Point) => Pixel;
  /** The frame, with its ticks and labels. */
  readonly axes: Markup;
}

export const BELOW_FRAME = 40;
const RIGHT = 10;
const LOWEST = 130;
const HIGHEST = 340;
/** What a map shows around stations that all stand on one point. */
const LEAST_SPAN_M = 2;

export const px = (value: number): number => Math.round(10 * value) / 10;

const metresText = (value: number): string => String(Number(value.toPrecision(12))).replace('-', '−');

function ticksOf(middleM: number, spanM: number, stepM: number): number[] {
  const first = Math.ceil((middleM - spanM / 2) / stepM);
  const last = Math.floor((middleM + spanM / 2) / stepM);
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * stepM);
}

/** `margin` is the room between the outermost points and the frame. */
export function groundOf(points: readonly Point[], margin: number): Ground {
  const extents = [0, 1].map((axis) => extent(points.map((at) => at[axis])));
  const [middleX, middleY] = extents.map(([low, high]) => (low + high) / 2);
  const [spanX, spanY] = extents.map(([low, high]) => high - low);
  const farthest = Math.max(spanX, spanY, ...extents.flat().map(Math.abs));
  // Room for the longest tick that the span can call for, since the ticks follow from the width that is left.
  const tickWidth = textWidth(`−${Math.ceil(2 * farthest)}${Math.max(spanX, spanY) < 10 ? '.0' : ''}`);
  const left = Math.ceil(LINE_HEIGHT + 12 + tickWidth);
  const width = WIDTH - left - RIGHT;
  const perM = Math.min((width - 2 * margin) / Math.max(spanX, LEAST_SPAN_M), (HIGHEST - 2 * margin) / spanY);
  const height = Math.ceil(Math.max(LOWEST, spanY * perM + 2 * margin));
  const pixelOf = ([x, y]: Point): Pixel => [
    width / 2 + (x - middleX) * perM,
    height / 2 - (y - middleY) * perM,
  ];
  const roughM = Math.max(36, tickWidth + 10) / perM;
  const power = 10 ** Math.floor(Math.log10(roughM));
  const stepM = power * ([1, 2, 5].find((factor) => factor * power >= roughM) ?? 10);
  const xs = ticksOf(middleX, width / perM, stepM).map((value) => ({
    text: metresText(value),
    at: px(pixelOf([value, 0])[0]),
  }));
  const ys = ticksOf(middleY, (height - 10) / perM, stepM).map((value) => ({
    text: metresText(value),
    at: px(pixelOf([0, value])[1]),
  }));
  const overhang = widest(xs.map(({ text }) => text)) / 2 - RIGHT;
  // prettier-ignore
  const axes = xml`<path fill="none" stroke="#ececec" stroke-width="0.7" d="${xs.map(({ at }) => `M${at},0V${height}`)}${ys.map(({ at }) => `M0,${at}H${width}`)}"></path>
<path fill="none" stroke="${INK}" stroke-width="0.8" d="M0,0H${width}V${height}H0Z${xs.map(({ at }) => `M${at},${height}v4`)}${ys.map(({ at }) => `M0,${at}h-4`)}"></path>
${xs.filter(({ at }) => at + overhang <= width).map(({ at, text }) => xml`<text x="${at}" y="${height + 17}">${text}</text>`)}
${ys.map(({ at, text }) => xml`<text x="-7" y="${px(at + 4)}" text-anchor="end">${text}</text>`)}
<text x="${width / 2}" y="${height + 34}">x (m)</text>
<text transform="translate(${14 - left},${height / 2}) rotate(-90)">y (m)</text>\n`;
  return { left, width, height, pixelOf, axes };
}

/** The axes and these marks, `top` below the top of the figure. */
export const onGround = ({ left, axes }: Ground, top: number, marks: readonly Markup[]): Markup =>
  xml`<g transform="translate(${left},${top})">${axes}${marks}</g>\n`;
