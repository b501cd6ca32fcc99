import { describe, expect, test } from 'vitest';
import { stationsOf } from '../../models/stations.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';
import { record, simulate, timeline } from './support.js';

// 802.11a at 54 Mb/s, in µs: slot 9, SIFS 16, DIFS 34, timeout 45, data 248, ACK 28, RTS 52, CTS 44.

describe.each([
  ['the ideal channel', {}],
  ['the physical channel', { at: [1, 0] }],
])('on %s', (_, place) => {
  const addressees = (frames: any[]) => frames.map(({ addressee }) => addressee);

  test('a sender serves its addressees in turn, and they answer', async () => {
    const { of, result } = await record({
      durationS: 0.3,
      stations: [
        { name: 'ap', to: 'c', ...place },
        { name: 'c', count: 3, traffic: 'none' },
      ],
    });
    expect(addressees(of('data')).slice(0, 4)).toEqual(['c-0', 'c-1', 'c-2', 'c-0']);
    expect(addressees(of('ack')).slice(0, 2)).toEqual(['c-0', 'c-1']);
    expect(result.groups[1].throughputMbps.mean).toBe(0);
    expect(result.groups[1].receivedMbps!.mean).toBeCloseTo(result.throughputMbps.mean, 9);
    expect(result.jainFairness.mean).toBe(1);
  });

  test('a retry goes to the same addressee, and nobody sends to itself', async () => {
    const { of } = await record({
      durationS: 0.1,
      stations: [{ name: 'p', count: 3, to: 'p', errorRate: 0.3, ...place }],
    });
    const frames = of('data', 'p-1');
    expect(frames.some(({ retry }) => retry)).toBe(true);
    expect(addressees(frames)).toEqual(frames.map(({ seq }) => (seq % 2 === 0 ? 'p-0' : 'p-2')));
  });

  test('an addressee that has left answers nothing', async () => {
    const { of, at } = await timeline({
      a: { to: 'b', draws: [0, 0], ...place },
      b: { traffic: 'none', leaveS: 400e-6 },
    });
    expect(at('success', 'a')).toEqual([326]);
    expect(of('error')[0]).toMatchObject({ timeNs: 608_000, reason: 'absent' });
  });

  test('an addressee freezes its own counter while it answers', async () => {
    const { at } = await timeline({ a: { to: 'b', draws: [1], ...place }, b: { to: 'a', draws: [4] } });
    expect(at('data', 'b')).toEqual([43 + 292 + 34 + 3 * 9]);
  });

  test('AIFS takes the place of DIFS after every busy period', async () => {
    // slow |AIFS 61|.|          |AIFS 61|..|data
    // fast |AIFS 25|.....|70..362|
    const { at } = await timeline({
      fast: { aifsn: 1, draws: [5], ...place },
      slow: { aifsn: 5, draws: [3] },
    });
    expect([at('data', 'fast'), at('data', 'slow')]).toEqual([[70], [362 + 61 + 2 * 9]]);
  });

  test("an RTS goes before frames above the threshold, headers included; a group's own comes first", async () => {
    const { of } = await record({
      durationS: 0.05,
      mac: { rtsThresholdBytes: 1036 },
      stations: [
        { name: 'at', payloadBytes: 1000, ...place },
        { name: 'above', payloadBytes: 1001 },
        { name: 'own', payloadBytes: 1001, rtsThresholdBytes: 2000 },
      ],
    });
    expect(new Set(of('rts').map(({ station }) => station))).toEqual(new Set(['above-0']));
    expect(new Set(of('data').map(({ station }) => station)).size).toBe(3);
  });

  test('cwMax cuts the last doubling short', async () => {
    const { of } = await record({
      durationS: 0.05,
      stations: [{ cwMin: 2, cwMax: 19, errorRate: 1, ...place }],
    });
    expect(
      of('backoff')
        .slice(0, 5)
        .map(({ window }) => window),
    ).toEqual([3, 6, 12, 20, 20]);
  });

  test('an agent overhears a frame with its ACK', async () => {
    const heard: unknown[] = [];
    const spy = {
      name: 'spy',
      create: () => ({ onFrame: (frame: any) => void heard.push([frame.sender, frame.acked]) }),
    };
    const stations = [
      { name: 'a', errorRate: 0.5, ...place },
      { traffic: 'none', agents: ['spy'] },
    ];
    const { events } = await record({ durationS: 0.02, stations }, [spy]);
    const outcomes = events.filter(({ type }) => type === 'success' || type === 'error');
    expect(heard).toEqual(outcomes.map(({ type }) => ['a-0', type === 'success']));
    expect(heard).toContainEqual(['a-0', false]);
  });
});

