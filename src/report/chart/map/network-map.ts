/** The map of who sends to whom, and who is hidden from whom. */
import type { Coverage } from '../../../../models/coverage.js';
import { sum } from '../../../../models/statistics.js';
import { html as xml, type Markup } from '../../html/markup.js';
import { type Figure, figureOf } from '../figure.js';
import { legendOf } from '../legend.js';
import { ANY_COLOUR, FAILED, HIDDEN, LINK, lookOf, MOST_SERIES } from '../looks.js';
import { plotGroup } from '../plot.js';
import type { Series } from '../types.js';
import { BELOW_FRAME, type Ground, groundOf, onGround, type Pixel, px } from './ground.js';
import { labelMarks } from './labels.js';
import { choiceOf, hiddenPairsOf, linksOf, type Pair } from './pairs.js';
import { linesOf, type Place } from './places.js';
import { dotsOf, symbolMarks } from './symbols.js';

const MOST_LABELS = 13;
const MOST_ARROWS = 200;
/** The length of all links together, in pixels. More would be a blot. */
const MOST_INK = 14_000;
const SHORTEST_ARROW = 20;
const MOST_BULGE = 40;
const FRAME_CLEARANCE = 3;
/** More arcs than this are flatter, so that they cross less. */
const MOST_DEEP_ARCS = 8;

/** A straight line, or a parabola that `bulge` pulls aside. It gives the point at a share of its way. */
type Path = (share: number) => Pixel;

const lengthOf = (path: Path): number => Math.hypot(path(1)[0] - path(0)[0], path(1)[1] - path(0)[1]);
const pointText = ([x, y]: Pixel): string => `${px(x)},${px(y)}`;

/** A positive `bend` bulges upward, or else to the right, so that it hides no link between the same points. */
function pathOf({ pixelOf }: Ground, [from, to]: Pair, bend = 0): Path {
  const [[x, y], [endX, endY]] = [pixelOf(from.at), pixelOf(to.at)];
  const [dx, dy] = [endX - x, endY - y];
  const bulge =
    Math.sign(dx || dy) * Math.sign(bend) * Math.min(Math.abs(bend), MOST_BULGE / Math.hypot(dx, dy));
  return (t) => [x + t * dx + 4 * t * (1 - t) * bulge * dy, y + t * dy - 4 * t * (1 - t) * bulge * dx];
}

const pointsOn = (path: Path): Pixel[] => Array.from({ length: 50 }, (_, i) => path(i / 50));

/** Where an arc would leave the frame, it bulges to the other side, or else less. */
function arcOf(ground: Ground, pair: Pair, bend: number): Path {
  const isInside = ([x, y]: Pixel): boolean =>
    Math.min(x, y, ground.width - x, ground.height - y) >= FRAME_CLEARANCE;
  const arcs = [bend, -bend, bend / 4, -bend / 4].map((each) => pathOf(ground, pair, each));
  return arcs.find((arc) => pointsOn(arc).every(isInside)) ?? pathOf(ground, pair);
}

function strokes(paths: readonly string[], look: number, width: number): Markup {
  const { colour, dashes = 'none' } = lookOf(look);
  // prettier-ignore
  return paths.length === 0 ? xml`` : xml`<path fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}" d="${paths}"></path>\n`;
}

const straight = (path: Path): string => `M${pointText(path(0))}L${pointText(path(1))}`;

function bent(path: Path): string {
  const [x, y] = [0, 1].map((axis) => 2 * path(0.5)[axis] - (path(0)[axis] + path(1)[axis]) / 2);
  return `M${pointText(path(0))}Q${pointText([x, y])} ${pointText(path(1))}`;
}

/** Strokes from a point of the path, each to an offset along and across it. */
function sign(path: Path, share: number, offsets: readonly Pixel[]): string {
  const [ux, uy] = [0, 1].map((axis) => (path(1)[axis] - path(0)[axis]) / lengthOf(path));
  return offsets
    .map(
      ([along, across]) =>
        `M${pointText(path(share))}l${pointText([along * ux - across * uy, along * uy + across * ux])}`,
    )
    .join('');
}

// prettier-ignore
const [ARROW, CROSS]: readonly Pixel[][] = [[[-5, 2.6], [-5, -2.6]], [[3, 3], [3, -3], [-3, 3], [-3, -3]]];

