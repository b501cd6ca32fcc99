import * as Plot from '@observablehq/plot';
import { hasSymbols, lineStyle, symbolStyle } from './marks.js';
import { textAt } from './plot.js';
import { fit, textWidth, WIDTH } from './text.js';
import type { Chart, Series } from './types.js';

const ROW = 17;
const SPACE = 14;
const EDGE = 8;

interface Entry {
  readonly series?: Series;
  readonly text: string;
  readonly width: number;
}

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

export function legendRows({ keys = [], panels }: Chart): (readonly Series[])[] {
  const all = panels.flatMap(({ series }) => series).filter(({ label }) => label !== undefined);
  const distinct = all.filter(({ label }, i) => all.findIndex((other) => other.label === label) === i);
  return [...keys.slice(0, -1), [...(keys.at(-1) ?? []), ...distinct]];
}

/** Each row's entries flow in lines. They are aligned with the plot's left edge, if every row has the room. */
export function legendOf(
  rows: readonly (readonly Series[])[],
  plotLeft: number,
  title?: string,
): Plot.PlotOptions & { height: number } {
  const entryOf = (label = '', series?: Series): Entry => {
    const text = fit(label, WIDTH - plotLeft - EDGE - swatchWidth(series));
    return { series, text, width: swatchWidth(series) + textWidth(text) };
  };
  const entries = rows.map((row, i) => [
    ...(i === 0 && title !== undefined ? [entryOf(`${title}:`)] : []),
    ...row.map((series) => entryOf(series.label, series)),
  ]);
  const totals = entries.map((row) => row.reduce((sum, { width }) => sum + width + SPACE, -SPACE));
  const left = Math.min(
    plotLeft,
    ...totals.map((total) => WIDTH - EDGE - total).filter((room) => room >= EDGE),
  );
  let [x, y] = [left, 2 - ROW / 2];
  const marks = entries.flatMap((row) =>
    row.flatMap(({ series, text, width }, i) => {
      if (i === 0 || x + width > WIDTH - EDGE + 0.01) [x, y] = [left, y + ROW];
      const at = x;
      x += width + SPACE;
      return [
        ...(series ? swatch(series, at, y) : []),
        textAt(text, at + swatchWidth(series), y, { textAnchor: 'start' }),
      ];
    }),
  );
  const pixels = { type: 'identity', axis: null } as const;
  return { height: marks.length > 0 ? y + ROW / 2 : 0, margin: 0, x: pixels, y: pixels, marks };
}
