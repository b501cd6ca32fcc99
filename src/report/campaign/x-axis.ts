import type { Row } from './campaign-table.js';
import { withUnit } from '../html/blocks.js';
import { rangeOf } from '../chart/ranges.js';
import type { Axis } from '../chart/types.js';
import { type Grid, isSeedAxis } from './grid.js';
import { columnTitle, pathLabel } from './labels.js';
import type { Plan } from './plans.js';
import { axisName, numericPath, type Roles, stepText } from './roles.js';

export interface XAxis {
  readonly axis: Axis;
  readonly steps: number;
  /** Whether a line between neighbouring points means something. */
  readonly continuous: boolean;
  /** The x of a step, with its rows. NaN if it has none. */
  readonly at: (step: number, rows: readonly Row[]) => number;
}

/** Whether the values are spread more evenly by ratio than by difference, over a wide span. */
function looksGeometric(values: readonly number[]): boolean {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, middle, high] = [0, (sorted.length - 1) >> 1, sorted.length - 1].map((i) => sorted[i]);
  return sorted.length > 2 && low > 0 && high >= 30 * low && middle - low < (high - low) / 6;
}

export function xAxisOf(grid: Grid, plan: Plan, { along }: Roles): XAxis {
  const { table } = grid;
  const swept = along === undefined ? undefined : table.axes[along];
  const steps = swept?.steps.length ?? 1;
  const asked = swept?.paths.indexOf(plan.x ?? '') ?? -1;
  const column = asked < 0 ? grid.column(plan.x ?? '') : undefined;
  const continuous = swept !== undefined && !isSeedAxis(swept);
  const numbers = (label: string, key: string, log?: Axis['log']): Axis => ({
    label: plan.xLabel ?? label,
    log: plan.logX ?? log,
    possible: rangeOf(key),
    min: plan.xMin,
    max: plan.xMax,
  });
  if (column) {
    const axis = numbers(columnTitle(column), column.figure);
    return { axis, steps, continuous, at: (_, rows) => grid.summary(rows, column)?.mean ?? NaN };
  }
  if (along === undefined || !swept)
    return { axis: { label: '', categories: [''] }, steps, continuous, at: () => 0 };
  const path = asked >= 0 ? asked : numericPath(swept);
  const values = swept.steps.map((step) => step[path]);
  if (!values.every((value) => typeof value === 'number')) {
    const categories = values.map((_, step) => stepText(table, along, step));
    return {
      axis: { label: plan.xLabel ?? axisName(table, along), categories },
      steps,
      continuous: false,
      at: (step) => step,
    };
  }
  const { name, unit } = pathLabel(table, swept.paths[path]);
  const axis = numbers(withUnit(name, unit), swept.paths[path], looksGeometric(values) && 'wide');
  return { axis, steps, continuous, at: (step) => values[step] };
}
