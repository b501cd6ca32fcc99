import { describe, expect, test } from 'vitest';
import { solveRefined } from '../../../models/refined/solve-refined.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

// On 802.11a at 54 Mb/s, 12,000 bits take 248 µs, SIFS and the ACK 44, DIFS 34, the timeout 45 and a slot 9.
const solve = (stations, mac = {}, phy = '802.11a') => solveRefined(parseScenario({ phy, mac, stations }));
const poisson = (loadMbps, queueFrames = 500) => ({ kind: 'poisson', loadMbps, queueFrames });
const expectNear = (value, expected) => expect(value / expected).toBeCloseTo(1, 4);

describe('one saturated station', () => {
  test('waits DIFS and half its window for each frame', () => {
    const cell = solve([{ count: 1 }]);
    const cycleUs = 34 + 7.5 * 9 + 248 + 44;
    expectNear(cell.throughputMbps, 12000 / cycleUs);
    expectNear(cell.accessDelayMs, cycleUs / 1000);
    expectNear(cell.tau, 1 / 8.5);
    expectNear(cell.timeShares.success, (248 + 44) / cycleUs);
    expect(cell).toMatchObject({
      collisionProbability: 0,
      airtimeShare: 1,
      jainFairness: 1,
      converged: true,
    });
    expect(cell).not.toHaveProperty('delayMs');
    expect(cell).not.toHaveProperty('saturationScale');
  });

  test.each([
    ['a window of 1', { window: 1 }, 34 + 292],
    ['a window of 1024', { window: 1024 }, 34 + 511.5 * 9 + 292],
    ['an AIFSN of 1', { aifsn: 1 }, 25 + 67.5 + 292],
    ['an AIFSN of 15', { aifsn: 15 }, 151 + 67.5 + 292],
    ['an RTS threshold below its frames', { rtsThresholdBytes: 1000 }, 34 + 67.5 + 52 + 16 + 44 + 16 + 292],
  ])('with %s', (_, group, cycleUs) => {
    const cell = solve([{ count: 1, ...group }]);
    expectNear(cell.throughputMbps, 12000 / cycleUs);
    expectNear(cell.accessDelayMs, cycleUs / 1000);
  });

  test.each([
    ['802.11a', 54, 34 + 7.5 * 9 + 248, 44, 45],
    ['802.11g', 54, 50 + 7.5 * 20 + 254, 44, 50],
    ['802.11b', 1, 50 + 7.5 * 20 + 12480, 314, 222],
  ])('on %s at %i Mb/s, waits for its timeout after a loss', (phy, rateMbps, attemptUs, ackUs, timeoutUs) => {
    const cell = solve([{ count: 1, window: 16, maxStage: 0, rateMbps, errorRate: 0.25 }], {}, phy);
    expectNear(cell.throughputMbps, (0.75 * 12000) / (attemptUs + 0.75 * ackUs + 0.25 * timeoutUs));
  });

  test('doubles its window up to cwMax, and drops a frame at the retry limit', () => {
    const cell = solve([{ count: 1, cwMin: 15, cwMax: 47, errorRate: 0.5 }], { maxAttempts: 3 });
    const [first, second, third] = [7.5, 15.5, 23.5].map((slots) => 34 + 9 * slots + 248);
    expectNear(cell.throughputMbps, (0.875 * 12000) / (first + second / 2 + third / 4 + 1.75 * 44.5));
    expectNear(cell.dropProbability, 0.125);
    const deliveredUs = 0.875 * (first + 44) + 0.375 * (45 + second) + 0.125 * (45 + third);
    expectNear(cell.accessDelayMs, deliveredUs / 0.875 / 1000);
  });

  test('that loses every frame delivers none, and has no delay', () => {
    const cell = solve([{ count: 1, errorRate: 1 }]);
    expect(cell).toMatchObject({
      throughputMbps: 0,
      failureProbability: 1,
      dropProbability: 1,
      converged: true,
    });
    expect(cell).not.toHaveProperty('accessDelayMs');
  });
});

