import { describe, expect, test } from 'vitest';
import { record, simulate, timeline } from './support.js';

// 802.11a at 54 Mb/s, in µs: slot 9, SIFS 16, DIFS 34, timeout 45, data 248, ACK 28. An exchange lasts 292.

describe('counting down', () => {
  test('a station waits DIFS and its backoff, and draws again after each ACK', async () => {
    // |DIFS|...|data 61..309| |ACK 325..353|DIFS|data 387
    const { at } = await timeline({ a: { draws: [3, 0, 2] } });
    expect(at('data', 'a')).toEqual([61, 387, 731]);
    expect(at('ack', 'a')[0]).toBe(325);
    expect(at('backoff', 'a').slice(0, 3)).toEqual([0, 353, 679]);
  });

  test('a busy period takes nothing off a counter', async () => {
    // a |DIFS|..|exchange 52..344|
    // b |DIFS|..|                |DIFS|...|data 405
    const { at } = await timeline({ a: { draws: [2] }, b: { draws: [5] } });
    expect([at('data', 'a'), at('data', 'b')]).toEqual([[52], [405]]);
  });

  // b's slots end at 43, 52, … 133, 142. a joins out of step, and sends DIFS later.
  test.each([
    ['within a slot, which does not count', 100, 134 + 292 + 34 + 9 * 9],
    ['sensed just before a slot ends', 103.999, 544.999],
    ['4 µs before a slot ends, which still counts', 104, 138 + 292 + 34 + 8 * 9],
  ])('the medium turns busy %s', async (_, joinUs, expected) => {
    const { at } = await timeline({ a: { draws: [0], joinS: joinUs / 1e6 }, b: { draws: [20] } });
    expect(at('data', 'b')).toEqual([expected]);
  });

  test('transmissions up to 4 µs apart collide, and no others', async () => {
    const close = await timeline({ a: { draws: [0], joinS: 104e-6 }, b: { draws: [12] } });
    expect([close.at('collision', 'a'), close.at('collision', 'b')]).toEqual([[138 + 248], [142 + 248]]);
    const apart = await timeline({ a: { draws: [0], joinS: 103.999e-6 }, b: { draws: [12] } });
    expect(apart.of('collision')).toEqual([]);
    expect(apart.at('data', 'b')).toEqual([472.999]);
  });

  test('a counter too long for the ring is kept exactly', async () => {
    const { at } = await timeline(
      { a: { draws: [200_000], window: 2 ** 19 }, b: { draws: [100], window: 2 ** 19 } },
      { durationS: 2 },
    );
    expect(at('data', 'a')).toEqual([34 + 200_000 * 9 + 292 + 34]);
  });
});

describe('failures', () => {
  const crash = { a: { draws: [1, 0] }, b: { draws: [1, 5] }, c: { draws: [10] } };

  test('colliders and bystanders resume at different times', async () => {
    // a |collision 43..291|timeout|DIFS|exchange 370..662|
    // b |collision        |timeout|DIFS|                 |DIFS|....|              |DIFS|.|data 1067
    // c |                 |DIFS|.....|                   |DIFS|....|exchange 732..1024|
    const { at } = await timeline(crash);
    expect(at('timeout', 'a')).toEqual([336]);
    expect([at('data', 'a'), at('data', 'b'), at('data', 'c')]).toEqual([[43, 370], [43, 1067], [732]]);
  });

  test('a bystander can send while the colliders still wait', async () => {
    const { at } = await timeline({ ...crash, c: { draws: [2] } });
    expect(at('data', 'c')).toEqual([291 + 34 + 9]);
    expect(at('data', 'a')).toEqual([43, 334 + 292 + 34]);
  });

  test('with EIFS, bystanders wait 94 µs and colliders do not', async () => {
    const eifs = { mac: { eifs: true } };
    const quiet = await timeline({ a: { draws: [1] }, b: { draws: [1] }, c: { draws: [3] } }, eifs);
    expect(quiet.at('data', 'c')).toEqual([291 + 94 + 2 * 9]);
    expect((await timeline(crash, eifs)).at('data', 'a')).toEqual([43, 370]);
  });

  // On 802.11g: slot 20, DIFS 50, data 254. An ACK at 1 Mb/s lasts 304.
  test.each([
    ['802.11g', 10 + 304 + 50],
    [{ base: '802.11g', eifsUs: 110 }, 110],
  ])('on %j, EIFS lasts %i µs', async (phy, eifsUs) => {
    const stations = { a: { draws: [0] }, b: { draws: [0] }, c: { draws: [1] } };
    const { at } = await timeline(stations, { phy, mac: { eifs: true }, durationS: 0.002 });
    expect(at('data', 'c')).toEqual([50 + 254 + eifsUs + 20]);
  });

  test.each([false, true])('a short frame waits for the longest one (EIFS %s)', async (eifs) => {
    const { at } = await timeline(
      { a: { draws: [1] }, b: { draws: [1, 0], payloadBytes: 100 } },
      { mac: { eifs } },
    );
    expect(at('timeout', 'b')).toEqual([43 + 44 + 45]);
    expect(at('data', 'b')).toEqual([43, 291 + 34]);
  });

  test('a lost frame holds bystanders for SIFS + ACK, and its sender for the timeout', async () => {
    // At 6 Mb/s the frame lasts 2072, from 34 to 2106, and its ACK would last 44.
    const lossy = { rateMbps: 6, errorRate: 1 };
    const bystander = await timeline({ a: { ...lossy, draws: [0] }, b: { draws: [2] } });
    expect(bystander.at('data', 'b')).toEqual([2106 + 16 + 44 + 34 + 2 * 9]);
    const sender = await timeline({ a: { ...lossy, draws: [0, 1] }, b: { draws: [2] } });
    expect(sender.at('data', 'a')).toEqual([34, 2106 + 45 + 34 + 9]);
  });

  test('a long timeout outlasts the frames of others', async () => {
    const { at } = await timeline(
      { a: { errorRate: 1, draws: [0, 1] }, b: { draws: [1] } },
      { phy: { timeoutUs: 1000 } },
    );
    expect(at('data', 'b')).toEqual([282 + 44 + 34 + 9]);
    expect(at('data', 'a')).toEqual([34, 282 + 1000 + 34 + 9]);
  });

  test.each([1, 4, 7])('error rate 1 gives exactly %i attempts, then a drop', async (maxAttempts) => {
    const { of } = await record({ durationS: 0.2, mac: { maxAttempts }, stations: [{ errorRate: 1 }] });
    const first = of('data').filter((event) => event.seq === 0);
    expect(first.map((event) => event.retry)).toEqual(Array.from({ length: maxAttempts }, (_, i) => i > 0));
    expect(of('drop')[0].timeNs).toBe(first.at(-1).timeNs + 293_000);
    expect(of('backoff')[maxAttempts].window).toBe(16);
  });

  test('the window runs 16, 32, … 1024, 1024, and draws reach both ends', async () => {
    const { of } = await record({ durationS: 200, mac: { maxAttempts: 8 }, stations: [{ errorRate: 1 }] });
    const windows = [16, 32, 64, 128, 256, 512, 1024, 1024];
    const draws = of('backoff');
    expect(draws.slice(0, 9).map((event) => event.window)).toEqual([...windows, 16]);
    for (const window of windows) {
      const slots = draws.filter((event) => event.window === window).map((event) => event.slots);
      expect([Math.min(...slots), Math.max(...slots)]).toEqual([0, window - 1]);
    }
  });
});

