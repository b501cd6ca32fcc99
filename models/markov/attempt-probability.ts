import { windowAt } from '../backoff.js';
import type { Backoff } from '../scenario.js';

/**
 * τ: the probability that a saturated station sends in a slot, if each attempt fails with probability `failure`
 * (q). `maxAttempts` is Infinity where there is no retry limit.
 */
export function attemptProbability(failure: number, backoff: Backoff, maxAttempts: number): number {
  return 2 / (1 + backoff.window * meanGrowth(failure, backoff, maxAttempts));
}

/** The mean over attempts of the factor by which the window has grown. */
function meanGrowth(failure: number, backoff: Backoff, maxAttempts: number): number {
  const doublings = Math.min(backoff.maxStage, maxAttempts);
  let attempts = 0;
  let growth = 0;
  let reached = 1;
  let factor = 1;
  for (let stage = 0; stage < doublings; stage++) {
    attempts += reached;
    growth += reached * factor;
    reached *= failure;
    factor = backoff.cwMax === undefined ? 2 * factor : windowAt(backoff, stage + 1) / backoff.window;
  }
  if (maxAttempts === Infinity) return (1 - failure) * growth + reached * factor;
  const atLastStage = reached * geometricSum(failure, maxAttempts - doublings);
  return (growth + atLastStage * factor) / (attempts + atLastStage);
}

/** 1 + ratio + ratio² + ..., to `terms` terms. */
export function geometricSum(ratio: number, terms: number): number {
  if (terms <= 1 || ratio === 1) return terms;
  return -Math.expm1(terms * Math.log(ratio)) / (1 - ratio);
}