describe('several saturated stations', () => {
  test('two with a window of 2 collide every other time', () => {
    // After a collision both draw, and agree half the time: on 1 in a quarter of all. After a success the other
    // holds a 1, which the winner meets half the time.
    const cell = solve([{ count: 2, window: 2, maxStage: 0 }]);
    expectNear(cell.throughputMbps, 6000 / (34 + (292 + 248 + 45) / 2 + (9 * (1 / 4 + 1 / 2)) / 2));
    expectNear(cell.collisionProbability, 2 / 3);
  });

  test('two with a window of 1 always collide', () => {
    const cell = solve([{ count: 2, window: 1, maxStage: 0 }]);
    expect(cell.throughputMbps).toBe(0);
    expectNear(cell.timeShares.collision, 248 / (248 + 45 + 34));
  });

  test('one that always sends within the AIFS of the others starves them', () => {
    const { groups } = solve([
      { count: 1, window: 4 },
      { count: 3, aifsn: 7 },
    ]);
    expectNear(groups[0].throughputMbps, 12000 / (34 + 1.5 * 9 + 292));
    expect(groups[1].throughputMbps).toBe(0);
    expect(groups[1]).not.toHaveProperty('accessDelayMs');
  });

  test('parting a group in two, or adding stations that only receive, changes nothing', () => {
    const whole = solve([{ count: 9, errorRate: 0.1 }]);
    const parted = solve([
      { count: 2, errorRate: 0.1 },
      { count: 4, traffic: 'none' },
      { count: 7, errorRate: 0.1 },
    ]);
    for (const key of ['throughputMbps', 'collisionProbability', 'tau', 'accessDelayMs', 'jainFairness'])
      expectNear(parted[key], whole[key]);
    expectNear(parted.groups[0].throughputMbps, (2 / 9) * whole.throughputMbps);
    expect(parted.groups[1]).toMatchObject({ count: 4, throughputMbps: 0, tau: 0 });
    expect(parted.stations).toHaveLength(13);
  });
});

describe('offered load', () => {
  // With a window of 1, every frame takes DIFS, itself and its ACK.
  const serviceUs = 34 + 292;
  const lone = (utilisation, queueFrames) =>
    solve([{ count: 1, window: 1, traffic: poisson((utilisation * 12000) / serviceUs, queueFrames) }]);

  test.each([64, 500])(
    'one station with a window of 1 and a queue of %i is the M/D/1 queue',
    (queueFrames) => {
      const cell = lone(0.6, queueFrames);
      expectNear(cell.delayMs, (serviceUs * (1 + 0.6 / (2 * 0.4))) / 1000);
      expectNear(cell.groups[0].saturationLoadMbps, 12000 / serviceUs);
      expect(cell.queueLossProbability).toBeCloseTo(0, 9);
    },
  );

  test("with room for one frame it loses by Erlang's formula, and with two as M/D/1/2", () => {
    expectNear(lone(1.5, 1).queueLossProbability, 1.5 / 2.5);
    expectNear(lone(1.5, 1).delayMs, serviceUs / 1000);
    expectNear(lone(1.5, 2).queueLossProbability, 1 - 1 / (Math.exp(-1.5) + 1.5));
  });

  test('in a nearly empty cell a frame goes out after DIFS', () => {
    const cell = solve([{ count: 10, traffic: poisson(1e-5) }]);
    expectNear(cell.delayMs, serviceUs / 1000);
    expectNear(cell.throughputMbps, 1e-4);
  });

  test('far beyond saturation the cell is saturated, and its queues are full', () => {
    const mac = { maxAttempts: 'unlimited' };
    const { throughputMbps, accessDelayMs } = solve([{ count: 10 }], mac);
    const cell = solve([{ count: 10, traffic: poisson(50) }], mac);
    expect(cell.throughputMbps / throughputMbps).toBeCloseTo(1, 3);
    expect(cell.groups[0].saturationLoadMbps / (throughputMbps / 10)).toBeCloseTo(1, 3);
    expect(cell.queueLossProbability).toBeCloseTo(1 - throughputMbps / 500, 3);
    expect(cell.delayMs / (500 * accessDelayMs)).toBeCloseTo(1, 2);
  });

  test('only stations with offered load have a delay from arrival', () => {
    const cell = solve([{ count: 2 }, { count: 3, traffic: poisson(1) }]);
    expect(cell.stations.map((station) => 'delayMs' in station)).toEqual([false, false, true, true, true]);
    expect(cell.groups[0]).not.toHaveProperty('saturationLoadMbps');
    expectNear(cell.delayMs, cell.groups[1].delayMs);
  });
});
