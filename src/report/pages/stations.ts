import type { Estimate } from '../../../models/statistics.js';
import { MOST_SERIES } from '../chart/looks.js';
import { type Axis, type Chart, type Point, pointAt, type Series } from '../chart/types.js';

interface Named {
  readonly name: string;
  readonly group: string;
}

const MOST_NAMED = 12;

interface StationAxis<Station> {
  readonly axis: Axis;
  readonly placed: readonly { readonly x: number; readonly station: Station }[];
}

/** The stations that are shown go by name if they are few. Else each has its place among all, which every figure shares. */
export function stationAxis<Station extends Named>(
  all: readonly Station[],
  isShown: (station: Station) => boolean,
): StationAxis<Station> {
  const placed = all.map((station, x) => ({ x, station })).filter(({ station }) => isShown(station));
  if (placed.length > MOST_NAMED)
    return {
      axis: { label: 'Station, in scenario order', whole: true, includes: [0, all.length - 1] },
      placed,
    };
  return {
    axis: { label: 'Station', categories: placed.map(({ station }) => station.name) },
    placed: placed.map(({ station }, x) => ({ x, station })),
  };
}

/** One figure of every station that has it, in its group's look. `all` are all the stations of the scenario. */
export function stationChart<Station extends Named>(
  all: readonly Station[],
  name: string,
  y: Axis,
  figureOf: (station: Station) => Estimate | undefined,
): Chart {
  const { axis, placed } = stationAxis(all, (station) => figureOf(station) !== undefined);
  const groups = [...new Set(placed.map(({ station }) => station.group))];
  const pointsOf = (some: typeof placed): Point[] =>
    some.map(({ x, station }) => pointAt(x, figureOf(station)));
  const series: Series[] =
    groups.length === 1 || groups.length > MOST_SERIES
      ? [{ draw: 'dots', look: 0, points: pointsOf(placed) }]
      : groups.map((group, look) => ({
          label: group,
          draw: 'dots',
          look,
          points: pointsOf(placed.filter(({ station }) => station.group === group)),
        }));
  const others = placed.length < all.length ? ' Stations to which it does not apply are left out.' : '';
  return {
    name,
    caption: `${y.label} of each station.${others}`,
    x: axis,
    panels: [{ y: { ...y, includes: [0] }, series }],
  };
}