test('an agent that joins during an ACK overhears its frame', async () => {
  const heard: unknown[] = [];
  const spy = { name: 'spy', create: () => ({ onFrame: ({ seq }: any) => void heard.push(seq) }) };
  const stations = [{ window: 1 }, { traffic: 'none', agents: ['spy'], joinS: 300e-6 }];
  await simulate({ warmupS: 0, durationS: 400e-6, stations }, [spy]);
  expect(heard).toEqual([0]);
});

test('an agent that cannot hear the addressee sees no ACK', async () => {
  const heard = new Set<boolean>();
  const spy = { name: 'spy', create: () => ({ onFrame: ({ acked }: any) => void heard.add(acked) }) };
  const stations = [
    { at: [40, 0], rateMbps: 6 },
    { at: [80, 0], traffic: 'none', agents: ['spy'] },
  ];
  expect((await simulate({ durationS: 0.05, stations }, [spy])).successes).toBeGreaterThan(10);
  expect([...heard]).toEqual([false]);
});

describe('a slow frame among hidden stations (rule 12)', () => {
  // b's frame starts on top of a's, and lasts 200 µs: 1,200 bits at 6 Mb/s, and 1,800 at 9.
  test.each([
    [6, (1 - 1.46e-4) ** 1200],
    [9, (1 - 3e-3) ** 1800],
    [12, 0],
  ])('at %i Mb/s survives with the chance %f', async (rateMbps, chance) => {
    let survived = 0;
    for (let seed = 0; seed < 200; seed++) {
      const stations = { a: { rateMbps, draws: [0] }, b: { hiddenFrom: ['a'], airtimeUs: 200, draws: [10] } };
      survived += (await timeline(stations, { seed, durationS: 0.0025 })).of('success', 'a-0').length;
    }
    expect(Math.abs(survived / 200 - chance)).toBeLessThanOrEqual(
      3.5 * Math.sqrt((chance * (1 - chance)) / 200),
    );
  });

  test('is lost if the other began before it was sensed', async () => {
    const short = { rateMbps: 6, payloadBytes: 1, draws: [0] };
    const { of } = await timeline({ a: short, b: { ...short, hiddenFrom: ['a'], joinS: 4e-6 } });
    expect(of('collision').map(({ overlappedBy }) => overlappedBy)).toEqual([['b-0'], ['a-0']]);
  });
});

describe('positions', () => {
  const placed = (at: unknown, count: number, seed = 1) =>
    stationsOf(parseScenario({ seed, stations: [{ count, at }] })).map(({ site }) => site!.at);

  test('a ring and a grid lie around their centres', () => {
    expect(placed({ kind: 'ring', radiusM: 2, center: [10, 0] }, 4)).toEqual([
      [12, 0],
      [10, 2],
      [8, 0],
      [10, -2],
    ]);
    expect(placed({ kind: 'grid', spacingM: 4, columns: 3 }, 4)).toEqual([
      [-4, -2],
      [0, -2],
      [4, -2],
      [-4, 2],
    ]);
  });

  test('a disc is even in area, and follows the seed', () => {
    const disc = { kind: 'disc', radiusM: 10 };
    const radii = placed(disc, 2000).map(([x, y]) => Math.hypot(x, y));
    expect(Math.max(...radii)).toBeLessThanOrEqual(10);
    expect(radii.filter((radius) => radius < 5).length / 2000).toBeCloseTo(0.25, 1.3);
    expect(placed(disc, 2)).toEqual(placed(disc, 2000).slice(0, 2));
    expect(placed(disc, 2, 2)).not.toEqual(placed(disc, 2));
  });

  test('a scenario with positions parses to itself', () => {
    const scenario = parseScenario({
      stations: [
        { name: 'ap', traffic: 'none' },
        { to: 'ap', at: { kind: 'ring', radiusM: 3 } },
      ],
    });
    expect(scenario.stations[0]).toMatchObject({ at: [0, 0], txPowerDbm: 16 });
    expect(parseScenario(scenario)).toEqual(scenario);
  });

  test.each([
    [
      [
        {
          count: 3,
          at: [
            [0, 1],
            [0, 2],
          ],
        },
      ],
      '2 points for 3 stations',
    ],
    [[{ at: [1, 2, 3] }], 'a point as [x, y]'],
    [[{ at: { kind: 'circle' } }], 'a shape'],
    [[{ at: [0, 1] }, { snrDb: 10 }], 'the SNR follows from distance'],
    [[{ at: [0, 1] }, { hiddenFrom: ['g0'] }], 'distance decides who is hidden'],
    [[{ name: 'laptops', to: 'laptop' }], 'no group is named "laptop"'],
    [[{ to: 'g0' }], 'cannot send to itself'],
    [[{ traffic: 'none' }], 'no group sends anything'],
    [[{ count: 5001, at: [0, 1] }], 'above the limit of 5000'],
  ])('%j is refused', (stations, message) => {
    expect(() => parseScenario({ stations })).toThrow(message);
  });
});
