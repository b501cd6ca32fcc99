import type { CellFigures, ModelGroup, ModelStation } from '../markov/types.js';

/** Present for stations with offered load, and for a group or cell that has some. */
export interface LoadFigures {
  /** The mean from arrival to the end of the ACK, over delivered frames; absent if there are none. */
  readonly delayMs?: number;
  /** The share of arrivals that find the queue full. */
  readonly queueLossProbability?: number;
}

export interface RefinedStation extends ModelStation, LoadFigures {}

export interface RefinedGroup extends ModelGroup, LoadFigures {
  /** The load offered to each of its stations when the cell saturates: `loadMbps` × `saturationScale`. */
  readonly saturationLoadMbps?: number;
}

export interface RefinedFigures extends CellFigures, LoadFigures {
  /** The most by which one more step of the solver would change an unknown. */
  readonly residual: number;
  /** If not, the figures are those of the step with the least residual. */
  readonly converged: boolean;
  /** With offered load: the factor on all loads at which the first queue, once it is long, no longer drains. */
  readonly saturationScale?: number;
  /**
   * Present where more than that load is carried for a while: the mean time from empty queues until the cell saturates.
   * The figures are then means over the scenario's measured time.
   */
  readonly collapseS?: number;
  readonly groups: readonly RefinedGroup[];
  readonly stations: readonly RefinedStation[];
}
