import { describe, expect, test } from 'vitest';
import { record, simulate, timeline } from './support.js';

// 802.11a at 54 Mb/s with EDCA, in µs: slot 9, SIFS 16, timeout 45, data 252, ACK 28, RTS and CF-End 52, CTS 44.
// AIFS is 34 for voice and video, 43 for best effort, and 79 for background.

const us = (events: any[], key: string) => events.map((event) => event[key] / 1000);

describe.each([
  ['the ideal channel', {}],
  ['the physical channel', { at: [1, 0] }],
])('on %s', (_, place) => {
  const be = { accessCategory: 'best-effort', ...place };

  test('a busy period takes one more slot off a counter whose AIFS has passed', async () => {
    // a |AIFS|..|61     357|
    // b |AIFS|..           |AIFS|..|418     five slots: two idle, one for the busy period, two idle
    const { at } = await timeline({ a: { ...be, draws: [2] }, b: { ...be, draws: [5] } });
    expect([at('data', 'a'), at('data', 'b')]).toEqual([[61], [418]]);
  });

  test('and nothing off one whose AIFS has not', async () => {
    const { at } = await timeline({
      a: { ...be, draws: [2] },
      b: { accessCategory: 'background', draws: [1] },
    });
    expect(at('data', 'b')).toEqual([357 + 79 + 9]);
  });

  test('a frame that finds its station resting goes at the next slot boundary', async () => {
    const traffic = { kind: 'poisson', framesPerS: 100 };
    const { of } = await record({ durationS: 0.5, stations: [{ ...be, traffic, window: 1 }] });
    const [arrivals, starts, ends] = ['arrival', 'data', 'success'].map((type) => us(of(type), 'timeNs'));
    const resting = [...starts.keys()].filter((i) => i > 0 && arrivals[i] > ends[i - 1] + 43);
    expect(resting.length).toBeGreaterThan(30);
    for (const i of resting) {
      const firstSlot = ends[i - 1] + 43;
      expect(starts[i]).toBeCloseTo(firstSlot + 9 * Math.ceil((arrivals[i] - firstSlot) / 9), 6);
    }
  });

  test('a TXOP holds the exchanges that fit, and a CF-End gives back the rest', async () => {
    // a |AIFS|43  339|355  651|667  963|979 CF-End 1031|   the TXOP would end at 1043
    const { at, of, result } = await timeline({ a: { ...be, txopUs: 1000, draws: [0] }, b: { draws: [3] } });
    expect([at('data', 'a'), at('cf-end', 'a')]).toEqual([[43, 355, 667], [979]]);
    expect(us(of('data', 'a-0'), 'navNs')).toEqual([748, 436, 124]);
    expect(us(of('ack', 'a-0'), 'navNs')).toEqual([704, 392, 80]);
    expect(at('data', 'b')).toEqual([1031 + 43 + 2 * 9]);
    expect(result.stations[0].tau.mean).toBe(result.stations[1].tau.mean);
  });

  test('a CF-End that just fits is sent', async () => {
    const { at } = await timeline({ a: { ...be, txopUs: 988, draws: [0] } });
    expect(at('cf-end', 'a')).toEqual([979]);
  });

  test('with no room for a CF-End, the holder has a head start', async () => {
    const { at } = await timeline({ a: { ...be, txopUs: 980, draws: [0, 1] }, b: { draws: [1] } });
    expect(at('data', 'a')[3]).toBe(963 + 43 + 9);
    expect(at('cf-end', 'a')).toEqual([]);
  });

  test('the rest of a TXOP binds bystanders, but not its addressee', async () => {
    const cell = { a: { ...be, to: 'b', txopUs: 980, draws: [0] } };
    const answering = await timeline({ ...cell, b: { to: 'a', draws: [2] } });
    expect(answering.at('data', 'b')).toEqual([963 + 43 + 9]);
    const bystander = await timeline({ ...cell, b: { traffic: 'none' }, c: { to: 'a', draws: [2] } });
    expect(bystander.at('data', 'c')).toEqual([1023 + 43 + 9]);
  });

  test('a TXOP whose first frame fails is over, though its NAV holds', async () => {
    const { at, of, result } = await timeline({
      a: { ...be, to: 'ap', txopUs: 1000, draws: [0] },
      b: { to: 'ap', draws: [2] },
      ap: { traffic: 'none', refuses: [0] },
    });
    expect([at('data', 'a'), at('backoff', 'a')]).toEqual([[43], [0, 340]]);
    expect(at('data', 'b')).toEqual([1043 + 43 + 9]);
    expect(of('error')[0].reason).toBe('withheld');
    expect([result.stations[0].withheldAcks, result.stations[0].throughputMbps.mean]).toEqual([1, 0]);
  });

  test('after a later one fails, it goes on a PIFS after the timeout', async () => {
    const { at } = await timeline({
      a: { ...be, to: 'ap', txopUs: 1000, draws: [0] },
      ap: { traffic: 'none', refuses: [1] },
    });
    expect(at('data', 'a')).toEqual([43, 355, 355 + 252 + 45 + 25]);
  });

  test('an RTS goes before each frame of a TXOP, and counts toward what fits', async () => {
    const { at } = await timeline({ a: { ...be, txopUs: 1200, draws: [0] } }, { mac: { rtsCts: true } });
    expect([at('rts', 'a'), at('cf-end', 'a')]).toEqual([[43, 483], [923]]);
  });

  test("a station answers the TXOP holder's RTS, though that TXOP holds its NAV", async () => {
    // ap |AIFS|43 RTS CTS data ACK 467|483 RTS|551 CTS data ACK 907|923 CF-End
    // c-0           answers           |NAV ..
    // c-1     NAV until 1243 ..................answers
    const { at, of } = await timeline(
      { ap: { ...be, to: 'c', txopUs: 1200, draws: [0] }, c: { count: 2, traffic: 'none' } },
      { mac: { rtsCts: true } },
    );
    expect([at('cts', 'ap'), at('success', 'ap')]).toEqual([
      [111, 551],
      [467, 907],
    ]);
    expect(of('cts').map(({ addressee }) => addressee)).toEqual(['c-0', 'c-1']);
  });

  test("but not the RTS of a station that missed another's TXOP", async () => {
    // a's first frame fails, and leaves b a NAV until 1043. c, which a does not reach, asks b at 403.
    const [near, middle, far] = 'at' in place ? [{ at: [-40, 0] }, { at: [0, 0] }, { at: [40, 0] }] : [];
    const { of } = await timeline({
      a: { ...be, ...near, to: 'ap', rateMbps: 12, payloadBytes: 100, txopUs: 1000, draws: [0] },
      ap: { ...near, traffic: 'none', refuses: [0] },
      b: { ...middle, traffic: 'none' },
      c: { ...(far ?? { hiddenFrom: ['a'] }), to: 'b', txopUs: 1000, rtsThresholdBytes: 0, draws: [40] },
    });
    expect(of('collision')).toMatchObject([{ timeNs: 455_000, station: 'c-0', reason: 'nav' }]);
  });

  test('a holder that senses a frame within that PIFS gives its TXOP up', async () => {
    // a  |355 data 607| timeout 652|PIFS 677|
    // b               |610 data 646|             b hears neither a nor ap
    // rb                            |662 ACK 690|
    const isPhysical = 'at' in place;
    const hidden = isPhysical ? { at: [70, 0] } : { hiddenFrom: ['a', 'ap'] };
    const { at } = await timeline({
      a: { ...be, to: 'ap', txopUs: 2000, draws: [0] },
      ap: { traffic: 'none', refuses: [1] },
      b: { ...hidden, to: 'rb', rateMbps: 24, payloadBytes: 1, joinS: 567e-6, draws: [0] },
      rb: { traffic: 'none', ...(isPhysical && { at: [40, 0] }) },
    });
    expect(at('ack', 'b')).toEqual([662]);
    expect([at('data', 'a'), at('backoff', 'a')]).toEqual([
      [43, 355],
      [0, 677],
    ]);
  });

  test('of two queues that are due together the higher sends, and the lower doubles its window', async () => {
    const { at, of, result } = await timeline({
      low: { ...be, draws: [1, 2] },
      high: { queueOf: 'low', accessCategory: 'video', txopUs: 0, draws: [2] },
    });
    expect([at('data', 'high'), at('data', 'low')]).toEqual([[52], [348 + 43 + 2 * 9]]);
    expect(of('internal-collision')).toMatchObject([{ timeNs: 52_000, station: 'low-0', winner: 'high-0' }]);
    expect(of('backoff', 'low-0')[1]).toMatchObject({ timeNs: 52_000, stage: 1 });
    expect(of('data', 'low-0')[0]).toMatchObject({ attempt: 2, retry: false });
    expect([result.internalCollisions, result.collisions]).toEqual([1, 0]);
  });

  test('a queue does not count while another of its station waits for an ACK', async () => {
    const { at } = await timeline({
      low: { ...be, to: 'ap', draws: [4] },
      high: { queueOf: 'low', accessCategory: 'video', txopUs: 0, draws: [2] },
      ap: { traffic: 'none', refuses: [0] },
    });
    expect(at('data', 'low')).toEqual([52 + 252 + 45 + 43 + 2 * 9]);
  });

  test('an inflated Duration field keeps the others silent, up to what the field can hold', async () => {
    const inflating = (extraDurationUs: number) =>
      timeline(
        {
          a: { ...place, draws: [0], agents: [{ kind: 'script', changes: [{ atS: 0, extraDurationUs }] }] },
          b: { draws: [1] },
        },
        { durationS: 0.034 },
      );
    expect((await inflating(500)).at('data', 'b')[0]).toBe(34 + 292 + 500 + 34 + 9);
    expect((await inflating(32_767)).at('data', 'b')[0]).toBe(34 + 248 + 32_767 + 34 + 9);
  });

  test("an agent's AIFSN holds from its next draw, and its TXOP limit from its next turn", async () => {
    const changes = [{ atS: 10e-6, aifsn: 1, txopUs: 600 }];
    const { at } = await timeline({ a: { ...place, draws: [0, 0], agents: [{ kind: 'script', changes }] } });
    expect(at('data', 'a')).toEqual([34, 342, 634 + 25, 967]);
  });
});

