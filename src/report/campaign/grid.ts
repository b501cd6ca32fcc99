import { type Estimate, estimateOf } from '../../../models/statistics.js';
import type { Axis, CampaignTable, Column, Row } from './campaign-table.js';
import { extent } from '../chart/scale.js';

/** A figure at one point, or over the seeds of one point. */
export interface Summary extends Estimate {
  /** Present if there were several values. */
  readonly range?: readonly [number, number];
}

/** A step for some of the axes, by the axis's index. */
export type Place = ReadonlyMap<number, number>;

export const isSeedAxis = ({ paths, steps }: Axis): boolean =>
  steps.length > 1 && paths.every((path) => path === 'seed');

/** Finds a campaign's rows by their steps, and its columns by their keys. */
export class Grid {
  private readonly indexByKey: ReadonlyMap<string, number>;

  constructor(readonly table: CampaignTable) {
    this.indexByKey = new Map(table.columns.map(({ key }, i) => [key, i]));
  }

  column(key: string): Column | undefined {
    const index = this.indexByKey.get(key);
    return index === undefined ? undefined : this.table.columns[index];
  }

  /** The rows at this place, with every step of the axes that it leaves open. */
  rowsAt(place: Place): Row[] {
    let indices = [0];
    this.table.axes.forEach(({ steps }, axis) => {
      const step = place.get(axis);
      indices =
        step === undefined
          ? indices.flatMap((index) => steps.map((_, each) => index * steps.length + each))
          : indices.map((index) => index * steps.length + step);
    });
    return indices.map((index) => this.table.rows[index]);
  }

  /** The place of this number among all the combinations of these axes' steps, in sweep order. */
  placeAt(axes: readonly number[], index: number): Place {
    const steps = axes.map((axis, i): [number, number] => [
      axis,
      Math.floor(index / this.combinations(axes.slice(i + 1))) % this.table.axes[axis].steps.length,
    ]);
    return new Map(steps);
  }

  combinations(axes: readonly number[]): number {
    return axes.reduce((product, axis) => product * this.table.axes[axis].steps.length, 1);
  }

  /** One value keeps its own interval; several get the interval of their mean. */
  summary(rows: readonly Row[], { key, ci95Key }: Column): Summary | undefined {
    const known = rows.filter((row) => Number.isFinite(this.valueOf(row, key)));
    const values = known.map((row) => this.valueOf(row, key));
    if (values.length === 0) return undefined;
    if (values.length > 1) return { ...estimateOf(values), range: extent(values) };
    const ci95 = this.valueOf(known[0], ci95Key ?? '');
    return { mean: values[0], ci95: Number.isFinite(ci95) ? ci95 : null };
  }

  private valueOf({ values }: Row, key: string): number {
    return values.at(this.indexByKey.get(key) ?? Infinity) ?? NaN;
  }
}
