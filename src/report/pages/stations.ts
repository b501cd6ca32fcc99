import type { Estimate } from '../../../models/statistics.js';
import { MOST_SERIES } from '../chart/looks.js';
import { type Axis, type Chart, pointAt, type Series } from '../chart/types.js';

interface Named {
  readonly name: string;
  readonly group: string;
}

const MOST_NAMED = 12;

/** Stations by name if they are few, and else by their place in the scenario, from 0. */
export const stationAxis = (stations: readonly Named[]): Axis =>
  stations.length <= MOST_NAMED
    ? { label: 'Station', categories: stations.map(({ name }) => name) }
    : { label: 'Station, in scenario order' };

/** One figure of every station, in its group's look. Stations that lack the figure are left out. */
export function stationChart<Station extends Named>(
  all: readonly Station[],
  name: string,
  y: Axis,
  figureOf: (station: Station) => Estimate | undefined,
): Chart {
  const stations = all.length <= MOST_NAMED ? all.filter(figureOf) : all;
  const groups = [...new Set(stations.filter(figureOf).map(({ group }) => group))];
  const points = stations.map((station, x) => pointAt(x, figureOf(station)));
  const series: Series[] =
    groups.length === 1 || groups.length > MOST_SERIES
      ? [{ draw: 'dots', look: 0, points }]
      : groups.map((group, look) => ({
          label: group,
          draw: 'dots',
          look,
          points: points.filter(({ x }) => stations[x].group === group),
        }));
  return {
    name,
    caption: `${y.label} of each station${intervalsNote(points)}.`,
    x: stationAxis(stations),
    panels: [{ y: { ...y, includes: [0] }, series }],
  };
}

export const intervalsNote = (values: readonly { readonly ci95?: number | null }[]): string =>
  values.some(({ ci95 }) => typeof ci95 === 'number') ? ', with 95% confidence intervals' : '';
