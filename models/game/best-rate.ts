import { maximize } from '../maximize.js';

/** The rates on offer: a list in ascending order, or else a range. A `Phy` is one. */
export interface Rates {
  readonly ratesMbps: readonly number[] | undefined;
  readonly minRateMbps: number;
  readonly maxRateMbps: number;
}

/** The rate with the highest payoff. Of equals it is the lowest, which is the most robust. */
export function bestRate(rates: Rates, payoff: (rateMbps: number) => number): number {
  const { ratesMbps, minRateMbps, maxRateMbps } = rates;
  if (!ratesMbps)
    return maximize(payoff, { low: minRateMbps, high: maxRateMbps, scanRatio: 1.4, tolerance: 1e-5 });
  const payoffs = ratesMbps.map((rateMbps) => payoff(rateMbps));
  return ratesMbps[payoffs.reduce((best, value, index) => (value > payoffs[best] ? index : best), 0)];
}
