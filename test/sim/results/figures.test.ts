import { expect, test } from 'vitest';
import { Simulation } from '../../../sim/network/simulation.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';
import { record, simulate } from '../support.js';

// 802.11a at 54 Mb/s with 1,500 bytes: the data frame takes 248 µs, SIFS 16, the ACK 28, DIFS 34 and a slot 9.
const [DATA_US, ACK_US, EXCHANGE_US, DIFS_US] = [248, 28, 292, 34];

test('a lone station that never backs off is an M/D/1 queue', async () => {
  // Every frame waits DIFS before its exchange, but for the few that arrive within DIFS of the last one's end.
  const serviceMs = (EXCHANGE_US + DIFS_US) / 1000;
  const load = 0.7;
  const traffic = { kind: 'poisson', loadMbps: (load * 12) / serviceMs };
  const result = await simulate({ durationS: 100, stations: [{ window: 1, maxStage: 0, traffic }] });
  // Erlang's distribution of the wait.
  const within = (waitMs: number) => {
    let [total, factorial] = [0, 1];
    for (let k = 0; k * serviceMs <= waitMs; factorial *= ++k) {
      const x = load * (k - waitMs / serviceMs);
      total += (x ** k / factorial) * Math.exp(-x);
    }
    return (1 - load) * total;
  };
  expect(result.delayMs!.mean / (serviceMs + (load * serviceMs) / (2 * (1 - load)))).toBeCloseTo(1, 1.3);
  expect(within(result.delayP50Ms!.mean - serviceMs)).toBeCloseTo(0.5, 1.7);
  expect(within(result.delayP95Ms!.mean - serviceMs)).toBeCloseTo(0.95, 2);
  expect(within(result.delayP99Ms!.mean - serviceMs)).toBeCloseTo(0.99, 2.4);
  expect(result.delayMs!.mean).toBeCloseTo(result.queueDelayMs!.mean + result.accessDelayMs!.mean, 9);
  const { of, frames, shares, withinMs } = result.delayDistribution!;
  expect([of, frames]).toEqual(['delay', result.successes]);
  for (const share of [0.4, 0.6, 0.8, 0.9])
    expect(within(withinMs[shares.indexOf(share)] - serviceMs)).toBeCloseTo(share, 1.7);
});

test("a lone saturated station's access delay is even over its backoffs", async () => {
  const { delayDistribution, delayMs } = await simulate({ durationS: 60, stations: [{ window: 256 }] });
  const { of, shares, withinMs } = delayDistribution!;
  expect([of, delayMs]).toEqual(['accessDelay', undefined]);
  for (const [i, share] of shares.entries())
    expect(Math.abs(1000 * withinMs[i] - (EXCHANGE_US + DIFS_US + 9 * 255 * share))).toBeLessThan(20);
});

test('radios send, receive and idle for the lengths of the frames', async () => {
  const { groups } = await simulate({
    stations: [
      { name: 'ap', to: 'laptops', traffic: { kind: 'constant', loadMbps: 12 } },
      { name: 'laptops', count: 2, traffic: 'none' },
      { name: 'late', traffic: 'none', joinS: 6 },
    ],
    warmupS: 1,
    durationS: 10,
  });
  // 1,000 frames a second, half of them to each laptop.
  const [data, ack] = [DATA_US / 1000, ACK_US / 1000];
  const expected = [
    [data, ack, 1 - data - ack, 0],
    [ack / 2, data + ack / 2, 1 - data - ack, 12],
    [0, (data + ack) / 2, (1 - data - ack) / 2, 0],
  ];
  for (const [i, { sendingShare, receivingShare, idleShare, receivedMbps }] of groups.entries()) {
    for (const [k, share] of [sendingShare, receivingShare, idleShare].entries())
      expect(share!.mean).toBeCloseTo(expected[i][k], 3);
    expect(receivedMbps!.mean).toBeCloseTo(expected[i][3], 2);
  }
});

test('every ACK is lost where the addressee is too weak to answer', async () => {
  const cell = (txPowerDbm: number) => ({
    durationS: 0.5,
    stations: [
      { name: 'a', at: [20, 0], rateMbps: 6, to: 'b' },
      { name: 'b', traffic: 'none', txPowerDbm },
    ],
  });
  const weak = await simulate(cell(-20));
  expect(weak.attempts).toBeGreaterThan(50);
  expect([weak.lostAcks, weak.successes]).toEqual([weak.attempts, 0]);
  expect((await simulate(cell(16))).lostAcks).toBe(0);
});

test('short-term fairness is the mean index over windows of 100 ms, as the events give it', async () => {
  const stations = [
    { name: 'a', count: 3, window: 4 },
    { name: 'b', count: 2, joinS: 0.25, payloadBytes: 500 },
    { name: 'mute', traffic: 'none' },
  ];
  const { result, of } = await record({ durationS: 0.55, stations });
  const indexOf = (names: string[], window: number) => {
    const bits = names.map((name) =>
      of('success', name)
        .filter(({ timeNs }) => Math.floor(timeNs / 1e8) === window)
        .reduce((total, { payloadBits }) => total + payloadBits, 0),
    );
    return bits.reduce((a, b) => a + b) ** 2 / (bits.length * bits.reduce((a, b) => a + b * b, 0));
  };
  const [a, b] = [
    ['a-0', 'a-1', 'a-2'],
    ['b-0', 'b-1'],
  ];
  const mean = (indexAt: (window: number) => number) =>
    [0, 1, 2, 3, 4].reduce((sum, k) => sum + indexAt(k), 0) / 5;
  expect(result.groups[0].shortTermFairness!.mean).toBeCloseTo(
    mean((k) => indexOf(a, k)),
    12,
  );
  expect(result.shortTermFairness!.mean).toBeCloseTo(
    mean((k) => indexOf(k < 3 ? a : [...a, ...b], k)),
    12,
  );
  expect(result.groups[2].shortTermFairness).toBeUndefined();
  expect((await simulate({ durationS: 0.05, stations })).shortTermFairness).toBeUndefined();
});

test('the spread windows of a long run give the index of Poisson counts', async () => {
  // Counts of mean and variance m give about m / (m + 1 − 1/n). Here m is 2.
  const stations = [{ count: 40, traffic: { kind: 'poisson', loadMbps: 0.24 } }];
  const { shortTermFairness, jainFairness } = await simulate({ durationS: 90, stations });
  expect(shortTermFairness!.mean).toBeCloseTo(2 / (3 - 1 / 40), 1.5);
  expect(jainFairness.mean).toBeGreaterThan(0.99);
});

test('sampling changes no other number', () => {
  const stations = [{ count: 4 }, { count: 4, errorRate: 0.2, traffic: { kind: 'poisson', loadMbps: 2 } }];
  const [plain, sampled] = [false, true].map((sampling) => {
    const simulation = new Simulation(parseScenario({ stations }));
    simulation.startMeasuring();
    if (sampling) simulation.startSampling(1e9);
    simulation.runUntil(1e9);
    return simulation.finish();
  });
  expect(sampled.series).not.toHaveLength(0);
  expect([sampled.stations, sampled.spentNs]).toEqual([plain.stations, plain.spentNs]);
});
