import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { attemptProbability } from '../../../models/markov/attempt-probability.js';
import { solveModel } from '../../../models/markov/solve-model.js';
import { sum } from '../../../models/statistics.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const solve = (stations, mac = {}, phy = '802.11a') =>
  solveModel(parseScenario({ phy, mac: { maxAttempts: 'unlimited', ...mac }, stations }));

describe('check values', () => {
  test('τ of six stations', () => {
    expect(solve([{ count: 6, window: 32, maxStage: 5 }]).groups[0].tau).toBeCloseTo(0.045295, 6);
  });

  test.each([
    [32, 5, 29.71455],
    [16, 6, 28.3024],
  ])('ten stations on 802.11a at W = %i, m = %i', (window, maxStage, expected) => {
    expect(solve([{ count: 10, window, maxStage }]).throughputMbps).toBeCloseTo(expected, 5);
  });

  test.each([
    [2, 0.847311],
    [3, 0.836828],
  ])("%i stations in Bianchi's setting", (count, expected) => {
    expect(solve([{ count }], {}, 'fhss').throughputMbps).toBeCloseTo(expected, 6);
  });
});

test('unequal frames give what a list of all sets of senders gives', () => {
  const airtimesUs = [500, 3000, 1200, 1200];
  const { stations } = solve(
    airtimesUs.map((airtimeUs, i) => ({ count: 1, airtimeUs, window: 4 + 3 * i, errorRate: i / 10 })),
    {},
    'continuous',
  );
  let slotUs = 0;
  const alone = [];
  for (let set = 0; set < 16; set++) {
    const senders = [0, 1, 2, 3].filter((i) => set & (1 << i));
    const chance = stations.reduce(
      (product, { tau }, i) => product * (senders.includes(i) ? tau : 1 - tau),
      1,
    );
    const longestUs = Math.max(...senders.map((i) => airtimesUs[i]));
    slotUs += chance * (set === 0 ? 9 : longestUs + 34 + (senders.length === 1 ? 60 : 0));
    if (senders.length === 1) alone[senders[0]] = chance;
  }
  stations.forEach(({ throughputMbps }, i) => {
    expect(throughputMbps).toBeCloseTo((alone[i] * (1 - i / 10) * 6 * airtimesUs[i]) / slotUs, 12);
  });
});

describe('edges', () => {
  // At 54 Mb/s an exchange with its DIFS takes 248 + 16 + 28 + 34 = 326 µs.
  test.each([1, 16])('one station at W = %i waits only for its own backoff', (window) => {
    const cycleUs = 326 + (9 * (window - 1)) / 2;
    const cell = solve([{ count: 1, window }]);
    expect(cell.throughputMbps).toBeCloseTo(12000 / cycleUs, 10);
    expect(cell.accessDelayMs).toBeCloseTo(cycleUs / 1000, 12);
    expect([cell.collisionProbability, cell.timeShares.collision]).toEqual([0, 0]);
  });

  test('the delay counts delivered frames only', () => {
    // Of the frames delivered, two in three go at once and one at the second attempt.
    const cell = solve([{ count: 1, errorRate: 0.5 }], { maxAttempts: 2 });
    expect(cell.accessDelayMs).toBeCloseTo((7.5 * 9 + 326 + (15.5 * 9 + 326) / 3) / 1000, 12);
    expect(cell.dropProbability).toBe(0.25);
  });

  test('where nearly all is dropped, each attempt is as likely to be the one that works', () => {
    const cell = solve([{ count: 1, errorRate: 1 - 1e-12, maxStage: 0 }], { maxAttempts: 7 });
    expect(cell.accessDelayMs).toBeCloseTo((4 * (7.5 * 9 + 326)) / 1000, 8);
  });

  test('stations that always send get nothing', () => {
    const cell = solve([{ count: 2, window: 1, maxStage: 0 }], { maxAttempts: 7 });
    expect(cell).toMatchObject({ throughputMbps: 0, tau: 1, collisionProbability: 1, dropProbability: 1 });
    expect(cell).not.toHaveProperty('accessDelayMs');
  });

  test('error rate 1 leaves a station at its last stage', () => {
    expect(solve([{ count: 3, errorRate: 1 }]).tau).toBeCloseTo(2 / 1025, 15);
  });

  test('like stations stay alike at a tiny window, however they are grouped', () => {
    const apart = solve([
      { count: 1, window: 1 },
      { count: 1, window: 1 },
    ]);
    expect(apart.jainFairness).toBeCloseTo(1, 12);
    expect(apart.throughputMbps).toBeCloseTo(solve([{ count: 2, window: 1 }]).throughputMbps, 10);
  });

  test('thousands of stations may each have an SNR of their own', () => {
    const cell = solve([{ count: 5000, window: 1024, snrDb: { uniform: [21, 25] } }]);
    expect(new Set(cell.stations.map(({ tau }) => tau)).size).toBe(5000);
    expect(cell.residual).toBeLessThan(1e-14);
  });
});

const numbersIn = (value) => (typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [value]);

test('any cell solves its equations, with finite figures', () => {
  const group = fc.record({
    count: fc.constantFrom(1, 1, 2, 3, 40),
    window: fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 1024 })),
    maxStage: fc.integer({ min: 0, max: 20 }),
    errorRate: fc.oneof(
      fc.constantFrom(0, 1),
      fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000),
    ),
    payloadBytes: fc.integer({ min: 1, max: 2000 }),
  });
  const mac = fc.record({ rtsCts: fc.boolean(), maxAttempts: fc.constantFrom(1, 2, 7, 1e6, 'unlimited') });
  const property = fc.property(fc.array(group, { minLength: 1, maxLength: 5 }), mac, (groups, mac) => {
    const cell = solve(groups, mac);
    const maxAttempts = mac.maxAttempts === 'unlimited' ? Infinity : mac.maxAttempts;
    groups.forEach((own, index) => {
      const clear = cell.groups.reduce(
        (all, { tau, count }, i) => all * (1 - tau) ** (count - +(i === index)),
        1,
      );
      const expected = attemptProbability(1 - clear * (1 - own.errorRate), own, maxAttempts);
      expect(cell.groups[index].tau).toBeCloseTo(expected, 10);
    });
    expect(cell.residual).toBeLessThan(1e-10);
    expect(sum(Object.values(cell.timeShares))).toBeCloseTo(1, 10);
    expect(
      numbersIn(cell).filter((value) => typeof value !== 'string' && !(value >= 0 && value < Infinity)),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
