import { expect, test } from 'vitest';
import { Game, payoffsOf } from '../../../models/game/game.js';
import { rateEquilibrium } from '../../../models/game/rate-equilibrium.js';
import { windowEquilibria } from '../../../models/game/records.js';
import { refinedEquilibrium, throughputAtWindow } from '../../../models/game/refined-equilibrium.js';
import { WindowScan } from '../../../models/game/window-scan.js';
import { solveModel } from '../../../models/markov/solve-model.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

test.each([
  { phy: '802.11a', stations: [{ count: 12, snrDb: { uniform: [5, 25] } }] },
  { phy: '802.11b', mac: { rtsCts: true }, stations: [{ count: 8, snrDb: { uniform: [0, 9] } }] },
  { phy: 'continuous', stations: [{ count: 6, payloadBytes: 1500, snrDb: { uniform: [5, 25] } }] },
])('on $phy the scan finds the records that trying every window finds', (input) => {
  const game = new Game(parseScenario(input));
  const windows = Array.from({ length: 500 }, (_, index) => index + 1);
  const payoffs = windows.map((window) => payoffsOf(rateEquilibrium(game, window)));
  const byPlayer = game.players.map((_, index) => payoffs.map((row) => row[index]));
  expect(new WindowScan(game).solution).toEqual(windowEquilibria(windows, byPlayer));
});

const twelve = parseScenario({
  phy: 'continuous',
  mac: { maxAttempts: 'unlimited' },
  stations: [{ count: 12, snrDb: 15, window: 100, rateMbps: 5 }],
});

test('the refined equilibrium has the highest throughput of like stations', () => {
  const { window, throughputMbps } = refinedEquilibrium(twelve);
  expect(window).toBe(231);
  expect(throughputAtWindow(twelve, 231)).toBe(throughputMbps);
  expect(throughputAtWindow(twelve, 230)).toBeLessThan(throughputMbps);
  expect(throughputAtWindow(twelve, 232)).toBeLessThan(throughputMbps);
});

test('groups that do not adapt keep their rate', () => {
  expect(throughputAtWindow(twelve, 100, () => false)).toBeCloseTo(solveModel(twelve).throughputMbps, 12);
  expect(refinedEquilibrium(twelve, () => false).throughputMbps).toBeLessThan(5);
});
