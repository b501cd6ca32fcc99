import type { Why } from '../../agent.js';

/**
 * Retries draw from at most `window` × 2^`stage`. A `stage` of 0 or more is `maxStage`, and a negative one caps retries
 * below the first window.
 */
export interface Backoff {
  readonly window: number;
  readonly stage: number;
}

/** At this stage every retry draws zero. */
export const lowestStage = (window: number): number => 0 - Math.ceil(Math.log2(window));

/** The backoff that a test would have the station take. */
export interface Answer extends Backoff {
  readonly why: Why & { readonly neighbour: string };
}

/** The terms of one period's tests. */
export interface Trial {
  /**
   * The evidence that convicts, in standard errors. A neighbour with half of that looks like a cheater, and the tests
   * ask `pardons` about it.
   */
  readonly threshold: number;
  readonly pardons: (name: string) => boolean;
  /** The tests add those whom they find cheating. */
  readonly convicted: Set<string>;
}
