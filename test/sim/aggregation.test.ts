import { describe, expect, test } from 'vitest';
import { Simulation } from '../../sim/network/simulation.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';
import { record, simulate, timeline } from './support.js';

// 802.11n at MCS 7: a preamble of 36 µs, and 260 bits in a symbol of 4. A subframe of 1500 bytes has 1544.
// AIFS 43, SIFS 16, timeout 45, ACK 28, Block Ack 32.

const n = { phy: '802.11n' };
const upTo = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);

describe.each([
  ['the ideal channel', {}],
  ['the physical channel', { at: [1, 0] }],
])('on %s', (_, place) => {
  test.each([
    ['5,484 µs', {}, 28, 5360],
    ['ampduBytes, with no padding after the last', { ampduBytes: 4630 }, 3, 608],
    ['a byte less', { ampduBytes: 4629 }, 2, 420],
    ['64 sequence numbers', { payloadBytes: 100 }, 64, 1172],
    ['airtimeUs', { airtimeUs: 1000 }, 5, 988],
    ['the TXOP, with its Block Ack', { txopUs: 1035 }, 4, 800],
  ])('an A-MPDU is bounded by %s', async (_, keys, count, durationUs) => {
    const { of, at } = await timeline({ a: { draws: [0], ...place, ...keys } }, n);
    expect(of('data')[0]).toMatchObject({ mpdus: upTo(count), durationNs: durationUs * 1000 });
    expect(of('ack')[0]).toMatchObject({ durationNs: 32_000, rateMbps: 24, missing: [] });
    expect(at('success', 'a')[0]).toBe(43 + durationUs + 16 + 32);
  });

  test('a lone MPDU gets an ACK, and has its delimiter only on 802.11ac and ax', async () => {
    // 1,557 bytes fill 48 symbols to within two bits.
    const lone = { a: { draws: [0], ampduBytes: 0, payloadBytes: 1519, ...place } };
    const [onN, onAc] = [await timeline(lone, n), await timeline(lone, { phy: '802.11ac' })];
    expect([onN.of('data')[0].durationNs, onAc.of('data')[0].durationNs]).toEqual([228_000, 236_000]);
    expect(onN.of('ack')[0].durationNs).toBe(28_000);
  });

  test('with no answer the window doubles, and the same MPDUs go again', async () => {
    const { of } = await timeline(
      {
        a: { to: 'ap', ampduBytes: 4630, draws: [0, 0, 0], ...place },
        ap: { traffic: 'none', refuses: [0] },
      },
      n,
    );
    expect(of('data')).toMatchObject([
      { mpdus: [0, 1, 2], retried: 0 },
      { mpdus: [0, 1, 2], retried: 3 },
      { mpdus: [3, 4, 5], retried: 0 },
    ]);
    expect(of('backoff').map(({ stage }) => stage)).toEqual([0, 1, 0, 0]);
  });

  test('after an RTS, MPDUs are dropped once they have been sent maxLongAttempts times', async () => {
    const { of } = await timeline(
      {
        a: { to: 'ap', ampduBytes: 4630, draws: [0, 0, 0], ...place },
        ap: { traffic: 'none', refuses: [0, 1] },
      },
      { ...n, mac: { rtsCts: true, maxLongAttempts: 2 } },
    );
    expect(of('data').map(({ mpdus }) => mpdus)).toEqual([upTo(3), upTo(3), upTo(3, 3)]);
    expect(of('drop')).toMatchObject([{ timeNs: of('timeout')[1].timeNs, mpdus: upTo(3) }]);
  });

  test('an A-MPDU stays within any TXOP, whatever was dropped before it', async () => {
    const phy = { base: '802.11ac', widthMHz: 160, streams: 4 };
    const ap = { traffic: 'none', refuses: [1] };
    const a = { to: 'ap', payloadBytes: 300, ampduBytes: 3000, errorRate: 0.5, draws: [0], ...place };
    // Some of these limits leave the third exchange room for just a lone MPDU, whose ACK is shorter than a Block Ack.
    for (let txopUs = 720; txopUs < 780; txopUs += 2) {
      const mac = { rtsCts: true, maxAttempts: 2 };
      const { of } = await timeline({ a: { ...a, txopUs }, ap }, { phy, mac, durationS: 0.0012 });
      const drawnNs = of('backoff').at(1)?.timeNs ?? Infinity;
      for (const { timeNs, navNs } of of('rts').filter(({ timeNs }) => timeNs < drawnNs))
        expect(timeNs + 52_000 + navNs).toBe(1000 * (43 + txopUs));
    }
  });

  test('what a Block Ack lacks leads the next A-MPDU, within 64 numbers, and the window stays', async () => {
    const { of, result } = await record({
      ...n,
      durationS: 2,
      mac: { maxAttempts: 'unlimited' },
      stations: [{ errorRate: 0.2, ...place }],
    });
    const [frames, acks] = [of('data'), of('ack')];
    for (const [i, { missing = [] }] of acks.slice(0, -1).entries())
      expect(frames[i + 1].mpdus.slice(0, missing.length)).toEqual(missing);
    const spans = frames.map(({ mpdus }) => mpdus.at(-1) - mpdus[0]);
    expect(Math.max(...spans)).toBe(63);
    expect(result.dataFailureProbability.mean).toBeCloseTo(0.2, 1.7);
    expect(result.failureProbability.mean).toBeLessThan(0.05);
    expect(result.throughputMbps.mean).toBeCloseTo((result.delivered * 12_000) / 2e6, 9);
  });

  test('each MPDU has its own attempts', async () => {
    const stations = [{ errorRate: 0.5, ...place }];
    const result = await simulate({ ...n, durationS: 4, mac: { maxAttempts: 2 }, stations });
    expect(result.dropProbability.mean).toBeCloseTo(0.25, 1.5);
  });

  test('frames are dealt to addressees in turn, and an A-MPDU holds those of one', async () => {
    const traffic = { kind: 'constant', framesPerS: 700, burstFrames: 7 };
    const { of, result } = await record({
      ...n,
      durationS: 0.1,
      stations: [
        { to: 'c', traffic, ...place },
        { name: 'c', count: 3, traffic: 'none' },
      ],
    });
    const sent = of('data').map(({ addressee, mpdus }) => [addressee, mpdus]);
    expect(sent.slice(0, 3)).toEqual([
      ['c-0', [0, 1, 2]],
      ['c-1', [0, 1]],
      ['c-2', [0, 1]],
    ]);
    expect(result.mpdusPerFrame!.mean).toBeCloseTo(7 / 3, 1);
  });

  test('saturated addressees get as many frames each, whatever was sent before they joined', async () => {
    // 28 frames in 5,360 + 48 + 43 + 67.5 µs are 60.9 Mb/s.
    const stations = [
      { to: 'c', ...place },
      { name: 'c', count: 3, traffic: 'none', joinS: 0.9 },
    ];
    const received = (await simulate({ ...n, durationS: 1, stations })).stations.slice(1);
    for (const { receivedMbps } of received) expect(receivedMbps!.mean).toBeCloseTo(20.3, 0);
  });
});

