import * as Plot from '@observablehq/plot';
import { isInside, shareBetween } from './clip.js';
import { type Figure, figureOf } from './figure.js';
import { INSET, type Layout, layOut, type PanelLayout, SLANT_DEGREES } from './layout.js';
import { legendOf, legendRows } from './legend.js';
import { INK } from './looks.js';
import { bands, hasSymbols, MARKER_RADIUS, marksOf, measured } from './marks.js';
import { plotGroup, textAt } from './plot.js';
import type { Scale } from './scale.js';
import { fit, LINE_HEIGHT, WIDTH } from './text.js';
import { thinned } from './thin.js';
import type { Chart } from './types.js';

const ABOVE_PANEL = 8;
const BELOW_PANEL = 6;

function tickOptions({ ticks }: Scale): Plot.AxisXOptions & Plot.AxisYOptions {
  const texts = new Map(ticks.map(({ value, text }) => [value, text]));
  return {
    ticks: [...texts.keys()],
    // With `tickFormat`, Plot would drop some labels of a log scale.
    text: (value: number) => texts.get(value),
    tickSize: 4,
    label: null,
  };
}

function xAxis(chart: Chart, { x, slanted, left, right, tickRoom }: Layout, height: number): Plot.Markish[] {
  const length = WIDTH - left - right;
  return [
    Plot.axisX({ ...tickOptions(x), tickRotate: slanted ? -SLANT_DEGREES : 0 }),
    textAt(fit(chart.x.label, length), length / 2, height + tickRoom + LINE_HEIGHT / 2 + 1),
  ];
}

function panelOptions(chart: Chart, layout: Layout, own: PanelLayout): Plot.PlotOptions & { height: number } {
  const { panel, height, y, labelLines } = own;
  const { x, left, right, tickRoom } = layout;
  const isLast = own === layout.panels.at(-1);
  const marginBottom = isLast ? tickRoom + LINE_HEIGHT + 5 : BELOW_PANEL;
  const yTicks = y.ticks.map(({ value }) => value);
  const reverse = panel.y.categories !== undefined;
  return {
    height: ABOVE_PANEL + height + marginBottom,
    marginTop: ABOVE_PANEL,
    marginBottom,
    marginLeft: left,
    marginRight: right,
    x: { type: x.type, domain: x.domain, inset: INSET, axis: null },
    y: { type: y.type, domain: y.domain, inset: 6, axis: null, reverse },
    marks: [
      Plot.gridY(yTicks, { stroke: '#e2e2e2', strokeOpacity: 1, strokeWidth: 0.7 }),
      panel.series.map((series) => bands(series, { x, y }, chart.x.categories !== undefined)),
      Plot.frame({ stroke: INK, strokeWidth: 0.8 }),
      Plot.axisY(tickOptions(y)),
      isLast ? xAxis(chart, layout, height) : Plot.axisX({ ...tickOptions(x), text: null }),
      labelLines.map((line, i) =>
        textAt(line, 3 + LINE_HEIGHT * (i + 0.5) - layout.labelLeft, height / 2, { rotate: -90 }),
      ),
      panel.series.map((series) => marksOf(series, { x, y })),
    ],
  };
}

function outsideText({ x, panels }: Layout): string {
  const anyOutside = panels.some(({ panel, y }) =>
    panel.series.some(
      (series) =>
        series.draw !== 'level' &&
        measured(series).some((point) => Number.isFinite(point.y) && !isInside({ x, y }, point)),
    ),
  );
  return anyOutside ? ' Some points lie beyond the axes, and are not drawn.' : '';
}

/** Names the intervals if any is drawn, and says where the markers hide them. */
function intervalsText({ x, panels }: Layout): string {
  const areHidden = panels.flatMap(({ panel, y, height }) =>
    panel.series.flatMap((series) =>
      measured(series).flatMap((point) =>
        typeof point.ci95 === 'number' && isInside({ x, y }, point)
          ? hasSymbols(series) && height * shareBetween(y, point.y, point.y + point.ci95) <= MARKER_RADIUS
          : [],
      ),
    ),
  );
  if (areHidden.length === 0) return '';
  if (areHidden.every(Boolean)) return ' The 95% confidence intervals are smaller than the markers.';
  return ` With 95% confidence intervals${areHidden.some(Boolean) ? ', some smaller than their markers' : ''}.`;
}

export function draw(whole: Chart): Figure {
  const chart = thinned(whole);
  const layout = layOut(chart);
  const parts = [
    legendOf(legendRows(chart), layout.left, chart.legendTitle),
    ...layout.panels.map((own) => panelOptions(chart, layout, own)),
  ];
  let height = 0;
  const groups = parts
    .filter((part) => part.height > 0)
    .map((part) => plotGroup((height += part.height) - part.height, part));
  return figureOf(chart.name, chart.caption + intervalsText(layout) + outsideText(layout), height, groups);
}

/** Whether a chart has anything to show. */
export const hasData = ({ panels }: Chart): boolean =>
  panels.some(({ series }) => series.some(({ points }) => points.some(({ y }) => Number.isFinite(y))));
