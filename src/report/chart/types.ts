import type { SymbolName } from '@observablehq/plot';
import type { Estimate } from '../../../models/statistics.js';
import type { Range } from './ranges.js';

/** A `y` of NaN breaks the line. */
export interface Point {
  readonly x: number;
  readonly y: number;
  /** The half-width of the 95% interval, drawn as a bar. */
  readonly ci95?: number | null;
  /** The smallest and the largest of the values behind `y`, drawn as a band. */
  readonly range?: readonly [number, number];
}

export interface Series {
  /** Series with no label, or with that of an earlier one, stay out of the legend. */
  readonly label?: string;
  /** `upright` is a vertical rule at each x, `level` a horizontal one at each y, `gap` a sign on the x axis. */
  readonly draw: 'line' | 'dots' | 'line-dots' | 'steps' | 'upright' | 'level' | 'gap';
  /** Picks a colour, a dash pattern and a symbol. */
  readonly look: number;
  /** Picks a dash pattern in place of the look's. 0 is solid. */
  readonly stroke?: number;
  /** In place of the look's. */
  readonly symbol?: SymbolName;
  readonly hollow?: boolean;
  readonly points: readonly Point[];
}

export interface Axis {
  /** With the unit. */
  readonly label: string;
  /** `wide` is logarithmic only if all values are positive and far apart. True leaves out those that are not positive. */
  readonly log?: boolean | 'wide';
  /** Neither the axis nor an interval leaves it, unless a point does. Default: from zero up. */
  readonly possible?: Range;
  /** Ends that the user chose. They hold whatever the data. */
  readonly min?: number;
  readonly max?: number;
  /** Ticks are whole numbers. */
  readonly whole?: boolean;
  /** The names of the values 0, 1, 2 and so on. */
  readonly categories?: readonly string[];
  /** Values that the axis reaches, whatever the data. */
  readonly includes?: readonly number[];
}

export interface Panel {
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly height?: number;
}

/** Panels above each other, on one x axis and under one legend. */
export interface Chart {
  /** Safe as a file name. */
  readonly name: string;
  readonly caption: string;
  readonly x: Axis;
  readonly legendTitle?: string;
  /** Rows of the legend, ahead of the labelled series. They explain colours and styles that series combine. */
  readonly keys?: readonly (readonly Series[])[];
  readonly panels: readonly Panel[];
}

export const pointAt = (x: number, value: number | Estimate | undefined, scale = 1): Point =>
  typeof value === 'object'
    ? { x, y: scale * value.mean, ci95: value.ci95 === null ? null : scale * value.ci95 }
    : { x, y: scale * (value ?? NaN) };
