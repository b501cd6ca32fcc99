/** What must hold whatever the rules say in detail. These catch an error that the engine and the checker share. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deviate, replay, run } from '../../src/index.js';
import { scenarioWithAgents } from '../support/random-agents.js';
import { meddler, randomScenario, runs } from '../support/random-scenario.js';
import { tempFolder } from '../support/temp.js';
import { record, simulate } from './support.js';

const temp = tempFolder();
const optional = <Model extends Record<string, fc.Arbitrary<unknown>>>(model: Model) =>
  fc.record(model, { requiredKeys: [] });

const CHEATS = ['small-window', 'long-txop', 'inflated-duration', 'short-aifs', 'broadcasts', 'minstrel'];

/** One sender on a clean channel, as a function of the number of its addressees and of further keys. */
const loneSender = fc
  .record({
    seed: fc.nat(),
    phy: fc.constantFrom('802.11a', '802.11b', '802.11g', 'continuous', '802.11n', '802.11ac', {
      base: '802.11ax',
      widthMHz: 80,
    }),
    mac: fc.constantFrom({}, { rtsCts: true }, { rtsCts: true, eifs: true }, { rtsThresholdBytes: 500 }),
    hasPlaces: fc.boolean(),
    sender: optional({
      accessCategory: fc.constantFrom('voice', 'video', 'best-effort'),
      txopUs: fc.constantFrom(700, 2000, 6000),
      payloadBytes: fc.constantFrom(100, 1000),
      window: fc.constantFrom(1, 32),
      agents: fc.subarray(CHEATS, { maxLength: 2 }),
    }),
  })
  .map(
    ({ hasPlaces, sender, ...rest }) =>
      (addressees: number, keys: object = {}, queues: object[] = []) => ({
        ...rest,
        warmupS: 0,
        durationS: 0.05,
        stations: [
          { name: 'ap', to: 'c', ...sender, ...keys },
          {
            name: 'c',
            count: addressees,
            traffic: 'none',
            ...(hasPlaces && { at: { kind: 'ring', radiusM: 2 } }),
          },
          ...queues,
        ],
      }),
  );

const addressees = fc.integer({ min: 2, max: 5 });

test('a lone sender on a clean channel never fails, whatever its addressees and settings', async () => {
  const keys = optional({
    payloadBytes: fc.constant({ uniform: [40, 1500] }),
    traffic: fc.constantFrom(
      ...['poisson', 'constant'].map((kind) => ({ kind, loadMbps: 20, burstFrames: 5 })),
    ),
  });
  const queues = fc.subarray([{ queueOf: 'ap', accessCategory: 'background', aifsn: 2, txopUs: 1500 }]);
  const property = fc.asyncProperty(loneSender, addressees, keys, queues, async (cell, ...given) => {
    const { attempts, successes } = await simulate(cell(...given));
    expect(attempts).toBeGreaterThan(0);
    expect(successes).toBe(attempts);
  });
  await fc.assert(property, runs(1, 100));
});

test('more addressees at equal rates change nothing', async () => {
  const property = fc.asyncProperty(loneSender, addressees, async (cell, count) => {
    const [one, several] = [await simulate(cell(1)), await simulate(cell(count))];
    expect(several.throughputMbps).toEqual(one.throughputMbps);
  });
  await fc.assert(property, runs(2, 60));
});

test('no mix of built-in agents ends a run', async () => {
  const property = fc.asyncProperty(scenarioWithAgents, async (scenario) => {
    expect((await simulate(scenario)).throughputMbps.mean).toBeGreaterThanOrEqual(0);
  });
  await fc.assert(property, runs(3, 60));
});

test('an airtime that carries nothing at a lower rate is set aside until the rate rises', async () => {
  // 52 µs hold 177 bytes of payload at 54 Mb/s, and not even the headers at 6.
  const changes = [
    { atS: 0, airtimeUs: 52 },
    { atS: 0.001, rateMbps: 6 },
    { atS: 0.002, rateMbps: 54 },
  ];
  const payloadsOf = async (length: object) => {
    const { of } = await record({
      durationS: 0.003,
      stations: [{ ...length, agents: [{ kind: 'script', changes }] }],
    });
    return of('change').map(({ payloadBits }) => payloadBits / 8);
  };
  expect(await payloadsOf({ payloadBytes: 40 })).toEqual([177, 40, 177]);
  expect(await payloadsOf({ airtimeUs: 100 })).toEqual([177, 1, 177]);
});