describe('slotted timing', () => {
  const slotted = { mac: { timing: 'slotted' } };

  test.each([0, 1])('a lone frame with error rate %i is one slot of 326 µs', async (errorRate) => {
    const { at } = await timeline({ a: { draws: [2, 4], errorRate }, b: { draws: [5] } }, slotted);
    expect(at('data', 'b')).toEqual([52 + 326 + 2 * 9]);
    expect(at('data', 'a')).toEqual([52, 396 + 326 + 9]);
  });

  test('a collision lasts its longest frame + DIFS, and all resume together', async () => {
    const { at } = await timeline(
      { a: { draws: [2] }, b: { draws: [2, 0], payloadBytes: 100 }, c: { draws: [3] } },
      slotted,
    );
    expect([at('data', 'b'), at('data', 'c')]).toEqual([[52, 334], [334]]);
  });

  test('a newcomer waits for the next slot', async () => {
    const { at } = await timeline({ a: { draws: [1], joinS: 50e-6 }, b: { draws: [9] } }, slotted);
    expect([at('data', 'a'), at('data', 'b')]).toEqual([[61], [61 + 326 + 5 * 9]]);
  });

  test("Bianchi's success takes 8982 µs, and his collision 8713", async () => {
    const fhss = { phy: 'fhss', ...slotted };
    expect((await timeline({ a: { draws: [0, 0] } }, fhss)).at('data', 'a')).toEqual([128, 128 + 8982]);
    const both = await timeline({ a: { draws: [0, 0] }, b: { draws: [0] } }, fhss);
    expect(both.at('data', 'a')).toEqual([128, 128 + 8713]);
  });
});

describe('joining and leaving', () => {
  test('a station that leaves finishes its exchange, and then sends nothing', async () => {
    const { at } = await timeline({
      a: { draws: [0, 0], leaveS: 100e-6 },
      b: { draws: [1], leaveS: 340e-6 },
    });
    expect([at('data', 'a'), at('success', 'a'), at('data', 'b')]).toEqual([[34], [326], []]);
  });
});

describe.each(['standard', 'slotted'])('corners of %s timing', (timing) => {
  test("shares do not depend on a station's index, even at W = 2", async () => {
    const stations = [{ count: 4, window: 2, maxStage: 1 }];
    const result = await simulate({ mac: { timing }, durationS: 200, stations });
    for (const station of result.stations) {
      expect(station.throughputMbps.mean / result.throughputMbps.mean).toBeCloseTo(0.25, 2);
    }
  });

  test('W = 1 with m = 0 ends with zero throughput and no NaN', async () => {
    const result = await simulate({
      mac: { timing },
      replications: 2,
      durationS: 1,
      stations: [{ count: 3, window: 1, maxStage: 0 }],
    });
    expect(result.throughputMbps).toEqual({ mean: 0, ci95: 0 });
    expect(result.collisionProbability.mean).toBe(1);
    expect(JSON.stringify(result)).not.toContain('null');
  });
});
