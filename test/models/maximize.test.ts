import { expect, test } from 'vitest';
import { findRoot } from '../../models/find-root.js';
import { maximize } from '../../models/maximize.js';

const range = { low: 1, high: 100, scanRatio: 1.4, tolerance: 1e-6 };

test.each([1, 1.001, 1.2, 7, 63, 99.9, 100])('maximize finds a smooth or a sharp peak at %f', (peak) => {
  expect(maximize((x) => x * Math.exp(-x / peak), range) / peak).toBeCloseTo(1, 5);
  expect(maximize((x) => (x <= peak ? x : 0), range) / peak).toBeCloseTo(1, 5);
});

test('maximize takes the low end of a flat objective', () => {
  expect(maximize(() => 0, range)).toBe(1);
  expect(maximize(() => -Infinity, range)).toBe(1);
});

test('findRoot finds a zero, or else the nearer end', () => {
  expect(findRoot((x) => x ** 9 - 512, 0, 300)).toBeCloseTo(2, 12);
  expect(findRoot((x) => x + 1, 0, 3)).toBe(0);
  expect(findRoot((x) => x - 5, 0, 3)).toBe(3);
});
