import { describe, expect, test } from 'vitest';
import { record, simulate, timeline } from './support.js';

// 802.11a, in µs: slot 9, SIFS 16, DIFS 34, EIFS 94, timeout 45. A frame of 1500 bytes lasts 248 at 54 Mb/s, 536 at
// 24 and 2072 at 6; its ACK 28, 28 and 44; an RTS 52 and a CTS 44.
// At 16 dBm a frame has −30.68 dBm at 1 m, −60.68 at 10 m, −82 at 51.4 m and −101 at 221 m. Noise is −93.96 dBm.

const listener = (at: number[]) => ({ at, traffic: 'none' });
const sense = (of: any, state: 'busy' | 'idle', name: string) =>
  of('sense')
    .filter((event: any) => event[state].includes(`${name}-0`))
    .map((event: any) => event.timeNs / 1000);

describe('power and distance (rule 17)', () => {
  test("a station's SNR follows from its power, the path loss and the noise", async () => {
    const radio = { pathLossExponent: 2, referenceLossDb: 40, noiseFigureDb: 10 };
    const stations = [{ at: [0.2, 0] }, { at: [60, 80], txPowerDbm: 20 }];
    const snrs = (await simulate({ durationS: 0.01, radio, stations })).stations.map(({ snrDb }) => snrDb);
    expect(snrs[0]).toBeCloseTo(16 - 40 + 90.965, 2);
    expect(snrs[1]).toBeCloseTo(20 - 40 - 40 + 90.965, 2);
  });

  test.each([
    [220, ['far-0']],
    [222, []],
  ])('a frame from %i m away overlaps as %j', async (metres, overlappedBy) => {
    const { of } = await timeline({
      a: { at: [0, 5], errorRate: 1, draws: [0] },
      far: { at: [metres, 0], draws: [1], to: 'other' },
      other: listener([metres, 1]),
    });
    expect(of('error', 'a-0')[0]).toMatchObject({ reason: 'noise', overlappedBy });
  });

  test.each([1, 3])(
    'with fading of shape %i, frames are too weak as often as the gamma law says',
    async (m) => {
      // The mean power is twice what a lock needs, and far above the noise.
      const radio = { nakagami: m, senseDbm: -60.68 - 10 * Math.log10(2) };
      const { of } = await record({
        durationS: 6,
        radio,
        stations: [{ at: [10, 0], rateMbps: 24, maxStage: 0 }],
      });
      const weak = of('error').filter(({ frame, reason }) => frame === 'data' && reason === 'weak');
      const x = m / 2;
      const expected = 1 - Math.exp(-x) * (m === 1 ? 1 : 1 + x + (x * x) / 2);
      expect(Math.abs(weak.length / of('data').length - expected)).toBeLessThan(0.015);
    },
  );
});

describe('locking on (rule 18)', () => {
  test.each([
    [51, 'success'],
    [52, 'error'],
  ])('a frame from %i m ends in %s', async (metres, outcome) => {
    const { of } = await timeline({ a: { at: [metres, 0], rateMbps: 6, draws: [0] } });
    expect(of(outcome)[0]).toMatchObject(outcome === 'error' ? { reason: 'weak' } : { timeNs: 2_166_000 });
  });

  test('of two frames that start together, the far stronger is captured', async () => {
    const { at, of } = await timeline({
      near: { at: [2, 0], rateMbps: 24, draws: [0] },
      far: { at: [20, 0], rateMbps: 24, draws: [0] },
    });
    expect(at('success', 'near')).toEqual([34 + 536 + 44]);
    expect(of('collision')).toMatchObject([
      { timeNs: 570_000, station: 'far-0', frame: 'data', reason: 'overlap', overlappedBy: ['near-0'] },
    ]);
  });

  // 13.5 m is 3.9 dB weaker than 10 m, and 13.7 m is 4.1.
  test.each([
    [13.5, false],
    [13.7, true],
  ])('against a frame from %d m, one from 10 m is locked on to: %s', async (metres, locked) => {
    const { of } = await timeline({ a: { at: [10, 0], draws: [0] }, b: { at: [-metres, 0], draws: [0] } });
    expect(of('reception', 'a-0').some(({ failed }) => failed.includes('receiver'))).toBe(locked);
  });

  test('a radio that is locked on to a weak frame misses a strong one', async () => {
    const { of } = await timeline({
      weak: { at: [-50, 0], rateMbps: 6, draws: [0] },
      strong: { at: [5, 0], draws: [10] },
    });
    expect(of('collision').map(({ station, timeNs }) => [station, timeNs / 1000])).toEqual([
      ['strong-0', 124 + 248],
      ['weak-0', 34 + 2072],
    ]);
  });

  test('a radio that sends receives nothing', async () => {
    const { of } = await timeline({
      a: { at: [0, 0], to: 'b', draws: [0] },
      b: { at: [5, 0], to: 'a', draws: [0] },
    });
    expect(of('collision').map(({ reason }) => reason)).toEqual(['sending', 'sending']);
  });
});

