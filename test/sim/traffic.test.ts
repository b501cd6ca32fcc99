import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse-scenario.js';
import { record, simulate } from './support.js';

const sizesOf = (frames: any[]) => frames.map(({ payloadBits }) => payloadBits / 8);

describe('random frame sizes', () => {
  test('a range includes both ends, and each frame lasts as its size says', async () => {
    const { of } = await record({ durationS: 0.2, stations: [{ payloadBytes: { uniform: [14, 17] } }] });
    // At 54 Mb/s two symbols hold 15 bytes beside the headers, and three hold the rest.
    const seen = new Set(of('data').map((frame) => `${frame.payloadBits / 8} ${frame.durationNs / 1000}`));
    expect([...seen].sort()).toEqual(['14 28', '15 28', '16 32', '17 32']);
  });

  test('weights give each size its share, and a size of weight 0 never comes', async () => {
    const payloadBytes = { sizes: [40, 576, 999, 1500], weights: [7, 4, 0, 1] };
    const sizes = sizesOf((await record({ durationS: 3, stations: [{ payloadBytes }] })).of('data'));
    const shareOf = (bytes: number) => sizes.filter((size) => size === bytes).length / sizes.length;
    expect(Math.abs(shareOf(40) - 7 / 12)).toBeLessThan(0.015);
    expect(Math.abs(shareOf(1500) - 1 / 12)).toBeLessThan(0.01);
    expect(shareOf(999)).toBe(0);
  });

  test('a frame keeps its size over retries, also at a new rate, and only a long one has an RTS', async () => {
    const { of } = await record({
      durationS: 0.5,
      mac: { rtsThresholdBytes: 500 },
      stations: [{ errorRate: 0.4, agents: ['arf'], payloadBytes: { sizes: [100, 1000] } }],
    });
    const sizes = new Map<number, number>(of('data').map((frame) => [frame.seq, frame.payloadBits]));
    expect(new Set(of('data').map((frame) => frame.rateMbps)).size).toBeGreaterThan(1);
    for (const frame of of('data')) expect(frame.payloadBits).toBe(sizes.get(frame.seq));
    expect(new Set(of('cts').flatMap(({ seq }) => sizes.get(seq) ?? []))).toEqual(new Set([8000]));
  });

  test('the offered load holds in Mb/s', async () => {
    const stations = [{ payloadBytes: { uniform: [100, 1500] }, traffic: { kind: 'poisson', loadMbps: 4 } }];
    expect((await simulate({ durationS: 100, stations })).throughputMbps.mean / 4).toBeCloseTo(1, 1.7);
  });
});

describe('bursts, and load in frames a second', () => {
  test('a burst arrives at one instant, and the mean load stays', async () => {
    const traffic = { kind: 'constant', framesPerS: 300, burstFrames: 3 };
    const { of, result } = await record({ durationS: 1, stations: [{ traffic }] });
    const times = of('arrival').map(({ timeNs }) => timeNs - of('arrival')[0].timeNs);
    expect(times.slice(0, 7)).toEqual([0, 0, 0, 1e7, 1e7, 1e7, 2e7]);
    expect(result.arrivals).toBe(300);
    expect(await simulate({ warmupS: 0, durationS: 1, stations: [{ traffic }] })).toEqual(result);
  });

  test('frames a second become Mb/s at the mean size', () => {
    const stations = [
      { payloadBytes: { uniform: [100, 300] }, traffic: { kind: 'poisson', framesPerS: 50 } },
    ];
    const scenario = parseScenario({ stations });
    expect(scenario.stations[0].traffic).toEqual({ kind: 'poisson', loadMbps: 0.08, queueFrames: 500 });
    expect(parseScenario(scenario)).toEqual(scenario);
  });

  test.each([
    [{ traffic: { kind: 'poisson', loadMbps: 1, framesPerS: 2 } }, 'two ways to say one thing'],
    [{ traffic: 'poisson' }, 'loadMbps: missing'],
    [{ traffic: { kind: 'poisson', loadMbps: 1, burstFrames: 501 } }, 'never holds a whole burst'],
    [{ payloadBytes: { uniform: [300, 100] } }, 'Swap them'],
    [{ payloadBytes: { sizes: [1, 2], weights: [1] } }, 'as many weights as sizes'],
    [{ payloadBytes: { sizes: [1, 2], weights: [0, 0] } }, 'all weights are 0'],
    [{ payloadBytes: { uniform: [1, 9_000_000] } }, 'the frame would last'],
  ])('%j is refused', (group, message) => {
    expect(() => parseScenario({ stations: [group] })).toThrow(message);
  });
});
