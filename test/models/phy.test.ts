import { expect, test } from 'vitest';
import { linkOf } from '../../models/link.js';
import { Phy } from '../../models/phy.js';

// In µs, for 1500 bytes. The 802.11 durations are those on ns-3's timeline.
test.each([
  ['802.11a', 54, [9, 16, 34, 45], [248, 28, 52, 44]],
  ['802.11a', 18, [9, 16, 34, 45], [704, 32, 52, 44]],
  ['802.11a', 6, [9, 16, 34, 45], [2072, 44, 52, 44]],
  ['802.11g', 54, [20, 10, 50, 50], [254, 34, 58, 50]],
  ['802.11b', 11, [20, 10, 50, 222], [1310, 203, 352, 304]],
  ['802.11b', 1, [20, 10, 50, 222], [12_480, 304, 352, 304]],
  ['continuous', 7.5, [9, 16, 34, 45], [1600, 44, 52, 44]],
] as const)('%s at %d Mb/s', (name, rateMbps, gaps, frames) => {
  const phy = new Phy(name);
  const link = linkOf(phy, { rateMbps, payloadBytes: 1500 }, {});
  expect([phy.slotNs, phy.sifsNs, phy.difsNs, phy.timeoutNs].map((ns) => ns / 1000)).toEqual(gaps);
  expect([link.frameNs, link.ackNs, phy.rtsNs, phy.ctsNs].map((ns) => ns / 1000)).toEqual(frames);
});

test('DIFS and the timeout follow a custom slot, and the ACK its own rate', () => {
  const short = new Phy({ base: '802.11g', slotUs: 9 });
  expect([short.difsNs, short.timeoutNs]).toEqual([28_000, 39_000]);
  expect(new Phy({ base: '802.11b', ackRateMbps: 2 }).ackNs(11)).toBe(248_000);
});

test.each(['802.11a', '802.11b', '802.11g'] as const)('on %s an airtime carries just what fits', (name) => {
  const phy = new Phy(name);
  for (const rateMbps of phy.ratesMbps!) {
    for (const airtimeUs of [700, 1310, 2001.5, 12_480]) {
      const bytes = linkOf(phy, { rateMbps, airtimeUs }, {}).payloadBits / 8 + 36;
      expect(phy.frameNs(bytes, rateMbps)).toBeLessThanOrEqual(airtimeUs * 1000);
      expect(phy.frameNs(bytes + 1, rateMbps)).toBeGreaterThan(airtimeUs * 1000);
    }
  }
});

test('on continuous a frame of T carries R·T bits', () => {
  expect(linkOf(new Phy('continuous'), { rateMbps: 7.709, airtimeUs: 2000 }, {}).payloadBits).toBeCloseTo(
    15_418,
  );
});
