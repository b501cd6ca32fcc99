/** The reports' map, on a ground that keeps still while stations move. */
import { coverageOf } from '../../../models/coverage.js';
import { Phy } from '../../../models/phy.js';
import { DEFAULT_RADIO, DEFAULT_TX_POWER_DBM, senseRangeM } from '../../../models/propagation.js';
import type { Point, Scenario } from '../../../models/scenario.js';
import { radioOf } from '../../../models/stations.js';
import { listed } from '../../operations/model-limit.js';
import { type Ground, groundOf } from '../../report/chart/map/ground.js';
import { networkMap } from '../../report/chart/map/network-map.js';
import { type Place, placesOf } from '../../report/chart/map/places.js';
import { extent } from '../../report/chart/scale.js';
import { WIDTH } from '../../report/chart/text.js';
import { html as xml } from '../../report/html/markup.js';
import { hiddenText, outOfRangeText } from '../../wording/coverage.js';
import { pointsOf } from './positions.js';

/** The lower left corner, and the upper right one. */
export type Frame = readonly [Point, Point];

export interface SketchMap {
  readonly svg: string;
  readonly caption: string;
  readonly frame: Frame;
  readonly ground: Ground;
  readonly top: number;
  readonly places: readonly Place[];
  /** How far a station's frames are sensed. Undefined in an ideal cell. */
  readonly reachM: (place: Place) => number | undefined;
}

/** Of a frame: its height over its width, and its size over that of the stations. */
const ASPECT = 0.62;
const ROOM = 1.45;
const MARGIN_PX = 10;

/** It has room to drag a station out of another's reach, unless they would then huddle in the middle. */
function frameFor(points: readonly Point[], reachM: number): Frame {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extent(points.map((at) => at[axis])));
  const spanM = Math.max(right - left, (top - bottom) / ASPECT);
  const halfM = Math.max(ROOM * spanM, Math.min(1.7 * reachM, 4 * spanM || Infinity), 4) / 2;
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return [
    [x - halfM, y - ASPECT * halfM],
    [x + halfM, y + ASPECT * halfM],
  ];
}

/** A frame stays until a station comes to its edge, or it is far too large. */
function stillFits([low, high]: Frame, points: readonly Point[], [fitLow, fitHigh]: Frame): boolean {
  const edgeM = (high[0] - low[0]) / 50;
  const isInside = (at: Point): boolean =>
    [0, 1].every((axis) => at[axis] > low[axis] + edgeM && at[axis] < high[axis] - edgeM);
  return points.every(isInside) && high[0] - low[0] < 3 * (fitHigh[0] - fitLow[0]);
}

/** `last` is the frame of the map before. While a station `isHeld`, it stays whatever happens. */
export function mapOf(scenario: Scenario, last: Frame | undefined, isHeld: boolean): SketchMap {
  const radio = radioOf(scenario);
  const coverage = coverageOf(scenario);
  const points = pointsOf(scenario);
  const stations = coverage.stations.map((station, index) => ({
    site: { at: points[index], txPowerDbm: DEFAULT_TX_POWER_DBM },
    ...station,
  }));
  const places = placesOf({ ...coverage, stations }, new Map());
  const phy = Phy.of(scenario);
  const reachOf = (txPowerDbm = DEFAULT_TX_POWER_DBM, settings = radio ?? DEFAULT_RADIO): number =>
    senseRangeM(settings, phy, txPowerDbm);
  const all = places.map(({ at }) => at);
  const fitting = frameFor(all, reachOf());
  const frame = last && (isHeld || stillFits(last, all, fitting)) ? last : fitting;
  const scaled = groundOf(frame, MARGIN_PX);
  // prettier-ignore
  const ground = radio ? scaled : { ...scaled, left: (WIDTH - scaled.width) / 2, axes: xml`<rect width="${scaled.width}" height="${scaled.height}" fill="none" stroke="#bbbbbb" stroke-dasharray="3 3"></rect><text x="${scaled.width / 2}" y="${scaled.height + 20}">An ideal cell, not to scale</text>` };
  const { figure, top } = networkMap(places, coverage, 'is in the results', ground, places.length <= 6);
  const displaced = listed([
    ...(scenario.stations.some(({ snrDb }) => snrDb !== undefined) ? ['snrDb'] : []),
    ...(coverage.hiddenPairs > 0 ? ['hiddenFrom'] : []),
  ]);
  const caption = radio
    ? [
        hiddenText(coverage) ?? 'No station is hidden.',
        outOfRangeText(coverage),
        'Drag one. Its circle shows how far it is sensed.',
      ]
    : [
        hiddenText(coverage) ?? 'All hear each other.',
        `Drag a station to give them positions${displaced && `, in place of ${displaced}`}.`,
      ];
  const title = xml`<title>${radio ? 'Who sends to whom, to scale.' : 'Who sends to whom, in an ideal cell.'}</title>`;
  return {
    svg: figure.svg.text.replace(/<title>.*?<\/title>/s, title.text),
    caption: caption.filter(Boolean).join(' '),
    frame,
    ground,
    top,
    places,
    reachM: ({ group }) => radio && reachOf(group?.txPowerDbm),
  };
}