describe('sensing (rule 19)', () => {
  // Each frame has −84 dBm at the middle, and the two together −81.
  const pair = (x: number, draws: number[]) => ({
    [`s${x}`]: { at: [x, 0], to: `r${x}`, draws },
    [`r${x}`]: listener([1.1 * x, 0]),
  });
  const middle = { m: { at: [0, 0], to: 'rm', draws: [20] }, rm: listener([0, 1]) };

  test('a frame below the threshold holds nobody up', async () => {
    expect((await timeline({ ...pair(60, [0]), ...middle })).at('data', 'm')).toEqual([34 + 20 * 9]);
  });

  test('two such frames add up, from 4 µs after the second starts until the first ends', async () => {
    const { at, of } = await timeline({ ...pair(60, [0]), ...pair(-60, [5]), ...middle });
    expect([sense(of, 'busy', 'm')[0], sense(of, 'idle', 'm')[0]]).toEqual([83.001, 282]);
    // The first pair's ACK has −85.3 dBm, so with the second frame it too holds the medium, until 326.
    expect(at('data', 'm')).toEqual([326 + 34 + 15 * 9]);
  });

  // In its primary 20 MHz, a frame reaches −82 dBm at 51.4 m, and at 40.8, 32.4 and 25.7 m if it is spread wider.
  test.each([
    [20, 51],
    [40, 40],
    [80, 32],
    [160, 25],
  ])('a frame of %i MHz is sensed and received up to %i m', async (widthMHz, metres) => {
    const { of, result } = await timeline(
      {
        a: { at: [0, 0], to: 'far', mcs: 0, draws: [0] },
        near: listener([metres, 0]),
        far: listener([metres + 1, 0]),
      },
      { phy: { base: '802.11ax', widthMHz } },
    );
    expect([sense(of, 'busy', 'near'), sense(of, 'busy', 'far')]).toEqual([[47.001], []]);
    expect(of('error')).toMatchObject([{ reason: 'weak' }]);
    expect(result.notes.join(' ')).toMatch(/out of range/);
  });

  test('two links of 80 MHz that are 45 m apart each get what one gets alone', async () => {
    const link = (name: string, x: number, behind: number) => [
      { at: [x, 0], to: name, mcs: 4 },
      { name, ...listener([x + behind, 0]) },
    ];
    const phy = { base: '802.11ax', widthMHz: 80 };
    const { groups } = await simulate({
      phy,
      durationS: 1,
      stations: [...link('ra', 0, -2), ...link('rb', 45, 2)],
    });
    // 42 MPDUs in 2,451 µs, with 48 for the Block Ack, 43 of AIFS and 67.5 of backoff.
    for (const sender of [groups[0], groups[2]]) expect(sender.throughputMbps.mean).toBeCloseTo(192, -0.6);
  });

  test('stations that are due up to 4 µs apart both send', async () => {
    const starts = async (joinUs: number) =>
      (
        await timeline({ a: { at: [5, 0], draws: [0], joinS: joinUs / 1e6 }, b: { at: [0, 5], draws: [12] } })
      ).at('data', 'b');
    expect([await starts(104), await starts(103.999)]).toEqual([[142], [472.999]]);
  });
});