test('an agent that lengthens its TXOP in a plain cell gets the same with and without a trace', async () => {
  const changes = [{ atS: 0.05, txopUs: 2000 }];
  const cell = {
    warmupS: 0,
    durationS: 0.2,
    stations: [{ count: 3 }, { agents: [{ kind: 'script', changes }] }],
  };
  const result = await simulate(cell);
  expect(result).toEqual((await record(cell)).result);
  expect(result.stations[3].throughputMbps.mean).toBeGreaterThan(2 * result.stations[0].throughputMbps.mean);
});

test('a louder transmitter reaches farther from its next frame', async () => {
  // At 80 m, 16 dBm arrives at −87.8 dBm, and 26 dBm at −77.8. The ACK is as loud as before.
  const changes = [{ atS: 0.1, txPowerDbm: 26 }];
  const { of } = await record({
    durationS: 0.2,
    stations: [
      { at: [80, 0], to: 'ap', rateMbps: 6, agents: [{ kind: 'script', changes }] },
      { name: 'ap', traffic: 'none', txPowerDbm: 30 },
    ],
  });
  expect(of('error').at(-1).timeNs).toBeLessThan(0.103e9);
  expect(of('success')[0].timeNs).toBeGreaterThan(0.1e9);
});

test('each category that sends has figures of its own, from the highest', async () => {
  const traffic = { kind: 'poisson', loadMbps: 1 };
  const { categories, groups } = await simulate({
    durationS: 0.5,
    stations: [
      { count: 2 },
      { accessCategory: 'voice', traffic },
      { count: 3, accessCategory: 'voice', traffic },
      { accessCategory: 'video', traffic: 'none' },
    ],
  });
  expect(categories!.map(({ name, count }) => [name, count])).toEqual([
    ['voice', 4],
    ['best-effort', 2],
  ]);
  expect(categories![0].delivered).toBe(groups[1].delivered + groups[2].delivered);
  expect(categories![1].throughputMbps).toEqual(groups[0].throughputMbps);
  expect((await simulate({ durationS: 0.1, stations: [{}] })).categories).toBeUndefined();
});

test("on 802.11g an old station has 802.11b's frames, and waits longer for its ACK", async () => {
  const { at, of } = await timeline(
    { old: { rateMbps: 11, to: 'ap', draws: [0, 0] }, ap: { traffic: 'none', refuses: [0] } },
    { phy: '802.11g' },
  );
  expect(at('data', 'old')).toEqual([50, 50 + 1310 + 222 + 50]);
  expect(of('ack')[0]).toMatchObject({ rateMbps: 11, durationNs: 203_000 });
});
