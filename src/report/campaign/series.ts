import { ALL_GROUPS } from '../../wording/cell.js';
import { ANY_COLOUR, MODEL, MOST_SERIES } from '../chart/looks.js';
import type { Chart, Point, Series } from '../chart/types.js';
import { type Column, isRefined, type Row } from './campaign-table.js';
import type { Grid } from './grid.js';
import { sharedLabels } from './labels.js';
import type { Plan } from './plans.js';
import type { XAxis } from './x-axis.js';

/** The rows at each x, for one step of the series axis. */
export interface Track {
  readonly label?: string;
  readonly cells: readonly { readonly x: number; readonly rows: readonly Row[] }[];
}

/** The series of each panel, by track and then by column, and the legend's keys if they need any. */
interface Styled extends Pick<Chart, 'keys'> {
  readonly series: Series[][];
}

const EXTRA_SYMBOLS = ['cross', 'hexagon'] as const;

const isModel = (column: Column): boolean => /^model(?!Share$)/.test(column.figure) || isRefined(column);

const hasBoth = (columns: readonly Column[]): boolean => columns.some(isModel) && !columns.every(isModel);

/** A model is a bare curve, and what was simulated beside it is bare dots. */
function drawOf(column: Column, columns: readonly Column[], x: XAxis): Series['draw'] {
  if (!x.continuous) return 'dots';
  if (!hasBoth(columns)) return 'line-dots';
  return isModel(column) ? 'line' : 'dots';
}

/** Numbers things in the order in which they are first asked for. */
function numbering(): (name: string) => number {
  const names: string[] = [];
  return (name) => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1);
}

export function pointsOf(grid: Grid, { cells }: Track, column: Column): Point[] {
  return cells.map(({ x, rows }) => {
    const summary = grid.summary(rows, column);
    return { x, y: summary?.mean ?? NaN, ci95: summary?.ci95, range: summary?.range };
  });
}

/** Where only settings differ, or only columns: series with one label have one look. A lone setting's models are black. */
function byLabel(grid: Grid, { panels }: Plan, tracks: readonly Track[], x: XAxis): Styled {
  const named = panels.some(({ length }) => length > 1) || (panels.length > 1 && tracks.length === 1);
  const [lookOf, strokeOf] = [numbering(), numbering()];
  const series = panels.map((columns) => {
    const { each } = sharedLabels(columns);
    return tracks.flatMap((track) =>
      columns.map((column, i): Series => {
        const label = [track.label, named && each[i]].filter(Boolean).join(', ');
        const draw = drawOf(column, columns, x);
        const isBlack =
          hasBoth(columns) && isModel(column) && (draw === 'line' || column === columns.find(isModel));
        const look = isBlack ? MODEL : lookOf(label);
        const stroke = isBlack ? strokeOf(label) : look;
        return {
          label: label || undefined,
          draw,
          look,
          stroke,
          hollow: look === 1 || look === 3,
          points: pointsOf(grid, track, column),
        };
      }),
    );
  });
  return { series };
}

/** Where both differ: a setting has a colour and a symbol, and a column has a dash pattern or a fill. */
function bySetting(
  grid: Grid,
  { panels }: Plan,
  tracks: readonly Track[],
  x: XAxis,
  byGroup: boolean,
): Styled {
  const [settings, styles] = [new Map<string, Series>(), new Map<string, Series>()];
  const [lookOf, strokeOf, fillOf] = [numbering(), numbering(), numbering()];
  const series = panels.map((columns) => {
    const { each } = sharedLabels(
      byGroup ? columns.map((column) => ({ ...column, group: undefined })) : columns,
    );
    return tracks.flatMap((track) =>
      columns.map((column, i): Series => {
        const setting = [track.label, byGroup && (column.group ?? ALL_GROUPS)].filter(Boolean).join(', ');
        const [look, draw] = [lookOf(setting), drawOf(column, columns, x)];
        const fill = draw === 'line' ? 0 : fillOf(each[i]);
        const stroke = draw === 'dots' ? 0 : strokeOf(each[i]);
        // There are two fills, so further bare dots need a symbol of their own.
        const symbol = draw === 'dots' && fill > 1 ? EXTRA_SYMBOLS[(fill >> 1) - 1] : undefined;
        const style = { draw, stroke, symbol, hollow: fill % 2 === 1 };
        settings.set(setting, { label: setting, draw: 'dots', look, points: [] });
        styles.set(each[i], { ...style, label: each[i], look: ANY_COLOUR, points: [] });
        return { ...style, look, points: pointsOf(grid, track, column) };
      }),
    );
  });
  return { series, keys: [[...settings.values()], [...styles.values()]] };
}

export function seriesOf(grid: Grid, plan: Plan, tracks: readonly Track[], x: XAxis): Styled {
  const groups = new Set(plan.panels.flat().map(({ group }) => group)).size;
  const byGroup =
    x.continuous && plan.panels.some(hasBoth) && groups > 1 && groups * tracks.length <= MOST_SERIES;
  const bothDiffer = byGroup || (tracks.length > 1 && plan.panels.some(({ length }) => length > 1));
  return bothDiffer ? bySetting(grid, plan, tracks, x, byGroup) : byLabel(grid, plan, tracks, x);
}
