import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { linkOf } from '../../../models/link.js';
import { attemptProbability } from '../../../models/markov/attempt-probability.js';
import { slotDurations } from '../../../models/markov/slot-durations.js';
import { Phy } from '../../../models/phy.js';
import { sum } from '../../../models/statistics.js';
import { InputError } from '../../../src/errors.js';
import { gameScenario } from '../../../src/operations/game.js';
import { modelScenario } from '../../../src/operations/model.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const play = (input) => gameScenario(parseScenario(input));
const continuous = (stations) => play({ phy: 'continuous', mac: { maxAttempts: 'unlimited' }, stations });
const modelAt = (scenario, window, rates) =>
  modelScenario({
    ...scenario,
    stations: scenario.stations.map((group, i) => ({ ...group, window, rateMbps: rates[i] })),
  });

const references = readFileSync(new URL('../../reference/game.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(references)('$name agrees with an independent solver', (reference) => {
  const result = play(reference.scenario);
  for (const key of ['equilibrium', 'optimum', 'fairOptimum']) {
    const [ours, theirs] = [result[key], reference[key]];
    expect(Math.abs(ours.throughputMbps / theirs.throughputMbps - 1)).toBeLessThan(0.001);
    // Any hopeless rate silences a group, so that optimum is not unique.
    if (key === 'optimum' && theirs.ratesMbps.length > 1) continue;
    expect(Math.abs(ours.window - theirs.window)).toBeLessThanOrEqual(Math.max(1, 0.02 * theirs.window));
    theirs.ratesMbps.forEach((rate, i) => expect(Math.abs(ours.ratesMbps[i] / rate - 1)).toBeLessThan(0.005));
  }
  const price = (key) => reference[key].throughputMbps / reference.equilibrium.throughputMbps;
  expect(result.priceOfAnarchy).toBeCloseTo(price('optimum'), 3);
  expect(result.fairPriceOfAnarchy).toBeCloseTo(price('fairOptimum'), 3);
  expect(result.notes.join().includes('silences')).toBe(price('optimum') > 1.5);
});

/** One station's throughput at a rate, from a list of all sets of senders. Each group is one station. */
function deviation({ scenario, equilibrium }, taus, own, rateMbps) {
  const phy = new Phy(scenario.phy);
  const rates = equilibrium.ratesMbps.with(own, rateMbps);
  const links = scenario.stations.map((group, i) => linkOf(phy, { ...group, rateMbps: rates[i] }, group));
  const slots = links.map((link) => slotDurations(phy, { ...link, rts: scenario.mac.rtsCts }));
  const success = taus.reduce((all, tau, i) => all * (i === own ? 1 - links[i].errorRate : 1 - tau), 1);
  const backoff = { ...scenario.stations[own], window: equilibrium.window };
  const sends = taus.with(own, attemptProbability(1 - success, backoff, scenario.mac.maxAttempts));
  let slotNs = 0;
  for (let set = 0; set < 2 ** taus.length; set++) {
    const senders = slots.filter((_, i) => set & (1 << i));
    const lengthsNs = senders.map((slot) => (senders.length === 1 ? slot.aloneNs : slot.collisionNs));
    slotNs +=
      Math.max(phy.slotNs, ...lengthsNs) *
      sends.reduce((all, tau, i) => all * (set & (1 << i) ? tau : 1 - tau), 1);
  }
  return (1000 * sends[own] * success * links[own].payloadBits) / slotNs;
}

