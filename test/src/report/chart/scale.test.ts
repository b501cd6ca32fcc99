import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scaleOf } from '../../../../src/report/chart/scale.js';

const textsOf = (values: number[], log = false) =>
  scaleOf({ label: '', log }, values, 6, true).ticks.map(({ text }) => text);

test('ticks are round, with equal decimals, and whole for counts', () => {
  expect(textsOf([-0.12, 0.3])).toEqual(['−0.2', '−0.1', '0.0', '0.1', '0.2', '0.3']);
  expect(textsOf([2, 4])).toEqual(['2', '3', '4']);
  expect(textsOf([16, 128], true)).toEqual(['16', '32', '64', '128']);
  expect(textsOf([15, 1023], true)).toEqual(['20', '50', '100', '200', '500', '1000']);
});

test('any values lie on their scale, whose few ticks say where they stand', () => {
  const value = fc.oneof(
    fc.double({ min: -1e12, max: 1e12, noNaN: true }),
    fc.integer({ min: 0, max: 2 ** 53 - 1 }),
    fc.integer({ min: 0, max: 50 }),
  );
  const property = fc.property(
    fc.array(value, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(false, 'wide' as const),
    fc.boolean(),
    (values, log, round) => {
      const {
        domain: [low, high],
        ticks,
      } = scaleOf({ label: '', log }, values, 6, round);
      const slack = 1e-9 * (high - low);
      expect(low).toBeLessThan(high);
      expect(values.every((each) => each >= low - slack && each <= high + slack)).toBe(true);
      expect(new Set(ticks.map(({ text }) => text)).size).toBe(ticks.length);
      expect(ticks.length).toBeGreaterThan(new Set(values).size > 1 ? 1 : 0);
      expect(ticks.length).toBeLessThan(10);
      for (const tick of ticks)
        expect(Math.abs(Number(tick.text.replaceAll('−', '-')) - tick.value)).toBeLessThanOrEqual(slack);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('an axis holds its points, and passes neither the possible range nor the chosen ends', () => {
  const share = fc.oneof(
    fc.constantFrom(0, 1, 0.9999),
    fc.integer({ min: 0, max: 1e6 }).map((n) => n / 1e6),
  );
  const property = fc.property(
    fc.array(share, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(0, 0.001, 0.3, 5),
    fc.record({ log: fc.boolean(), min: fc.constant(0.25), max: fc.constant(0.7) }, { requiredKeys: [] }),
    (values, interval, chosen) => {
      const ends = values.flatMap((value) => [value - interval, value + interval]);
      const { domain, ticks } = scaleOf({ label: '', possible: [0, 1], ...chosen }, values, 6, true, ends);
      const { min = 0, max = 1, log } = chosen;
      expect(domain[0]).toBeLessThan(domain[1]);
      expect(
        [...domain, ...ticks.map(({ value }) => value)].filter((at) => at < min - 1e-9 || at > max + 1e-9),
      ).toEqual([]);
      expect(domain[0]).toBeCloseTo(chosen.min ?? domain[0], 9);
      expect(domain[1]).toBeCloseTo(chosen.max ?? domain[1], 9);
      const shown = values.filter((value) => value >= min && value <= max && (value > 0 || !log));
      expect(shown.filter((value) => value < domain[0] - 1e-9 || value > domain[1] + 1e-9)).toEqual([]);
      expect(ticks.length).toBeGreaterThan(1);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
