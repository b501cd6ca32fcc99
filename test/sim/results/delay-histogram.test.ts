import { expect, test } from 'vitest';
import { DelayHistogram } from '../../../sim/results/delay-histogram.js';

const filled = (...counts: [delayNs: number, frames: number][]) => {
  const histogram = new DelayHistogram();
  for (const [delayNs, frames] of counts) histogram.add(delayNs, frames);
  return histogram;
};

test('a bin holds more than 2^32 frames, added or merged', () => {
  const merged = filled([1e9, 1], [1000, 3e9]);
  merged.merge(filled([1000, 3e9]));
  for (const histogram of [merged, filled([1e9, 1], [1000, 3e9], [1000, 3e9])]) {
    expect(histogram.rankNs(6e9) / 1000).toBeCloseTo(1, 2);
    expect(histogram.rankNs(6e9 + 1) / 1e9).toBeCloseTo(1, 2);
  }
});

test('a delay of hours is as exact as one of microseconds', () => {
  const delaysNs = [40e3, 326e3, 7e9, 3600e9, 86_400e9];
  const histogram = filled(...delaysNs.map((delayNs): [number, number] => [delayNs, 1]));
  for (const [i, delayNs] of delaysNs.entries())
    expect(Math.abs(histogram.rankNs(i + 1) / delayNs - 1)).toBeLessThan(0.004);
});
