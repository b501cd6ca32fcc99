import type { ModelResult } from './model.js';
import type { Provenance, RunResult } from './types.js';

/** A difference in the cell's throughput, in percent of the model's. */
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

export interface CompareResult extends Provenance {
  readonly model: ModelResult;
  readonly slotted: RunResult;
  readonly standard: RunResult;
  /** Absent if the model's throughput is zero, or next to it. */
  readonly gaps?: Gaps;
  /** Where the gap comes from, in sentences. */
  readonly explanation: readonly string[];
  /** The model's notes, and those on the comparison. */
  readonly notes: readonly string[];
  /** Present if a tolerance was given: whether slotted simulation lies that close to the model. */
  readonly tolerance?: { readonly percent: number; readonly passed: boolean };
}
