import type { Override } from '../../scenario/overrides.js';
import { type Axis, valueText } from '../../report/campaign/campaign-table.js';

export const pointCount = (axes: readonly Axis[]): number =>
  axes.reduce((count, { steps }) => count * steps.length, 1);

/** For each axis, the step that a point is at. The last axis moves fastest. */
export function stepsAt(axes: readonly Axis[], point: number): number[] {
  const steps = axes.map(() => 0);
  for (let index = axes.length - 1, rest = point; index >= 0; index--) {
    const { length } = axes[index].steps;
    steps[index] = rest % length;
    rest = Math.floor(rest / length);
  }
  return steps;
}

/** What turns the base scenario into a point's. */
export function overridesAt(axes: readonly Axis[], point: number): Override[] {
  return stepsAt(axes, point).flatMap((step, index) =>
    axes[index].paths.map((path, column) => ({ path, value: axes[index].steps[step][column] })),
  );
}

export const valuesAt = (axes: readonly Axis[], point: number): Record<string, unknown> =>
  Object.fromEntries(overridesAt(axes, point).map(({ path, value }) => [path, value]));

/** A point as messages name it: "point 3 (stations.honest.count=20)". */
export function pointText(point: number, values: Readonly<Record<string, unknown>>): string {
  const pairs = Object.entries(values).map(([path, value]) => `${path}=${valueText(value).slice(0, 100)}`);
  return pairs.length > 0 ? `point ${point} (${pairs.join(', ')})` : `point ${point}`;
}
