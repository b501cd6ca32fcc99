import { expect, test } from 'vitest';
import { bestRate } from '../../../models/game/best-rate.js';
import { linkOf } from '../../../models/link.js';
import { Phy } from '../../../models/phy.js';

test('on a list it takes the best rate, and the lowest of equals', () => {
  expect(bestRate(new Phy('802.11a'), (rate) => -Math.abs(rate - 20))).toBe(18);
  expect(bestRate(new Phy('802.11a'), () => 0)).toBe(6);
});

test('on a range it does as well as a fine scan, from -10 to 60 dB', () => {
  const phy = new Phy('continuous');
  const scan = Array.from({ length: 1001 }, (_, step) => 100 ** (step / 1000));
  for (let snrDb = -10; snrDb <= 60; snrDb++) {
    const goodput = (rateMbps) =>
      rateMbps * (1 - linkOf(phy, { rateMbps, airtimeUs: 2000 }, { snrDb }).errorRate);
    const rateMbps = bestRate(phy, goodput);
    expect(phy.hasRate(rateMbps)).toBe(true);
    expect(goodput(rateMbps)).toBeGreaterThanOrEqual(Math.max(...scan.map(goodput)) * (1 - 1e-7));
  }
});
