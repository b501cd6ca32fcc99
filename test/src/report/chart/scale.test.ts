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
    fc.boolean(),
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
