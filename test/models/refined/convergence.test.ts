import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFixedPoint } from '../../../models/refined/fixed-point.js';
import { solveRefined } from '../../../models/refined/solve-refined.js';
import { sum } from '../../../models/statistics.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const oneOf = fc.constantFrom;

const cells = ({ counts, windows, errorRates, loadsMbps }) =>
  fc.record({
    phy: oneOf('802.11a', '802.11b', '802.11g', 'fhss', 'continuous'),
    mac: fc.record({ rtsCts: fc.boolean(), maxAttempts: oneOf(1, 2, 7, 1_000_000, 'unlimited') }),
    stations: fc.array(
      fc.record({
        count: oneOf(...counts),
        window: oneOf(...windows),
        maxStage: oneOf(0, 1, 6, 20),
        payloadBytes: oneOf(1, 200, 1500),
        errorRate: oneOf(...errorRates),
        aifsn: oneOf(2, 2, 2, 2, 1, 3, 15),
        traffic: fc.oneof(
          fc.constant('saturated'),
          fc.record({
            kind: oneOf('poisson', 'on-off'),
            loadMbps: oneOf(...loadsMbps),
            queueFrames: oneOf(1, 10, 500, 100_000),
          }),
        ),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  });

function solveSoundly(cell) {
  const model = solveRefined(parseScenario(cell));
  JSON.stringify(model, (key, value) => {
    if (typeof value !== 'number') return value;
    const most = /Probability|tau|Share|Fairness/.test(key) ? 1 + 1e-9 : Number.MAX_VALUE;
    if (!(value >= 0 && value <= most)) throw new Error(`${key} is ${value}`);
    return value;
  });
  expect(sum(Object.values(model.timeShares))).toBeCloseTo(1, 6);
  expect(model.converged).toBe(model.residual <= 1e-5);
  cell.stations.forEach(({ count, traffic }, index) => {
    expect(model.groups[index].throughputMbps).toBeLessThanOrEqual(
      count * (traffic.loadMbps ?? 100) * (1 + 1e-9),
    );
  });
  return model;
}

test('it converges in cells of tens of stations with windows of 8 or more', () => {
  const usual = {
    counts: [1, 2, 5, 20],
    windows: [8, 16, 256],
    errorRates: [0, 0.3],
    loadsMbps: [0.001, 0.05, 1],
  };
  fc.assert(
    fc.property(cells(usual), (cell) => solveSoundly(cell).converged),
    { seed: 1, numRuns: 30 },
  );
});

test('at the limits of a scenario its figures are sound, and it says whether it converged', () => {
  const extreme = {
    counts: [1, 2, 2000],
    windows: [1, 2, 3, 1024],
    errorRates: [0, 0.99, 1],
    loadsMbps: [1e-6, 0.01, 2],
  };
  fc.assert(
    fc.property(cells(extreme), (cell) => void solveSoundly(cell)),
    { seed: 1, numRuns: 10 },
  );
});

test('stations with drawn SNRs are solved one by one', () => {
  const model = solveSoundly({
    stations: [{ count: 40, snrDb: { uniform: [21, 24] }, traffic: 'saturated' }],
  });
  const bySnr = model.stations
    .toSorted((a, b) => a.snrDb - b.snrDb)
    .map(({ throughputMbps }) => throughputMbps);
  expect(model.converged).toBe(true);
  expect(bySnr).toEqual(bySnr.toSorted((a, b) => a - b));
  expect(bySnr[0]).toBeLessThan(bySnr[39] / 10);
});

test('the search for a fixed point finds one that plain steps leave, and tells where there is none', () => {
  const search = (step) => {
    const apply = (point, image, weights) => {
      weights.fill(1);
      image[0] = step(point[0]);
    };
    return findFixedPoint(
      { apply, confine: (point) => (point[0] = Math.max(-9, Math.min(9, point[0]))) },
      Float64Array.of(0),
      1e-9,
      100,
    );
  };
  expect(search((x) => 6 - 5 * x).point[0]).toBeCloseTo(1, 8);
  expect(search((x) => x + 1).residual).toBeCloseTo(1, 8);
});

test('thousands of stations with drawn SNRs are lumped by their error rate', () => {
  const group = {
    count: 3000,
    window: 8192,
    maxStage: 0,
    snrDb: { uniform: [21, 24] },
    traffic: 'saturated',
  };
  const { stations, converged } = solveSoundly({ stations: [group] });
  // With a window that never doubles, all send equally often.
  const best = stations.reduce((a, b) => (b.errorRate < a.errorRate ? b : a));
  const misses = stations.map(({ throughputMbps, errorRate }) =>
    Math.abs(throughputMbps / best.throughputMbps - (1 - errorRate) / (1 - best.errorRate)),
  );
  expect(converged).toBe(true);
  expect(new Set(stations.map(({ throughputMbps }) => throughputMbps)).size).toBeLessThanOrEqual(301);
  expect(Math.max(...misses)).toBeLessThan(0.01);
});