test.each([
  ['the ideal channel', {}, { hiddenFrom: ['a'] }],
  ['the physical channel', { at: [-35, 0] }, { at: [35, 0] }],
])('on %s, a hidden station spoils just the MPDUs that it overlaps', async (_, a, b) => {
  // At MCS 1 a subframe lasts 950 µs, and a's begin at 79. b's lone frame lasts from 1,303 to 1,427.
  // a's next A-MPDU holds 1, 5, 6, 7 and 8 from 4,959, and b's retry falls on the fourth of them.
  const { of } = await timeline(
    {
      a: { mcs: 1, draws: [0, 0], ...a },
      b: { mcs: 1, ampduBytes: 0, payloadBytes: 100, draws: [140, 730], ...b },
    },
    n,
  );
  expect(of('ack', 'a-0').map(({ missing }) => missing)).toEqual([[1], [7]]);
  expect(of('collision', 'b-0')).toHaveLength(2);
});

test('an MPDU that takes the place of a dropped one is at the head only from then', async () => {
  // Whatever is lost, a frame's two attempts of 608 µs end within 2 × (608 + 48 + 43 + 9) µs.
  const stations = [{ errorRate: 0.7, ampduBytes: 4630, window: 1, maxStage: 1 }];
  const { delayDistribution } = await simulate({ ...n, durationS: 5, mac: { maxAttempts: 2 }, stations });
  expect(delayDistribution!.withinMs.at(-1)).toBeLessThanOrEqual(1.416);
  const third = await simulate({ ...n, durationS: 5, mac: { maxAttempts: 3 }, stations });
  expect(third.delayDistribution!.withinMs.at(-1)).toBeLessThanOrEqual(2.124);
});

test('a queue holds what is in flight, and no frame is lost from the accounts', async () => {
  const traffic = { kind: 'poisson', loadMbps: 40, queueFrames: 20 };
  const { of, result } = await record({
    ...n,
    durationS: 0.3,
    mac: { maxAttempts: 2 },
    stations: [{ count: 2, traffic, errorRate: 0.3, payloadBytes: { uniform: [100, 1500] } }],
  });
  const { arrivals, overflows, delivered, drops } = result;
  expect(Math.max(...of('data').map(({ mpdus }) => mpdus.length))).toBe(20);
  expect(Math.min(overflows, drops)).toBeGreaterThan(0);
  expect(arrivals - overflows - delivered - drops).toBeGreaterThanOrEqual(0);
  expect(arrivals - overflows - delivered - drops).toBeLessThanOrEqual(40);
});

test('an agent sets the MCS by either name, and is told what an A-MPDU brought', async () => {
  const reports: unknown[] = [];
  const plugin = {
    name: 'probe',
    create(radio: any) {
      radio.set({ ...radio.settings, mcs: 3, airtimeUs: 1000 });
      return {
        onAttempt(_: string, report: unknown) {
          reports.push(report);
          radio.set({ mcs: 3, rateMbps: radio.settings.mcs === 3 ? 65 : 26 });
        },
      };
    },
  };
  await record({ ...n, stations: [{ agents: ['probe'] }], durationS: 0.003 }, [plugin]);
  expect(reports.slice(0, 2)).toEqual([
    { rateMbps: 26, mpdus: 2, ackedMpdus: 2 },
    { rateMbps: 65, mpdus: 5, ackedMpdus: 5 },
  ]);
});

test('a sender keeps frames only for the addressees that it has served, and for the next', () => {
  const scenario = parseScenario({
    phy: '802.11ax',
    stations: [{ name: 'a', count: 50, to: 'a', window: 512 }],
  });
  const simulation = new Simulation(scenario, { replication: 0 });
  simulation.runUntil(0.5e9);
  for (const { queue, counters } of simulation.stations) {
    const flows = [...(queue as any).flows.values()];
    expect(flows.length).toBeLessThanOrEqual(counters.successes + 2);
    // One A-MPDU of at most 42, and for each addressee the frame that did not fit in its last.
    expect(flows.flatMap(({ mpdus }) => mpdus).length).toBeLessThanOrEqual(43 + flows.length);
  }
});