describe('errors (rule 20)', () => {
  test("a lone frame is lost as often as ns-3's curve says", async () => {
    // test/reference/error-rates.csv: 54 Mb/s at 22 dB.
    const metres = 10 ** ((16 - 46.68 + 93.965 - 22) / 30);
    const result = await simulate({ durationS: 20, stations: [{ at: [metres, 0], maxStage: 0 }] });
    expect(Math.abs(result.dataFailureProbability.mean - 0.495348)).toBeLessThan(0.01);
    expect(result.collisions).toBe(0);
  });

  // b is hidden, and as strong as a at the receiver. Its frame of 28 µs covers a's header, or 1 µs of its payload.
  test.each([
    ['header', 9, false],
    ['payload', 27, true],
  ])('an overlap of the %s', async (_, afterUs, reachesPayload) => {
    const { of } = await timeline({
      a: { at: [-30, 0], rateMbps: 24, draws: [0] },
      b: { at: [30, 0], payloadBytes: 1, draws: [0], joinS: afterUs / 1e6 },
    });
    expect(of('collision', 'a-0')).toMatchObject([{ reason: 'overlap', overlappedBy: ['b-0'] }]);
    expect(of('reception', 'a-0').some(({ failed }) => failed.includes('receiver'))).toBe(reachesPayload);
  });

  test('an ACK can be lost, and its frame then counts for nothing', async () => {
    const { of, result } = await timeline({
      loud: { at: [60, 0], txPowerDbm: 25, rateMbps: 6, draws: [0] },
    });
    expect(of('ack')[0].timeNs).toBe(2_122_000);
    expect(of('error')[0]).toMatchObject({ timeNs: 2_151_000, frame: 'ack', reason: 'weak' });
    expect(result).toMatchObject({ successes: 0, lostAcks: 1, channelErrors: 1 });
  });
});

describe('EIFS (rule 21)', () => {
  // At 45 m a bystander locks on to a's frame, and cannot decode 54 Mb/s. a's addressee is out of its range.
  const far = { b: { at: [45, 0], to: 'rb', draws: [2] }, rb: listener([46, 0]) };
  const sender = { at: [0, 0], to: 'ra', draws: [0] };

  test('a payload that failed is followed by EIFS', async () => {
    const { at } = await timeline({ a: sender, ra: listener([-10, 0]), ...far });
    expect(at('data', 'b')).toEqual([282 + 94 + 2 * 9]);
  });

  test('a decoded ACK cancels it', async () => {
    const { at } = await timeline({ a: sender, ra: listener([15, 0]), ...far });
    expect(at('data', 'b')).toEqual([326 + 34 + 2 * 9]);
  });

  test('frames that it never locked on to cause none', async () => {
    const { at } = await timeline(
      { a: { at: [5, 0], draws: [0] }, b: { at: [-5, 0], draws: [0] }, c: { at: [0, 5], draws: [2] } },
      { mac: { eifs: true } },
    );
    expect(at('data', 'c')).toEqual([282 + 34 + 2 * 9]);
  });
});

