import type { Neighbour, Observation } from '../../agent.js';

/** The standard deviation of twice a uniform draw, as a share of its window. */
export const UNIFORM_SPREAD = 1 / Math.sqrt(3);

/** With more late collisions than this for each draw, the draws are not trusted. */
export const DOUBTFUL = 0.02;

/**
 * Whether the observer counted the same slots as the neighbour did. A neighbour that is hidden from some sender counts
 * down while the observer hears that sender, and so looks like a cheater. Late collisions give that away.
 */
export const countedRight = ({ lateCollisions }: Observation, { draws }: Pick<Neighbour, 'draws'>): boolean =>
  lateCollisions <= DOUBTFUL * draws;

/** One neighbour's window, pooled over observations. */
export class WindowEvidence {
  draws = 0;
  private total = 0;
  private variance = 0;

  get window(): number {
    return this.total / this.draws;
  }

  /** The standard error, never below that of uniform draws. */
  get error(): number {
    return Math.max(
      Math.sqrt(this.variance) / this.draws,
      (UNIFORM_SPREAD * this.window) / Math.sqrt(this.draws),
    );
  }

  add({ draws, window = 0, windowError = 0 }: Pick<Neighbour, 'draws' | 'window' | 'windowError'>): void {
    this.draws += draws;
    this.total += draws * window;
    this.variance += (draws * windowError) ** 2;
  }

  clear(): void {
    this.draws = this.total = this.variance = 0;
  }

  /** How many standard errors the estimate lies below `window`, if that were the true one. */
  shortfall(window: number): number {
    return this.draws === 0 ? 0 : ((1 - this.window / window) * Math.sqrt(this.draws)) / UNIFORM_SPREAD;
  }
}
