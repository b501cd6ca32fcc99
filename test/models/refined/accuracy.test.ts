import { expect, test } from 'vitest';
import { atLoad, poisson, randomCell, scenarioOf } from '../../../bench/studies/refined-cells.js';
import { solveRefined } from '../../../models/refined/solve-refined.js';
import { runScenario } from '../../../src/operations/run.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const percentOff = (value, truth) => 100 * Math.abs(value / truth - 1);

async function beside(scenario) {
  const [model, run] = [solveRefined(scenario), await runScenario(scenario)];
  expect(model.converged).toBe(true);
  return { model, run, cellPercent: percentOff(model.throughputMbps, run.throughputMbps.mean) };
}

const unlimited = { maxAttempts: 'unlimited' };

test.each([
  [0.6, '802.11a', { count: 2 }, {}],
  [0.6, '802.11a', { count: 30, maxStage: 10 }, unlimited],
  [0.6, '802.11a', { count: 30, maxStage: 0 }, {}],
  [0.6, '802.11b', { count: 5, window: 16, maxStage: 1, errorRate: 0.3 }, {}],
  [0.6, '802.11b', { count: 20, errorRate: 0.1 }, { rtsCts: true }],
  [0.6, '802.11b', { count: 100, window: 16, maxStage: 0, rateMbps: 1, errorRate: 0.4 }, {}],
  [0.6, '802.11g', { count: 10 }, {}],
  [3, '802.11a', { count: 5, window: 4 }, unlimited],
  [3, '802.11a', { count: 30, window: 4, maxStage: 0 }, {}],
])('like stations are within %f% on %s: %j, %j', async (percent, phy, group, mac) => {
  const { cellPercent } = await beside(scenarioOf({ phy, mac, stations: [group] }, 80_000));
  expect(cellPercent).toBeLessThan(percent);
});

test.each([0, 1, 2, 3])('unlike groups: cell %i is within 1.5%, and its groups within 5%', async (seed) => {
  const { model, run, cellPercent } = await beside(scenarioOf(randomCell('saturated', seed), 40_000));
  expect(cellPercent).toBeLessThan(1.5);
  model.groups.forEach((group, index) => {
    expect(percentOff(group.throughputMbps, run.groups[index].throughputMbps.mean)).toBeLessThan(5);
  });
});

test.each([0, 1, 2])('unlike AIFS: cell %i is within 3%', async (seed) => {
  const { cellPercent } = await beside(scenarioOf(randomCell('aifs', seed), 20_000));
  expect(cellPercent).toBeLessThan(3);
});

// Few doublings, since a short run cannot measure the mean of delays with a long tail.
test.each([
  ['AIFS', { aifsn: 6 }],
  ['use of RTS/CTS', { rtsThresholdBytes: 500 }],
])('groups that differ in their %s are each within 5%', async (_, more) => {
  const { model, run } = await beside(
    scenarioOf({ stations: [{ count: 4 }, { count: 8, maxStage: 2, ...more }] }, 40_000),
  );
  for (const key of ['throughputMbps', 'airtimeShare', 'accessDelayMs'])
    for (const index of [0, 1])
      expect(percentOff(model.groups[index][key], run.groups[index][key].mean), key).toBeLessThan(5);
});

test('every figure means what it does in a run', async () => {
  const stations = [
    { count: 4, rateMbps: 24, errorRate: 0.2 },
    { count: 3, window: 32, payloadBytes: 500, traffic: poisson(0.2) },
  ];
  const { model, run } = await beside(scenarioOf({ mac: { maxAttempts: 3 }, stations }, 20_000));
  const keys = [
    'throughputMbps',
    'tau',
    'collisionProbability',
    'failureProbability',
    'dataFailureProbability',
  ];
  for (const key of [...keys, 'dropProbability', 'airtimeShare', 'accessDelayMs']) {
    expect(percentOff(model[key], run[key].mean), key).toBeLessThan(5);
    expect(percentOff(model.groups[0][key], run.groups[0][key].mean), key).toBeLessThan(5);
  }
  for (const key of ['idle', 'success', 'collision', 'channelError'])
    expect(model.timeShares[key], key).toBeCloseTo(run.timeShares[key].mean, 2);
});

const like = (count, group = {}) => ({ stations: [{ count, traffic: poisson(), ...group }] });

test.each([
  ['20 like stations', like(20)],
  ['5 with long frames', like(5, { rateMbps: 6 })],
  ['unlike groups', randomCell('loaded', 0)],
  [
    'some with a long AIFS',
    { stations: [{ count: 2 }, { count: 3, maxStage: 2, aifsn: 7, traffic: poisson() }] },
  ],
  ['some beside saturated stations', randomCell('mixed', 1)],
])('at 70% of the saturating load, the delay of %s is within 20%', async (_, cell) => {
  const { model, run, cellPercent } = await beside(scenarioOf(atLoad(cell, 0.7), 20_000));
  expect(cellPercent).toBeLessThan(2);
  const { accessDelayMs, queueDelayMs } = run.groups.at(-1);
  expect(percentOff(model.groups.at(-1).delayMs, accessDelayMs.mean + queueDelayMs.mean)).toBeLessThan(20);
});

test.each([
  [1, like(5)],
  [1.3, like(10, { traffic: poisson(1, 10) })],
  [2, { stations: [{ count: 2 }, { count: 4, rateMbps: 24, traffic: poisson(1, 20) }] }],
])('at %f times the saturating load, throughput and queue loss hold', async (share, cell) => {
  const { model, run, cellPercent } = await beside(scenarioOf(atLoad(cell, share), 30_000));
  expect(cellPercent).toBeLessThan(2);
  expect(Math.abs(model.queueLossProbability - run.queueLossProbability.mean)).toBeLessThan(0.02);
});

test('50 stations carry 5% more than their saturating load throughout a run, but not 30% more', async () => {
  const at = (share) => beside(parseScenario({ ...atLoad(like(50), share), durationS: 10, replications: 3 }));
  const [carried, collapsed] = [await at(1.05), await at(1.3)];
  expect(carried.cellPercent).toBeLessThan(2);
  expect(collapsed.cellPercent).toBeLessThan(2);
  expect(carried.model.throughputMbps).toBeGreaterThan(1.05 * collapsed.model.throughputMbps);
  expect(carried.model.collapseS).toBeGreaterThan(1000);
  expect(collapsed.model).not.toHaveProperty('collapseS');
});
