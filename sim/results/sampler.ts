import type { Group } from '../../models/scenario.js';
import type { Counters } from './counters.js';

/** Reads stations during the measured time. The run pauses for it, which changes no result. */
export interface Sampler {
  /** Infinity once it has read enough. */
  readonly nextNs: number;
  read(): void;
}

/** A group and its running stations. */
export interface SampledGroup {
  readonly group: Group;
  readonly stations: readonly { readonly counters: Counters; readonly window: number }[];
}
