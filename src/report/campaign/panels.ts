import type { Column, Row } from './campaign-table.js';
import { dodged } from '../chart/dodge.js';
import { FAILED, GUIDE, MISSING, MODEL } from '../chart/looks.js';
import type { Panel, Point, Series } from '../chart/types.js';
import type { Grid } from './grid.js';
import { sharedLabels } from './labels.js';
import { ERROR_KEYS, type Plan } from './plans.js';
import type { XAxis } from './x-axis.js';

/** The rows at each x, for one step of the series axis. */
export interface Track {
  readonly label?: string;
  readonly cells: readonly { readonly x: number; readonly rows: readonly Row[] }[];
}

const LOWER_PANEL_HEIGHT = 100;

const isModel = ({ figure }: Column): boolean => figure.startsWith('model') && figure !== 'modelShare';

function pointsOf(grid: Grid, { cells }: Track, column: Column): Point[] {
  return cells.map(({ x, rows }) => {
    const summary = grid.summary(rows, column);
    return { x, y: summary?.mean ?? NaN, ci95: summary?.ci95, range: summary?.range };
  });
}

/**
 * The series of each panel. The model is a bare curve, and what was simulated beside it is bare dots.
 * Panels share one legend, so series with the same label have the same look, and others do not.
 */
function seriesOf(grid: Grid, { panels }: Plan, tracks: readonly Track[], x: XAxis): Series[][] {
  const named = panels.some(({ length }) => length > 1) || (panels.length > 1 && tracks.length === 1);
  const looks = new Map<string, number>();
  return panels.map((columns) => {
    const { each } = sharedLabels(columns);
    const withModel = columns.some(isModel) && !columns.every(isModel);
    const oneModel = withModel && columns.filter(isModel).length === 1 && tracks.length === 1;
    return tracks.flatMap((track) =>
      columns.map((column, i): Series => {
        const label = [track.label, named && each[i]].filter(Boolean).join(', ');
        const look = oneModel && isModel(column) ? MODEL : (looks.get(label) ?? looks.size);
        if (look !== MODEL) looks.set(label, look);
        const bare = isModel(column) ? 'line' : 'dots';
        return {
          label: label || undefined,
          draw: x.continuous ? (withModel ? bare : 'line-dots') : 'dots',
          look,
          hollow: look === 1 || look === 3,
          points: pointsOf(grid, track, column),
        };
      }),
    );
  });
}

/** A sign on the x axis wherever a point, or one of its seeds, has no result. */
function gapsOf(tracks: readonly Track[]): Series[] {
  const cells = tracks.flatMap((track) => track.cells);
  const kinds = [
    ['failed', 'Failed', FAILED],
    ['missing', 'Not run yet', MISSING],
  ] as const;
  return kinds.flatMap(([status, label, look]) => {
    const places = new Set(
      cells.filter(({ rows }) => rows.some((row) => row.status === status)).map(({ x }) => x),
    );
    return places.size > 0
      ? [{ label, look, draw: 'gap', points: [...places].map((x) => ({ x, y: NaN })) }]
      : [];
  });
}

/** Each simulation's error has the look of its throughput in the panel above. */
function errorPanel(grid: Grid, plan: Plan, top: readonly Series[], tracks: readonly Track[]): Panel {
  const columns = plan.panels[0];
  const errors = top.flatMap((series, i) => {
    const column = grid.column(ERROR_KEYS.get(columns[i % columns.length].key) ?? '');
    if (!column) return [];
    const points = pointsOf(grid, tracks[Math.floor(i / columns.length)], column);
    return [{ ...series, points: points.map((point, k) => ({ ...point, x: series.points[k].x })) }];
  });
  return {
    y: { label: 'Difference from model (%)', includes: [0] },
    height: LOWER_PANEL_HEIGHT,
    series: [{ draw: 'level', look: GUIDE, points: [{ x: 0, y: 0 }] }, ...errors],
  };
}

export function panelsOf(grid: Grid, plan: Plan, tracks: readonly Track[], x: XAxis): Panel[] {
  const height = plan.panels.length > 1 ? 140 : undefined;
  const panels = seriesOf(grid, plan, tracks, x).map((series, i): Panel => {
    return {
      y: { label: sharedLabels(plan.panels[i]).axis },
      height,
      series: x.axis.categories ? dodged(series) : series,
    };
  });
  const [top] = panels;
  const first = { ...top, height: plan.withError ? 170 : height, series: [...top.series, ...gapsOf(tracks)] };
  return [first, ...panels.slice(1), ...(plan.withError ? [errorPanel(grid, plan, top.series, tracks)] : [])];
}
