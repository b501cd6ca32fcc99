import type { Radio } from '../../agent.js';

/** The ratio between the rates that stand in for a list, on a PHY that has none. */
const LADDER_STEP = 1.25;

/** The rates at which the station's frames carry something, ascending; or the current one, if there are none. */
export function usableRates(radio: Radio): readonly number[] {
  const { ratesMbps, minRateMbps, maxRateMbps } = radio.phy;
  const current = radio.settings.rateMbps;
  const rates = new Set(ratesMbps ?? [current, maxRateMbps]);
  if (ratesMbps === undefined)
    for (let rate = minRateMbps; rate < maxRateMbps; rate *= LADDER_STEP) rates.add(rate);
  const usable = [...rates].filter((rate) => radio.frameAt(rate).payloadBits > 0);
  return usable.length > 0 ? usable.sort((a, b) => a - b) : [current];
}
