import { html as xml, type Markup } from '../../html/markup.js';
import { fit, FONT_SIZE, widest } from '../text.js';
import { type Ground, type Pixel, px } from './ground.js';

export interface Labelled {
  readonly at: Pixel;
  readonly radius: number;
  readonly lines: readonly string[];
}

type Box = readonly [left: number, top: number, right: number, bottom: number];

const SIZE = 11;
const LINE = 12.5;
const LONGEST_LINE = 110;
const CLEARANCE = 4;
/** Sides of a point, in order of preference. */
// prettier-ignore
const SIDES = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]] as const;

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

const around = ([x, y]: Pixel, radius: number): Box => [x - radius, y - radius, x + radius, y + radius];

function boxesOf({ at: [x, y], radius }: Labelled, lines: readonly string[], ground: Ground): Box[] {
  const [width, height] = [(widest(lines) * SIZE) / FONT_SIZE + 4, LINE * lines.length];
  return SIDES.map(([right, down]): Box => {
    const gap = radius + (right && down ? 1 : CLEARANCE);
    const centred = x + right * (gap + width / 2) - width / 2;
    const left = right ? centred : Math.max(2, Math.min(ground.width - 2 - width, centred));
    const top = y + down * (gap + height / 2) - height / 2;
    return [left, top, left + width, top + height];
  }).filter(
    ([left, top, right, bottom]) => left >= 1 && top >= 1 && right < ground.width && bottom < ground.height,
  );
}

/**
 * A label beside each point, clear of the points and of each other, and where it covers least of `inked`.
 * Undefined if there is no room for them all.
 */
export function labelMarks(
  items: readonly Labelled[],
  inked: readonly Pixel[],
  ground: Ground,
): Markup[] | undefined {
  const taken = items.map(({ at, radius }) => around(at, radius));
  const inkIn = (box: Box): number => inked.filter((at) => overlap(box, around(at, 1))).length;
  const marks: Markup[] = [];
  for (const item of items) {
    const lines = item.lines.map((line) => fit(line, LONGEST_LINE));
    const radius = Math.max(
      ...items.filter(({ at }) => at.join() === item.at.join()).map((each) => each.radius),
    );
    const free = boxesOf({ ...item, radius }, lines, ground).filter(
      (box) => !taken.some((other) => overlap(box, other)),
    );
    const box = free.sort((a, b) => inkIn(a) - inkIn(b)).at(0);
    if (!box) return undefined;
    taken.push(box);
    const [left, top, right, bottom] = box;
    // prettier-ignore
    marks.push(xml`<g font-size="${SIZE}"><rect x="${px(left)}" y="${px(top)}" width="${px(right - left)}" height="${px(bottom - top)}" fill="#ffffff" fill-opacity="0.8"></rect>${lines.map((line, i) => xml`<text x="${px((left + right) / 2)}" y="${px(top + LINE * i + 10)}">${line}</text>`)}</g>\n`);
  }
  return marks;
}