test('rate control goes on where that airtime carries nothing at any rate of its station', async () => {
  const agents = [{ kind: 'long-frames', airtimeUs: 38 }, 'minstrel'];
  const result = await simulate({ phy: '802.11g', durationS: 0.2, stations: [{ rateMbps: 11, agents }] });
  // 1,500 bytes in DIFS, 7.5 slots, 1,310 µs, SIFS and an ACK of 203.
  expect(result.throughputMbps.mean).toBeCloseTo(12_000 / (50 + 150 + 1310 + 10 + 203), 0);
});

test("one agent's window and another's maxStage may together pass the largest window", async () => {
  const agents = [
    { kind: 'less-doubling', maxStage: 20 },
    { kind: 'small-window', window: 2 ** 12 },
  ];
  const { stations } = await simulate({ durationS: 0.1, stations: [{ agents }] });
  expect(stations[0].final).toMatchObject({ window: 2 ** 12, maxStage: 18 });
});

test('rate control and long frames go together, under gtft and in deviate', async () => {
  const stations = [{ count: 3, payloadBytes: 40, agents: ['arf', 'gtft'] }, { payloadBytes: 160 }];
  expect((await simulate({ durationS: 3, stations })).groups[0].throughputMbps.mean).toBeGreaterThan(0);
  const { deviations } = await deviate({
    durationS: 0.1,
    warmupS: 0,
    replications: 1,
    deviate: { only: ['long-frames'] },
    stations: [{ count: 3, payloadBytes: 160, snrDb: 10, agents: ['arf'] }],
  });
  expect(deviations).toHaveLength(1);
});

test('a percentile is within 0.5% of the exact one, and within the values seen', async () => {
  const property = fc.asyncProperty(randomScenario, async (scenario: any) => {
    const { result, of } = await record({ ...scenario, warmupS: 0 }, [meddler]);
    const holds = (shownMs: number | undefined, share: number, name?: string) => {
      const delaysMs = of('success', name)
        .flatMap(({ delayNs, delaysNs = [delayNs] }) => delaysNs)
        .map((delayNs) => delayNs / 1e6)
        .sort((a, b) => a - b);
      if (delaysMs.length === 0) return expect(shownMs).toBeUndefined();
      const exactMs = delaysMs[Math.ceil(share * delaysMs.length - 1e-9) - 1];
      expect(Math.abs(shownMs! / exactMs - 1)).toBeLessThan(0.005);
      expect(shownMs).toBeGreaterThanOrEqual(delaysMs[0]);
      expect(shownMs).toBeLessThanOrEqual(delaysMs.at(-1));
    };
    for (const { name, accessDelayP95Ms } of result.stations) holds(accessDelayP95Ms?.mean, 0.95, name);
    holds(result.accessDelayP99Ms?.mean, 0.99);
    const { of: kind, shares = [], withinMs } = result.delayDistribution ?? {};
    if (kind === 'accessDelay') for (const [i, share] of shares.entries()) holds(withinMs![i], share);
  });
  await fc.assert(property, runs(4, 25));
});

test('where every frame takes DIFS, 248 µs, SIFS and an ACK, so does every percentile', async () => {
  const result = await simulate({ durationS: 2, stations: [{ traffic: { kind: 'constant', loadMbps: 1 } }] });
  const { delayP50Ms, delayP99Ms, accessDelayP95Ms, delayDistribution } = result;
  for (const ms of [
    delayP50Ms!.mean,
    delayP99Ms!.mean,
    accessDelayP95Ms!.mean,
    ...delayDistribution!.withinMs,
  ])
    expect(ms).toBeCloseTo(0.326, 5);
});

test('a few random runs with built-in agents pass the check', async () => {
  const trace = temp.path('random.jsonl');
  const property = fc.asyncProperty(scenarioWithAgents, async (scenario: any) => {
    await run({ ...scenario, durationS: 0.06 }, { trace });
    expect((await replay(trace, { check: true })).check).toEqual({ passed: true, violation: null });
  });
  await fc.assert(property, runs(5, 30));
});
