import { dodged } from '../chart/dodge.js';
import { FAILED, GUIDE, MISSING } from '../chart/looks.js';
import { CHANGE_PERCENT, rangeOf, unionOf } from '../chart/ranges.js';
import type { Axis, Chart, Panel, Series } from '../chart/types.js';
import type { Grid } from './grid.js';
import { sharedLabels } from './labels.js';
import { ERROR_KEYS, MARKOV, type Plan, REFINED } from './plans.js';
import { pointsOf, seriesOf, type Track } from './series.js';
import type { XAxis } from './x-axis.js';

const LOWER_PANEL_HEIGHT = 100;
const LEAST_MBPS = 1e-6;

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

function against(series: Series, model: Series): Series {
  const percent = (y: number, base: number): number => (base > LEAST_MBPS ? 100 * (y / base - 1) : NaN);
  return { ...series, points: series.points.map(({ x, y }, k) => ({ x, y: percent(y, model.points[k].y) })) };
}

/** Each difference has the look of its throughput in the panel above. Standard simulation should meet the refined model's. */
function errorPanel(grid: Grid, plan: Plan, top: readonly Series[], tracks: readonly Track[]): Panel {
  const columns = plan.panels[0];
  const markov = columns.findIndex(({ key }) => key === MARKOV);
  const model = columns.some(({ key }) => key === REFINED) ? 'From Markov model' : 'Difference from model';
  const errors = top.flatMap((series, i) => {
    const own = i % columns.length;
    if (columns[own].key === REFINED) return [against(series, top[i - own + markov])];
    const column = grid.column(ERROR_KEYS.get(columns[own].key) ?? '');
    if (!column) return [];
    const points = pointsOf(grid, tracks[Math.floor(i / columns.length)], column);
    return [{ ...series, points: points.map((point, k) => ({ ...point, x: series.points[k].x })) }];
  });
  return {
    y: { label: `${model} (%)`, includes: [0], possible: CHANGE_PERCENT },
    height: LOWER_PANEL_HEIGHT,
    series: [{ draw: 'level', look: GUIDE, points: [{ x: 0, y: 0 }] }, ...errors],
  };
}

function yAxis(plan: Plan, panel: number): Axis {
  const columns = plan.panels[panel];
  const axis = {
    label: sharedLabels(columns).axis,
    possible: unionOf(columns.map(({ figure }) => rangeOf(figure))),
  };
  return panel > 0
    ? axis
    : { ...axis, label: plan.yLabel ?? axis.label, log: plan.logY, min: plan.yMin, max: plan.yMax };
}

export function panelsOf(
  grid: Grid,
  plan: Plan,
  tracks: readonly Track[],
  x: XAxis,
): Pick<Chart, 'panels' | 'keys'> {
  const height = plan.panels.length > 1 ? 140 : undefined;
  const { series, keys } = seriesOf(grid, plan, tracks, x);
  const [top, ...lower] = series.map((own, i): Panel => ({
    y: yAxis(plan, i),
    height,
    series: x.axis.categories ? dodged(own) : own,
  }));
  const first = { ...top, height: plan.withError ? 170 : height, series: [...top.series, ...gapsOf(tracks)] };
  return {
    keys,
    panels: [first, ...lower, ...(plan.withError ? [errorPanel(grid, plan, top.series, tracks)] : [])],
  };
}
