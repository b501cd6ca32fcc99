/** A map whose senders have the colour of a figure. */
import * as Plot from '@observablehq/plot';
import { html as xml, type Markup } from '../../html/markup.js';
import { type Figure, figureOf } from '../figure.js';
import { labelsFit, type Scale, scaleOf } from '../scale.js';
import type { Axis } from '../types.js';
import { BELOW_FRAME, type Ground, groundOf, onGround, px } from './ground.js';
import type { Place } from './places.js';
import { dotsOf, symbolMarks } from './symbols.js';

const KEY_HEIGHT = 52;
const KEY_INSET = 16;
const KEY_STEPS = 48;
const UNKNOWN = '#bbbbbb';

/** Viridis reads in grey and for the colour-blind. Its palest end is left out, which white paper would hide. */
function coloursOf({ domain }: Scale): (value: number) => string {
  const scale = Plot.scale({ color: { type: 'linear', scheme: 'viridis', domain, range: [0, 0.9] } });
  return (value) => (Number.isFinite(value) ? String(scale.apply(value)) : UNKNOWN);
}

function colourKey(label: string, scale: Scale, { left, width }: Ground): Markup {
  const [[low, high], colourOf, length] = [scale.domain, coloursOf(scale), width - 2 * KEY_INSET];
  const step = length / KEY_STEPS;
  // prettier-ignore
  const bar = Array.from({ length: KEY_STEPS }, (_, i) => xml`<rect x="${px(i * step)}" y="19" width="${px(step + 0.5)}" height="9" fill="${colourOf(low + ((i + 0.5) / KEY_STEPS) * (high - low))}"></rect>`);
  const ticks = scale.ticks.map(({ value, text }) => {
    const x = px((length * (value - low)) / (high - low));
    // prettier-ignore
    return xml`<path d="M${x},28v3" stroke="currentColor"></path><text x="${x}" y="43">${text}</text>`;
  });
  // prettier-ignore
  return xml`<g transform="translate(${left + KEY_INSET},0)"><text x="${length / 2}" y="13">${label}</text>${bar}${ticks}</g>\n`;
}

export function colourMap(
  name: string,
  caption: string,
  axis: Axis,
  places: readonly Place[],
  valueOf: (place: Place) => number,
): Figure {
  const ground = groundOf(
    places.map(({ at }) => at),
    14,
  );
  const values = places.filter(({ sends }) => sends).map(valueOf);
  const scales = [6, 4, 2].map((count) => scaleOf(axis, values, count, false));
  const scale = scales.find((each) => labelsFit(each, ground.width - 2 * KEY_INSET)) ?? scales[2];
  const colourOf = coloursOf(scale);
  const marks = symbolMarks(dotsOf(places), ground, (place) => colourOf(valueOf(place)));
  const shared = places.some(({ count, sends }) => sends && count > 1)
    ? ' Stations of a group that share a point have their mean.'
    : '';
  return figureOf(name, caption + shared, KEY_HEIGHT + ground.height + BELOW_FRAME, [
    colourKey(axis.label, scale, ground),
    onGround(ground, KEY_HEIGHT, marks),
  ]);
}
