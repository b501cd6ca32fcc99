import { ALL_GROUPS } from '../../wording/cell.js';
import { count, cut } from '../html/blocks.js';
import { MOST_SERIES } from '../chart/looks.js';
import { spread } from '../chart/thin.js';
import type { Chart, Series } from '../chart/types.js';
import type { Grid, Place } from './grid.js';
import { panelsOf } from './panels.js';
import { type Plan, plansOf } from './plans.js';
import { axisName, legendNames, type Roles, rolesOf, stepText } from './roles.js';
import type { Track } from './series.js';
import { type XAxis, xAxisOf } from './x-axis.js';

/** For one plot, where further axes call for a figure at each of their values. */
const MOST_FIGURES = 8;
/** In one panel: each setting's columns share its colour. */
const MOST_CURVES = 18;

/** The steps of the series axis that share each figure: all of them in one or two figures, or else a choice. */
function seriesSteps(total: number, columns: number): number[][] {
  const room = Math.min(MOST_SERIES, Math.floor(MOST_CURVES / columns));
  if (total <= room || total > 2 * room) return [spread(total, room)];
  const all = spread(total, total);
  return [all.slice(0, Math.ceil(total / 2)), all.slice(Math.ceil(total / 2))];
}

function cellsOf(
  grid: Grid,
  { along, series }: Roles,
  x: XAxis,
  facet: Place,
  seriesStep: number,
): Track['cells'] {
  const place = new Map(facet);
  if (series !== undefined) place.set(series, seriesStep);
  const cells = Array.from({ length: x.steps }, (_, step) => {
    const rows = grid.rowsAt(along === undefined ? place : place.set(along, step));
    return { x: x.at(step, rows), rows };
  });
  return cells.filter((cell) => Number.isFinite(cell.x)).sort((a, b) => a.x - b.x);
}

/** A column's label does not say whose gain it is, and a gain of 0 could pass for no effect. */
function whoseGainText({ panels }: Plan): string | false {
  const keys = panels.flat().map(({ key }) => key);
  const whose = [
    keys.some((key) => /^gain$|(?<!^others)Gain$/.test(key)) && 'the station that deviates',
    keys.includes('othersGain') && 'all other stations together, under the best deviation',
  ].filter(Boolean);
  return (
    whose.length > 0 &&
    `The gain is that of ${whose.join(', or of ')}: 1 is no change, and 0 is nothing left.`
  );
}

function captionOf(
  { table }: Grid,
  plan: Plan,
  roles: Roles,
  facet: Place,
  chart: Omit<Chart, 'caption'>,
): string {
  const where = [...facet].map(([axis, step]) => `${axisName(table, axis)}: ${stepText(table, axis, step)}.`);
  const seeds = roles.averaged === undefined ? undefined : table.axes[roles.averaged].steps.length;
  const subject = `${chart.panels[0].y.label}${chart.x.label && ` by ${chart.x.label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`}`;
  return [
    `${cut(plan.title ?? subject).replace(/\.$/, '')}.`,
    whoseGainText(plan),
    ...where,
    seeds !== undefined && `Means over ${count(seeds)} seeds; the shade is their range.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Where nothing is swept, the series stand side by side, under their names. */
function sideBySide(chart: Chart): Chart {
  const nameOf = ({ label }: Series): string => label ?? ALL_GROUPS;
  const dots = chart.panels.flatMap(({ series }) => series).filter(({ draw }) => draw === 'dots');
  const categories = [...new Set(dots.map(nameOf))];
  const placed = (series: Series): Series => ({
    ...series,
    label: undefined,
    points: series.points.map((point) => ({ ...point, x: categories.indexOf(nameOf(series)) })),
  });
  const panels = chart.panels.map((panel) => ({ ...panel, series: panel.series.map(placed) }));
  return { ...chart, x: { label: '', categories }, panels };
}

function chartsOfPlan(grid: Grid, plan: Plan): { charts: Chart[]; isCut: boolean } {
  const roles = rolesOf(grid.table, plan);
  const x = xAxisOf(grid, plan, roles);
  const seriesCount = grid.combinations(roles.series === undefined ? [] : [roles.series]);
  const stepLists = seriesSteps(seriesCount, Math.max(...plan.panels.map(({ length }) => length)));
  const legend = roles.series === undefined ? undefined : legendNames(grid.table, roles.series);
  const facetCount = grid.combinations(roles.facets);
  const facets = spread(facetCount, MOST_FIGURES / stepLists.length).map((i) =>
    grid.placeAt(roles.facets, i),
  );
  const parts = facets.flatMap((facet) => stepLists.map((steps) => ({ facet, steps })));
  const charts = parts.map(({ facet, steps }, i) => {
    const tracks = steps.map((step) => ({
      label: legend?.labels[step],
      cells: cellsOf(grid, roles, x, facet, step),
    }));
    const chart = {
      name: parts.length > 1 ? `${plan.name}-${i + 1}` : plan.name,
      x: x.axis,
      legendTitle: legend && (plan.seriesLabel ?? legend.title),
      ...panelsOf(grid, plan, tracks, x),
    };
    const whole = { ...chart, caption: captionOf(grid, plan, roles, facet, chart) };
    return roles.along === undefined && plan.x === undefined ? sideBySide(whole) : whole;
  });
  return { charts, isCut: facets.length < facetCount || stepLists.flat().length < seriesCount };
}

/** `isCut` is true if the sweep has more series or combinations than the figures show. */
export function campaignCharts(grid: Grid): { charts: Chart[]; isCut: boolean } {
  const plots = plansOf(grid).map((plan) => chartsOfPlan(grid, plan));
  return { charts: plots.flatMap(({ charts }) => charts), isCut: plots.some(({ isCut }) => isCut) };
}
