import { expect, test } from 'vitest';
import { randomStream } from '../../models/random.js';
import { estimateOf, jainFairness, studentT975 } from '../../models/statistics.js';

test.each([
  [1, 12.7062],
  [4, 2.77645],
  [7, 2.36462],
  [8, 2.306],
  [19, 2.09302],
  [120, 1.97993],
  [1e6, 1.95997],
])('t at %d degrees of freedom is the tabled %d', (degrees, t) => {
  expect(studentT975(degrees)).toBeCloseTo(t, 4);
});

test('an estimate has a Student-t interval, or none from one value', () => {
  const { mean, ci95 } = estimateOf([1, 2, 3, 4, 5]);
  expect(mean).toBe(3);
  expect(ci95).toBeCloseTo(1.96324, 5);
  expect(estimateOf([7])).toEqual({ mean: 7, ci95: null });
});

test("Jain's index runs from 1/n to 1", () => {
  expect(
    [
      [2, 2],
      [0, 0],
      [4, 0, 0, 0],
      [1, 3],
    ].map(jainFairness),
  ).toEqual([1, 1, 0.25, 0.8]);
});

test('streams with neighbouring names are uncorrelated', () => {
  const names = [
    [1, 0],
    [1, 1],
    [11],
    [2, 0],
    [1, 10],
    [11, 0],
    [1, 0, 'a-1'],
    [1, 0, 'a-2'],
    [1, 0, 'a-11'],
  ];
  const length = 20_000;
  const streams = names
    .map((name) => randomStream(...name))
    .map((next) => Array.from({ length }, () => next() - 0.5));
  for (const [i, a] of streams.entries()) {
    for (const b of streams.slice(0, i)) {
      const correlation = (12 * a.reduce((total, value, k) => total + value * b[k], 0)) / length;
      expect(Math.abs(correlation)).toBeLessThan(4 / Math.sqrt(length));
    }
  }
});

test('the first draws of consecutive stations are uniform and independent', () => {
  const firsts = Array.from({ length: 20_000 }, (_, i) => randomStream(1, 0, `a-${i}`, 'backoff')());
  const cells = new Array(100).fill(0);
  for (let i = 0; i < firsts.length; i += 2)
    cells[Math.floor(10 * firsts[i]) * 10 + Math.floor(10 * firsts[i + 1])]++;
  // The 99.9% point of chi-squared with 99 degrees of freedom.
  expect(cells.reduce((total, count) => total + (count - 100) ** 2 / 100, 0)).toBeLessThan(148.2);
});