describe('the NAV (rule 22)', () => {
  const rts = { rtsThresholdBytes: 0, rateMbps: 6 };
  const bystander = { c: { at: [-30, 0], to: 'rc', draws: [2] }, rc: listener([-31, 0]) };

  test('a decoded frame holds a bystander through an ACK that it cannot hear', async () => {
    const { at } = await timeline({
      a: { at: [0, 0], to: 'b', rateMbps: 6, draws: [0] },
      b: listener([40, 0]),
      ...bystander,
    });
    expect(at('data', 'c')).toEqual([2106 + 16 + 44 + 34 + 2 * 9]);
  });

  test('an RTS that nothing follows is released', async () => {
    const { at } = await timeline({
      a: { at: [0, 0], to: 'b', ...rts, draws: [0] },
      b: listener([99, 0]),
      ...bystander,
    });
    expect(at('data', 'c')).toEqual([86 + (2 * 16 + 44 + 20 + 2 * 9) + 34 + 2 * 9]);
  });

  test("any frame's header confirms it", async () => {
    const { at } = await timeline({
      a: { at: [0, 0], to: 'b', ...rts, draws: [0] },
      b: listener([99, 0]),
      ...bystander,
      d: { at: [-60, 0], to: 'rd', payloadBytes: 1, rateMbps: 24, draws: [8] },
      rd: listener([-90, 0]),
    });
    expect(at('data', 'c')).toEqual([86 + 3 * 16 + 44 + 2072 + 44 + 34 + 2 * 9]);
  });

  // The RTS ends at 86, and its NAVTimeout at 200. d's frame lasts 36 µs, of which the header is the first 20.
  test.each([
    [180, 86 + 3 * 16 + 44 + 2072 + 44],
    [181, 181 + 36 + 44],
    [210, 210 + 36 + 44],
  ])('after a frame that starts at %i, the NAV ends at %i', async (startUs, navEndUs) => {
    const joinS = (startUs - 34) / 1e6;
    const { at } = await timeline({
      a: { at: [0, 0], to: 'b', ...rts, draws: [0] },
      b: listener([99, 0]),
      ...bystander,
      d: { at: [-60, 0], to: 'rd', payloadBytes: 1, rateMbps: 24, joinS, draws: [0] },
      rd: listener([-90, 0]),
    });
    expect(at('data', 'c')).toEqual([navEndUs + 34 + 2 * 9]);
  });

  // a → ra · rb ← b in a line, where each hears only its neighbours. ra's CTS sets rb's NAV.
  const chain = (b: object) => ({
    a: { at: [0, 0], to: 'ra', ...rts, draws: [0] },
    ra: listener([20, 0]),
    rb: listener([70, 0]),
    b: { at: [75, 0], to: 'rb', payloadBytes: 1, draws: [20], ...b },
  });

  test('no CTS is sent under a NAV', async () => {
    const { of } = await timeline(chain({ rtsThresholdBytes: 0 }));
    expect(of('collision', 'b-0')[0]).toMatchObject({ timeNs: 266_000, frame: 'rts', reason: 'nav' });
  });

  test('an ACK is', async () => {
    expect((await timeline(chain({}))).at('ack', 'b')).toEqual([214 + 28 + 16]);
  });
});

describe('timeouts (rule 23)', () => {
  test('a sender waits for an ACK that outlasts its timeout', async () => {
    const { at } = await timeline({ a: { at: [5, 0], rateMbps: 6, draws: [0] } });
    expect(at('success', 'a')).toEqual([2106 + 60]);
  });

  // b starts 25 or 26 µs after a's frame, so that its header ends at the timeout or just after.
  test.each([
    [25, 307 + 248],
    [26, 282 + 45],
  ])("another's frame that starts %i µs later puts the timeout at %i", async (afterUs, expected) => {
    const { at } = await timeline({
      a: { at: [0, 0], txPowerDbm: -20, to: 'rb', draws: [0] },
      b: { at: [20, 0], to: 'rb', draws: [0], joinS: (282 + afterUs - 34) / 1e6 },
      rb: listener([25, 0]),
    });
    expect(at('timeout', 'a')).toEqual([expected]);
  });

  test('an ACK whose header comes after the timeout is too late', async () => {
    const { of } = await timeline({ a: { at: [5, 0], draws: [0] } }, { phy: { timeoutUs: 30 } });
    expect(of('error')[0]).toMatchObject({ timeNs: 312_000, frame: 'ack', reason: 'late' });
    expect(of('success')).toEqual([]);
  });
});
