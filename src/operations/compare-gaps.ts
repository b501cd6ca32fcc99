import type { Estimate } from '../../models/statistics.js';

/** One bit a second, or a nanosecond: below it, a percentage of a model's figure says nothing. */
const LEAST = 1e-6;

/** A difference in a figure of the cell, in percent of a model's. */
export interface Gap {
  readonly percent: number;
  /** The half-width of its 95% interval; absent with one replication. */
  readonly ci95Percent?: number;
  /** Whether that interval holds zero; absent with one replication. */
  readonly withinNoise?: boolean;
}

/** `total` = `decoupling` + `timing`. */
export interface Gaps {
  /** Slotted simulation less the model. */
  readonly decoupling: Gap;
  /** Standard simulation less slotted. */
  readonly timing: Gap;
  /** Standard simulation less the model. */
  readonly total: Gap;
}

/** The cell's throughput in Mb/s, three ways. */
export interface Throughputs {
  readonly model: number;
  readonly slotted: Estimate;
  readonly standard: Estimate;
}

function gapBetween(from: Estimate, to: Estimate, model: number): Gap {
  const percent = (100 * (to.mean - from.mean)) / model;
  if (from.ci95 === null || to.ci95 === null) return { percent };
  const ci95Percent = (100 * Math.hypot(from.ci95, to.ci95)) / model;
  return { percent, ci95Percent, withinNoise: Math.abs(percent) <= ci95Percent };
}

/** A simulated figure less a model's. Undefined if either is missing, or the model's is next to zero. */
export function gapOf(model?: number, simulated?: Estimate): Gap | undefined {
  if (model === undefined || simulated === undefined || model < LEAST) return undefined;
  return gapBetween({ mean: model, ci95: 0 }, simulated, model);
}

/** Undefined if the model's throughput is next to zero. The two runs count as independent. */
export function gapsOf({ model, slotted, standard }: Throughputs): Gaps | undefined {
  const [decoupling, total] = [gapOf(model, slotted), gapOf(model, standard)];
  return decoupling && total && { decoupling, timing: gapBetween(slotted, standard, model), total };
}

/** Whether slotted simulation lies within so many percent of the model. */
export function withinTolerance(throughputs: Throughputs, percent: number): boolean {
  const gaps = gapsOf(throughputs);
  return gaps ? Math.abs(gaps.decoupling.percent) <= percent : throughputs.slotted.mean < LEAST;
}
