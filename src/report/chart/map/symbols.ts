import { type Content, html as xml, type Markup } from '../../html/markup.js';
import { INK } from '../looks.js';
import { type Ground, px } from './ground.js';
import { linesOf, type Place } from './places.js';

/** Beyond this many, symbols have no tooltips, which would make most of the file. */
const MOST_TOOLTIPS = 500;
const RING = 2.5;
const MOST_RINGS = 3;

export interface Dot {
  readonly place: Place;
  readonly radius: number;
}

/** Smaller, the more there are. Those that share a point grow outward, so that each shows as a ring. */
export function dotsOf(places: readonly Place[]): Dot[] {
  const radius = Math.max(1.7, Math.min(4.5, 45 / Math.sqrt(places.length)));
  const depths = new Map<string, number>();
  const dots = [...places.filter(({ sends }) => sends), ...places.filter(({ sends }) => !sends)].map(
    (place) => {
      const depth = depths.get(place.at.join()) ?? 0;
      depths.set(place.at.join(), depth + 1);
      return {
        place,
        isRing: depth > 0,
        radius: (place.sends ? radius : Math.max(1.1 * radius, 3)) + RING * Math.min(depth, MOST_RINGS),
      };
    },
  );
  return [...dots.filter(({ isRing }) => isRing).reverse(), ...dots.filter(({ isRing }) => !isRing)];
}

/**
 * A sender is a disc of its colour, and a station that only receives is a white square. The squares lie beneath
 * the discs and their outlines above, so that neither kind hides the other.
 */
export function symbolMarks(
  dots: readonly Dot[],
  { pixelOf }: Ground,
  colourOf: (place: Place) => string,
): Markup[] {
  const tooltip = (place: Place): Content =>
    dots.length <= MOST_TOOLTIPS && xml`<title>${linesOf(place).join(', ')}</title>`;
  const squares = dots
    .filter(({ place }) => !place.sends)
    .map(({ place, radius }) => {
      const [x, y] = pixelOf(place.at);
      // prettier-ignore
      return { place, box: xml`x="${px(x - radius)}" y="${px(y - radius)}" width="${px(2 * radius)}" height="${px(2 * radius)}"` };
    });
  const discs = dots
    .filter(({ place }) => place.sends)
    .map(({ place, radius }) => {
      const [x, y] = pixelOf(place.at);
      // prettier-ignore
      return xml`<circle cx="${px(x)}" cy="${px(y)}" r="${px(radius)}" fill="${colourOf(place)}">${tooltip(place)}</circle>`;
    });
  // prettier-ignore
  return [
    ...squares.map(({ place, box }) => xml`<rect ${box} fill="#ffffff">${tooltip(place)}</rect>`),
    // A white rim keeps discs that overlap apart.
    xml`<g stroke="#ffffff" stroke-width="${dots.length <= MOST_TOOLTIPS ? 0.6 : 0}">${discs}</g>`,
    ...squares.map(({ box }) => xml`<rect ${box} fill="none" stroke="${INK}"></rect>`),
  ];
}
