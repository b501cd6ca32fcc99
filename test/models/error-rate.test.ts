import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { frameErrorRate, hasErrorCurve } from '../../models/error-rate.js';
import { Phy } from '../../models/phy.js';

const rows = readFileSync(new URL('../reference/error-rates.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','));

describe('against ns-3', () => {
  test.each([
    ['802.11a', 0.1, 50],
    ['802.11b', 0.5, 36],
  ])('%s has each error rate within %f dB', (name, toleranceDb, count) => {
    const cases = rows.filter(([phy]) => phy === name).map((row) => row.slice(1).map(Number));
    expect(cases).toHaveLength(count);
    for (const [rateMbps, snrDb, bytes, expected] of cases) {
      const at = (db) => frameErrorRate(new Phy(name), rateMbps, db, 8 * bytes);
      expect(at(snrDb - toleranceDb), `${rateMbps} Mb/s, ${snrDb} dB`).toBeGreaterThan(expected);
      expect(at(snrDb + toleranceDb), `${rateMbps} Mb/s, ${snrDb} dB`).toBeLessThan(expected);
    }
  });
});

test('802.11g has the curves of 802.11a', () => {
  expect(frameErrorRate(new Phy('802.11g'), 54, 22, 12288)).toBeCloseTo(0.495348, 3);
});

test('64-QAM follows its formula', () => {
  // At 10 dB, 20 MHz and 400/63 Mb/s the argument of Q is 3, and Q(3) = 0.001349898.
  expect(frameErrorRate(new Phy('continuous'), 400 / 63, 10, 100)).toBeCloseTo(
    1 - (1 - 3.5 * 0.001349898) ** 100,
    7,
  );
});

test('DPSK follows its formula, down to rates that 1 - x would round away', () => {
  const phy = new Phy({ base: 'continuous', modulation: 'dpsk', bandwidthMHz: 10 });
  expect(frameErrorRate(phy, 2, 10, 1000) / (500 * Math.exp(-50))).toBeCloseTo(1, 10);
});

test.each(['802.11a', '802.11b', 'fhss', 'continuous'])(
  'on %s errors fall from 1 to 0 as SNR rises',
  (name) => {
    const phy = new Phy(name);
    for (const rateMbps of phy.ratesMbps ?? [1, 10, 100]) {
      const curve = Array.from({ length: 401 }, (_, step) =>
        frameErrorRate(phy, rateMbps, step / 2 - 100, 8000),
      );
      expect([curve[0], curve.at(-1)]).toEqual([1, 0]);
      expect(curve).toEqual(curve.toSorted((a, b) => b - a));
    }
  },
);

test('only the standard rates of 802.11 have curves', () => {
  expect(hasErrorCurve(new Phy('802.11a'), 54)).toBe(true);
  expect(hasErrorCurve(new Phy('802.11a'), 11)).toBe(false);
  expect(hasErrorCurve(new Phy('fhss'), 2)).toBe(true);
  expect(() => frameErrorRate(new Phy('802.11b'), 6, 10, 8000)).toThrow('no error curve for 6 Mb/s');
});