function linkMarks(
  links: readonly Pair[],
  ground: Ground,
  { isInRange }: Coverage,
): { marks: Markup[]; anyLost: boolean } {
  const all = links.map((link) => ({
    path: pathOf(ground, link),
    lost: !isInRange(link[0].first ?? 0, link[1].first),
  }));
  const paths = all.map(({ path }) => path);
  const isFew = all.length <= MOST_ARROWS;
  const arrows = isFew ? paths.filter((path) => lengthOf(path) >= SHORTEST_ARROW) : [];
  const lost = all.filter((each) => each.lost && lengthOf(each.path) > 0).map(({ path }) => path);
  const marks = [
    strokes(
      [...paths.map(straight), ...arrows.map((path) => sign(path, 0.66, ARROW))],
      LINK,
      isFew ? 1 : 0.5,
    ),
    strokes(
      lost.map((path) => sign(path, 0.25, CROSS)),
      FAILED,
      isFew ? 1.5 : 0.7,
    ),
  ];
  return { marks, anyLost: lost.length > 0 };
}

const key = (label: string, draw: Series['draw'], look: number, style: Partial<Series> = {}): Series => ({
  label,
  draw,
  look,
  points: [],
  ...style,
});

export interface NetworkMap {
  readonly figure: Figure;
  /** Whether it has each station's figures, and every hidden pair. */
  readonly isLabelled: boolean;
  readonly hasAllHidden: boolean;
  /** How far below the figure's top the ground begins. */
  readonly top: number;
}

/** `source` says where the throughputs come from. A `fixed` ground takes the place of one that fits the places. */
export function networkMap(
  places: readonly Place[],
  coverage: Coverage,
  source: string,
  fixed?: Ground,
  labelled = places.length <= MOST_LABELS,
): NetworkMap {
  const ground =
    fixed ??
    groundOf(
      places.map(({ at }) => at),
      labelled ? 52 : 14,
    );
  const { links: all, areAll } = linksOf(places);
  const ink = sum(all.map((link) => lengthOf(pathOf(ground, link))));
  const links = choiceOf(all.length, all.length * Math.min(1, MOST_INK / (ink + 1))).map((i) => all[i]);
  const { pairs, only } = hiddenPairsOf(places, coverage);
  const arcs = pairs
    .map((pair) => arcOf(ground, pair, pairs.length <= MOST_DEEP_ARCS ? 0.18 : 0.05))
    .filter((path) => lengthOf(path) > 0);
  const dots = dotsOf(places);
  const inked = (): Pixel[] => [...arcs, ...links.map((link) => pathOf(ground, link))].flatMap(pointsOn);
  const items = dots.map(({ place, radius }) => ({
    at: ground.pixelOf(place.at),
    radius,
    lines: linesOf(place),
  }));
  const labels = labelled
    ? labelMarks(
        items.sort((a, b) => b.lines.length - a.lines.length),
        inked(),
        ground,
      )
    : [];
  if (!labels) return networkMap(places, coverage, source, fixed, false);

  const sending = [...new Set(places.flatMap(({ group, sends }) => (sends && group ? group.name : [])))];
  const groups = sending.length <= MOST_SERIES ? sending : ['Sends'];
  const { marks, anyLost } = linkMarks(links, ground, coverage);
  const rows = [
    [
      ...groups.map((name, look) => key(name, 'dots', look, { symbol: 'circle' })),
      places.some(({ sends }) => !sends) &&
        key('Only receives', 'dots', ANY_COLOUR, { symbol: 'square', hollow: true }),
    ],
    [
      ink > 0 && key('Sends to', 'line', LINK),
      arcs.length > 0 && key(only ? `Hidden from ${only.name}` : 'Hidden pair', 'line', HIDDEN),
      anyLost && key('Out of range', 'gap', FAILED),
    ],
  ];
  const legend = legendOf(
    rows.map((row) => row.filter((each) => each !== false)),
    ground.left,
  );
  const top = legend.height + 6;
  const body = onGround(ground, top, [
    ...marks,
    strokes(arcs.map(bent), HIDDEN, labelled ? 1.1 : 0.7),
    ...symbolMarks(
      dots,
      ground,
      ({ group }) => lookOf(Math.max(0, groups.indexOf(group?.name ?? ''))).colour,
    ),
    ...labels,
  ]);
  const caption = [
    'Who sends to whom, to scale.',
    labelled && `A sender has its SNR at the addressee that hears it worst, and its throughput ${source}.`,
    !labelled &&
      places.some(({ count }) => count > 1) &&
      'Stations of a group that share a point have one symbol.',
    (!areAll || links.length < all.length) && 'An even choice of the links is drawn.',
    only && `Of the hidden pairs, only some of those of ${only.name} are drawn: no station has more.`,
  ];
  const height = top + ground.height + BELOW_FRAME;
  const figure = figureOf('map', caption.filter(Boolean).join(' '), height, [plotGroup(0, legend), body]);
  return { figure, isLabelled: labelled, hasAllHidden: !only, top };
}
