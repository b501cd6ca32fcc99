import * as Plot from '@observablehq/plot';
import { html as xml, type Markup } from '../html/markup.js';
import { INSET, type Layout, layOut, type PanelLayout, SLANT_DEGREES } from './layout.js';
import { legendOf } from './legend.js';
import { INK } from './looks.js';
import { bands, marksOf } from './marks.js';
import { plotGroup, textAt } from './plot.js';
import type { Scale } from './scale.js';
import { fit, FONT_SIZE, LINE_HEIGHT, WIDTH } from './text.js';
import { thinned } from './thin.js';
import type { Chart } from './types.js';

export interface Figure {
  /** Safe as a file name. */
  readonly name: string;
  readonly caption: string;
  /** A whole SVG document, which can also stand in a page. */
  readonly svg: Markup;
}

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
      panel.series.map((series) => bands(series, chart.x.categories !== undefined)),
      Plot.frame({ stroke: INK, strokeWidth: 0.8 }),
      Plot.axisY(tickOptions(y)),
      isLast ? xAxis(chart, layout, height) : Plot.axisX({ ...tickOptions(x), text: null }),
      labelLines.map((line, i) =>
        textAt(line, 3 + LINE_HEIGHT * (i + 0.5) - layout.labelLeft, height / 2, { rotate: -90 }),
      ),
      panel.series.map(marksOf),
    ],
  };
}

export function draw(whole: Chart): Figure {
  const chart = thinned(whole);
  const layout = layOut(chart);
  const parts = [
    legendOf(chart, layout.left),
    ...layout.panels.map((own) => panelOptions(chart, layout, own)),
  ];
  let height = 0;
  const groups = parts
    .filter((part) => part.height > 0)
    .map((part) => plotGroup((height += part.height) - part.height, part));
  const svg = xml`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="Helvetica, Arial, Liberation Sans, sans-serif" font-size="${FONT_SIZE}" text-anchor="middle" color="${INK}" fill="${INK}">
<title>${chart.caption}</title>
<rect width="${WIDTH}" height="${height}" fill="#ffffff"></rect>
${groups}</svg>\n`;
  return { name: chart.name, caption: chart.caption, svg };
}

/** Whether a chart has anything to show. */
export const hasData = ({ panels }: Chart): boolean =>
  panels.some(({ series }) => series.some(({ points }) => points.some(({ y }) => Number.isFinite(y))));