describe.each([
  ['802.11a', false, { payloadBytes: 1500 }, [9, 16, 22.5]],
  ['802.11a', true, { airtimeUs: 1000 }, [7, 13.3, 21.2]],
  ['802.11b', false, { payloadBytes: 1000 }, [1, 3.8, 6.5]],
  ['continuous', false, { payloadBytes: 1500 }, [12, 12, 18]],
  ['continuous', true, { airtimeUs: 2000 }, [8, 15, 40]],
])('on %s with RTS/CTS %s and %o', (phy, rtsCts, frame, snrs) => {
  const result = play({
    phy,
    mac: { rtsCts },
    stations: snrs.map((snrDb) => ({ count: 1, snrDb, ...frame })),
  });
  const { scenario, equilibrium, optimum, fairOptimum } = result;
  const listed = new Phy(phy).ratesMbps;

  test('no station gains from another rate', () => {
    const taus = modelAt(scenario, equilibrium.window, equilibrium.ratesMbps).groups.map(({ tau }) => tau);
    const rates = listed ?? Array.from({ length: 2001 }, (_, step) => 100 ** (step / 2000));
    snrs.forEach((_, own) => {
      const best = Math.max(...rates.map((rate) => deviation(result, taus, own, rate)));
      expect(best / equilibrium.stationThroughputsMbps[own]).toBeLessThan(1 + 1e-5);
      expect(best / equilibrium.stationThroughputsMbps[own]).toBeGreaterThan(0.999);
    });
  });

  test('no choice on a grid beats the optima', () => {
    const choices = snrs.map(
      (_, i) => listed ?? [0.97, 1, 1.03].map((x) => Math.min(100, x * fairOptimum.ratesMbps[i])).concat(100),
    );
    const profiles = choices.reduce(
      (all, own) => all.flatMap((rates) => own.map((rate) => [...rates, rate])),
      [[]],
    );
    const cells = [1, 2, 4, 8, 12, 16, 24, 32, 48, 64].flatMap((window) =>
      profiles.map((rates) => modelAt(scenario, window, rates)),
    );
    const logSum = (throughputs) => sum(throughputs.map(Math.log));
    expect(Math.max(...cells.map((cell) => cell.throughputMbps))).toBeLessThan(
      optimum.throughputMbps * (1 + 1e-5),
    );
    expect(
      Math.max(...cells.map((cell) => logSum(cell.groups.map((group) => group.throughputMbps)))),
    ).toBeLessThan(logSum(fairOptimum.groupThroughputsMbps) + 1e-5);
    expect(modelAt(scenario, optimum.window, optimum.ratesMbps).throughputMbps).toBeCloseTo(
      optimum.throughputMbps,
      3,
    );
  });
});

test("like stations' equilibria run from 1 to W*, at the curve's peak", () => {
  const result = continuous([{ count: 12, snrDb: 15, window: 231 }]);
  expect(result.windowEquilibria).toEqual([[1, 231]]);
  expect(result.stations.map(({ records }) => records)).toEqual(Array(12).fill([[1, 231]]));
  expect(result.curve.toSorted((a, b) => b.throughputMbps - a.throughputMbps)[0].window).toBe(231);
  expect(result.rateEquilibrium.ratesMbps[0]).toBeCloseTo(7.709, 3);
});

test('stations that draw their SNR each take their own rate', () => {
  const { stations, equilibrium } = continuous([{ count: 8, snrDb: { uniform: [5, 25] } }]);
  const order = (values) => [...values.keys()].sort((a, b) => values[a] - values[b]);
  expect(order(equilibrium.stationRatesMbps)).toEqual(order(stations.map(({ snrDb }) => snrDb)));
  expect(equilibrium.ratesMbps[0]).toBeCloseTo(sum(equilibrium.stationRatesMbps) / 8, 10);
});

test("the model's capture effect at W = 2 does not decide a game of two", () => {
  const result = continuous([
    { count: 1, snrDb: 24 },
    { count: 1, snrDb: 8 },
  ]);
  expect(Math.abs(result.equilibrium.window - 28)).toBeLessThanOrEqual(1);
  expect(result.notes.join()).toContain('discount');
});

test('a note tells when listed rates hold W* far below the peak', () => {
  const stations = [{ count: 8, snrDb: { uniform: [0, 9] } }];
  const result = play({ phy: '802.11b', mac: { rtsCts: true }, stations });
  expect(result.notes.join()).toContain('that is no equilibrium');
});

test('one station takes window 1 and loses nothing by selfishness', () => {
  const result = continuous([{ count: 1, snrDb: 15 }]);
  expect(result.windowEquilibria).toEqual([[1, 1]]);
  expect(result.priceOfAnarchy).toBeCloseTo(1, 8);
});

test('with a fixed error rate the highest rate is best', () => {
  expect(play({ stations: [{ count: 5, errorRate: 0.2, rateMbps: 6 }] }).equilibrium.ratesMbps).toEqual([54]);
});

test('stations that get nothing through are named, and leave the figures finite', () => {
  const some = continuous([
    { name: 'far', count: 1, snrDb: -10 },
    { count: 6, snrDb: 15 },
  ]);
  expect(some.notes.join()).toContain('"far-0"');
  expect(some.fairOptimum.ratesMbps[1]).toBeCloseTo(8.23, 1);
  const all = continuous([{ count: 3, snrDb: -10 }]);
  expect([all.equilibrium.throughputMbps, all.priceOfAnarchy]).toEqual([0, 1]);
  expect(JSON.stringify([some, all])).not.toContain('null');
});

test('W* stays linear in a large cell', () => {
  // The reference has 433 at 22 stations and 534 at 27.
  const { window } = continuous([{ count: 1000, snrDb: 15 }]).equilibrium;
  expect(window / (534 + (973 * 101) / 5)).toBeCloseTo(1, 2);
});

test('too many kinds of station are refused', () => {
  expect(() => continuous([{ count: 301, snrDb: { uniform: [5, 25] } }])).toThrow(InputError);
});
