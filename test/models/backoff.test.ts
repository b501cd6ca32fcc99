import { expect, test } from 'vitest';
import { windowAt } from '../../models/backoff.js';
import { Game } from '../../models/game/game.js';
import { attemptProbability } from '../../models/markov/attempt-probability.js';
import { solveModel } from '../../models/markov/solve-model.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';

const groupOf = (group) => parseScenario({ stations: [group] }).stations[0];

test.each([
  [{ cwMin: 2, cwMax: 1023 }, [3, 6, 12, 24, 48, 96, 192, 384, 768, 1024], 1023],
  [{ cwMin: 16, cwMax: 1024 }, [17, 34, 68, 136, 272, 544, 1025], 1024],
  [{ cwMin: 15, cwMax: 63 }, [16, 32, 64], undefined],
  [{ cwMin: 15, cwMax: 16 }, [16, 17], 16],
  [{ cwMin: 0, cwMax: 0 }, [1], undefined],
  [{ cwMax: 7 }, [8], undefined],
])('%j doubles up to its cap, and parses to itself', (given, windows, cwMax) => {
  const group = groupOf(given);
  expect([group.maxStage, group.cwMax]).toEqual([windows.length - 1, cwMax]);
  expect([...windows, 0].map((_, stage) => windowAt(group, stage))).toEqual([...windows, windows.at(-1)]);
  expect(JSON.stringify(groupOf(group))).toBe(JSON.stringify(group));
});

test('a maxStage that contradicts the cap is refused', () => {
  expect(() => groupOf({ maxStage: 3, cwMax: 1000 })).toThrow('Keep one of them');
});

test('a first window above the cap stays', () => {
  expect(windowAt({ window: 64, maxStage: 2, cwMax: 40 }, 2)).toBe(64);
});

test('the model counts the slots of the capped windows', () => {
  // Windows of 16, 32, 40 and 40 are reached by 1, 1/2, 1/4 and 1/8 of all frames.
  const backoff = { window: 16, maxStage: 2, cwMax: 39 };
  expect(attemptProbability(0.5, backoff, 4)).toBeCloseTo(1.875 / (8.5 + 16.5 / 2 + 20.5 * 0.375), 12);
  expect(attemptProbability(0.5, backoff, Infinity)).toBeCloseTo(2 / (8.5 + 16.5 / 2 + 20.5 / 2), 12);
});

test("a cap shortens a lone station's delay by the slots that it saves", () => {
  const delayMs = (cwMax) =>
    solveModel(parseScenario({ mac: { maxAttempts: 2 }, stations: [{ errorRate: 0.5, cwMax }] }))
      .accessDelayMs;
  // A third of the delivered frames draw a second backoff, from 20 slots in place of 32.
  expect(delayMs(31) - delayMs(19)).toBeCloseTo((6 * 0.009) / 3, 9);
});

test('the game keeps the cap at another window', () => {
  const cell = (window) => parseScenario({ stations: [{ count: 20, window, cwMax: 99 }] });
  const state = new Game(cell(16), () => false).play(40, [54]);
  expect(state.cellThroughputMbps()).toBeCloseTo(solveModel(cell(40)).throughputMbps, 9);
});
