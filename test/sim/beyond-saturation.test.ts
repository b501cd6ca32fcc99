import { describe, expect, test } from 'vitest';
import { record, simulate, timeline } from './support.js';

// 802.11a at 54 Mb/s, in µs: RTS 52, CTS 44, data 248, ACK 28, SIFS 16, DIFS 34, timeout 45.
const rts = { mac: { rtsCts: true } };
const hidden = { hiddenFrom: ['a'] };

describe('RTS/CTS', () => {
  test('an exchange is RTS, CTS, data and ACK, a SIFS apart', async () => {
    const { at } = await timeline({ a: { draws: [0] }, b: { draws: [1] } }, rts);
    expect(['rts', 'cts', 'data', 'ack', 'success'].flatMap((type) => at(type, 'a'))).toEqual([
      34, 102, 162, 426, 454,
    ]);
    expect(at('rts', 'b')).toEqual([454 + 34 + 9]);
  });

  test('only the RTS collides, and the data frame that follows is no retry', async () => {
    const { at, of, result } = await timeline({ a: { draws: [0, 0] }, b: { draws: [0] } }, rts);
    expect(at('rts', 'a')).toEqual([34, 86 + 45 + 34]);
    expect(of('data')).toMatchObject([{ attempt: 2, retry: false }]);
    expect(result.dataFailureProbability.mean).toBe(0);
    expect(result.failureProbability.mean).toBeCloseTo(2 / 3);
  });

  test.each([
    [{ rtsCts: true }, 0.5 ** 7],
    [{ rtsCts: true, maxLongAttempts: 4 }, 0.5 ** 4],
    [{ maxLongAttempts: 4 }, 0.5 ** 7],
  ])('with %j, half of the frames lost drops a share of %f', async (mac, share) => {
    const { dropProbability } = await simulate({ mac, durationS: 100, stations: [{ errorRate: 0.5 }] });
    expect(Math.abs(dropProbability.mean / share - 1)).toBeLessThan(0.1);
  });

  test('an unanswered RTS does not count toward the second limit', async () => {
    const mac = { rtsCts: true, maxLongAttempts: 1 };
    const { of } = await timeline({ a: { draws: [0, 0] }, b: { draws: [0] } }, { mac });
    expect([of('drop').length, of('success', 'a-0').length]).toEqual([0, 1]);
  });
});

describe('hidden stations', () => {
  test('they count through each other, and both frames are lost', async () => {
    const { at } = await timeline({ a: { draws: [0] }, b: { ...hidden, draws: [10] } });
    expect([at('collision', 'a'), at('collision', 'b')]).toEqual([[282], [124 + 248]]);
  });

  test('they hear the ACK', async () => {
    // 29 slots end before the ACK at 298 is sensed.
    const { at } = await timeline({ a: { draws: [0] }, b: { ...hidden, draws: [40] } });
    expect(at('data', 'b')).toEqual([326 + 34 + 11 * 9]);
  });

  test('a frame that starts before the ACK is lost, and the ACK is not', async () => {
    const { at } = await timeline({ a: { draws: [0] }, b: { ...hidden, draws: [28] } });
    expect([at('success', 'a'), at('collision', 'b')]).toEqual([[326], [286 + 248]]);
  });

  test('a station that hears both waits for both', async () => {
    const { at } = await timeline({ a: { draws: [0] }, b: { ...hidden, draws: [10] }, c: { draws: [1] } });
    expect(at('data', 'c')).toEqual([372 + 34 + 9]);
  });

  test('a CTS holds them to the end', async () => {
    const { at } = await timeline({ a: { draws: [0] }, b: { ...hidden, draws: [20] } }, rts);
    expect(at('rts', 'b')).toEqual([454 + 34 + 12 * 9]);
  });

  test('the NAV of an unanswered RTS is released', async () => {
    const { at } = await timeline(
      { a: { draws: [0] }, near: { draws: [1] }, b: { hiddenFrom: ['a', 'near'], draws: [0] } },
      rts,
    );
    expect(at('rts', 'near')).toEqual([86 + (2 * 16 + 44 + 20 + 2 * 9) + 34 + 9]);
  });

  test('an RTS with a head start survives one later frame, but not two', async () => {
    const two = { a: { draws: [0] }, b: { ...hidden, draws: [2] } };
    const once = await timeline(two, rts);
    expect([once.at('cts', 'a'), once.at('collision', 'b')]).toEqual([[102], [52 + 52]]);
    const twice = await timeline({ ...two, c: { hiddenFrom: ['a', 'b'], draws: [3] } }, rts);
    expect(twice.of('cts')).toEqual([]);
  });
});

describe('offered load', () => {
  test('a frame that finds an idle medium goes out after DIFS', async () => {
    const { of } = await record({ durationS: 1, stations: [{ traffic: { kind: 'constant', loadMbps: 1 } }] });
    const sent = of('data').map((event) => event.timeNs);
    expect(sent.length).toBeGreaterThan(80);
    expect(sent).toEqual(of('arrival').map((event) => event.timeNs + 34_000));
  });

  test('a frame that finds the medium busy draws a backoff', async () => {
    const traffic = { kind: 'constant', loadMbps: 1 };
    const { at } = await timeline({ a: { draws: [0], airtimeUs: 15_000 }, b: { draws: [3], traffic } });
    expect(at('backoff', 'b')[0]).toBe(at('arrival', 'b')[0]);
    expect(at('data', 'b')[0]).toBe(34 + 15_000 + 44 + 34 + 3 * 9);
  });

  test('a frame that arrives during the post-backoff waits for it', async () => {
    // Frames come every 1000 µs, and the backoff lasts 1800.
    const { at } = await timeline({ a: { draws: [200], traffic: { kind: 'constant', loadMbps: 12 } } });
    const [first, second] = at('data', 'a');
    expect(second - first).toBeCloseTo(292 + 34 + 200 * 9, 6);
  });

  test.each([{ kind: 'poisson' }, { kind: 'constant' }, { kind: 'on-off', onS: 0.02, offS: 0.06 }])(
    '$kind traffic carries its load',
    async (kind) => {
      const result = await simulate({
        durationS: 200,
        stations: [{ count: 2, traffic: { ...kind, loadMbps: 2 } }],
      });
      expect(result.throughputMbps.mean / 4).toBeCloseTo(1, 1);
      expect(result.queueLossProbability?.mean).toBe(0);
    },
  );

  test('the mean queue delay is that of an M/D/1 queue', async () => {
    // With W = 1 each frame takes 326 µs. At a utilisation of ½, Pollaczek and Khinchine give half of that.
    const traffic = { kind: 'poisson', loadMbps: 12_000 / 326 / 2 };
    const result = await simulate({ durationS: 200, stations: [{ window: 1, traffic }] });
    expect(result.accessDelayMs?.mean).toBeCloseTo(0.326, 6);
    expect(result.queueDelayMs!.mean / 0.163).toBeCloseTo(1, 1);
  });

  test('an overloaded queue loses what the medium cannot carry', async () => {
    const traffic = { kind: 'constant', loadMbps: 60, queueFrames: 10 };
    const { result, of } = await record({ durationS: 2, stations: [{ traffic }] });
    expect(Math.max(...of('arrival').map((event) => event.queued))).toBe(10);
    expect(result.queueLossProbability?.mean).toBeCloseTo(1 - 12_000 / 393.5 / 60, 2);
  });
});
