import { expect, test } from 'vitest';
import { attemptProbability } from '../../../models/markov/attempt-probability.js';

const backoff = { window: 16, maxStage: 6 };

test('without a retry limit it is right where the closed form fails', () => {
  expect(attemptProbability(0, backoff, Infinity)).toBeCloseTo(2 / 17, 15);
  expect(attemptProbability(0.5, backoff, Infinity)).toBeCloseTo(2 / (17 + 8 * 6), 15);
  expect(attemptProbability(1, backoff, Infinity)).toBeCloseTo(2 / 1025, 15);
});

test.each([1, 2, 6, 7, 8, 1000])('with %i attempts it equals the sum over attempts', (maxAttempts) => {
  for (const failure of [0, 0.1, 0.5, 0.9, 1 - 1e-12, 1]) {
    let attempts = 0;
    let slots = 0;
    for (let k = 0; k < maxAttempts; k++) {
      attempts += failure ** k;
      slots += (failure ** k * (16 * 2 ** Math.min(k, 6) + 1)) / 2;
    }
    expect(attemptProbability(failure, backoff, maxAttempts)).toBeCloseTo(attempts / slots, 13);
  }
});
