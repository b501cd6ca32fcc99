import * as Plot from '@observablehq/plot';
import { hasSymbols, lineStyle, symbolStyle } from './marks.js';
import { textAt } from './plot.js';
import { fit, textWidth, WIDTH } from './text.js';
import type { Chart, Series } from './types.js';

const ROW = 17;
const SPACE = 14;
const EDGE = 8;

const hasLine = ({ draw }: Series): boolean => draw !== 'dots' && draw !== 'gap';

function swatchWidth(series: Series | undefined): number {
  if (!series) return 0;
  return hasLine(series) && series.draw !== 'upright' ? 31 : 15;
}

function swatch(series: Series, left: number, y: number): Plot.Markish[] {
  const right = left + swatchWidth(series) - 5;
  const middle = (left + right) / 2;
  const ends =
    series.draw === 'upright'
      ? [
          [middle, y - 7],
          [middle, y + 7],
        ]
      : [
          [left, y],
          [right, y],
        ];
  return [
    hasLine(series) ? Plot.line(ends, lineStyle(series)) : null,
    hasSymbols(series) ? Plot.dot([[middle, y]], symbolStyle(series)) : null,
  ];
}

/** The legend's entries flow in rows. One row is aligned with the plot's left edge, if it has the room. */
export function legendOf(chart: Chart, plotLeft: number): Plot.PlotOptions & { height: number } {
  const all = chart.panels.flatMap(({ series }) => series).filter(({ label }) => label !== undefined);
  const distinct = all.filter(({ label }, i) => all.findIndex((other) => other.label === label) === i);
  const entries = [
    ...(chart.legendTitle === undefined ? [] : [{ series: undefined, label: `${chart.legendTitle}:` }]),
    ...distinct.map((series) => ({ series, label: series.label ?? '' })),
  ].map(({ series, label }) => {
    const text = fit(label, WIDTH - plotLeft - EDGE - swatchWidth(series));
    return { series, text, width: swatchWidth(series) + textWidth(text) };
  });
  const total = entries.reduce((sum, { width }) => sum + width + SPACE, -SPACE);
  const left = total <= WIDTH - 2 * EDGE ? Math.min(plotLeft, WIDTH - EDGE - total) : plotLeft;
  let [x, y] = [left, 2 + ROW / 2];
  const marks = entries.flatMap(({ series, text, width }) => {
    if (x > left && x + width > WIDTH - EDGE + 0.01) [x, y] = [left, y + ROW];
    const at = x;
    x += width + SPACE;
    return [
      ...(series ? swatch(series, at, y) : []),
      textAt(text, at + swatchWidth(series), y, { textAnchor: 'start' }),
    ];
  });
  const pixels = { type: 'identity', axis: null } as const;
  return { height: entries.length > 0 ? y + ROW / 2 : 0, margin: 0, x: pixels, y: pixels, marks };
}
