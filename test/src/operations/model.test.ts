import { expect, test } from 'vitest';
import { modelScenario } from '../../../src/operations/model.js';
import { runScenario } from '../../../src/operations/run.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

test.each([
  ['saturated', { traffic: { kind: 'poisson', loadMbps: 1 } }],
  ['hidden', { hiddenFrom: ['other'] }],
  ['agents', { agents: ['gtft'] }],
  ['leaveS', { leaveS: 5 }],
  ['below 16', { window: 8 }],
  ['fewer than 3 times', { maxStage: 0 }],
  ['No payload', { errorRate: 1, count: 1 }],
])('a note with "%s" names the group', (words, group) => {
  const { notes } = modelScenario(
    parseScenario({
      stations: [
        { name: 'odd', count: 2, ...group },
        { name: 'other', count: 2 },
      ],
    }),
  );
  expect(notes).toEqual([expect.stringContaining(words)]);
  expect(notes[0]).toContain('"odd');
});

test('there is a note for EIFS and for several solutions, and none for a plain cell', () => {
  const notesOf = (input) => modelScenario(parseScenario(input)).notes.join();
  expect(notesOf({ mac: { eifs: true }, stations: [{ count: 2 }] })).toContain('EIFS');
  expect(notesOf({ stations: [{ count: 2, window: 3 }] })).toContain('several solutions');
  expect(notesOf({ stations: [{ count: 2, window: 4 }] })).not.toContain('several solutions');
  expect(notesOf({ stations: [{ count: 1, window: 1 }] })).toBe('');
  expect(notesOf({ stations: [{ count: 10 }] })).toBe('');
});

async function bothWays(stations, mac, durationS = 20) {
  const scenario = parseScenario({ mac: { timing: 'slotted', ...mac }, durationS, stations });
  return { model: modelScenario(scenario), slotted: await runScenario(scenario) };
}

const cells = [false, true].flatMap((rtsCts) =>
  [2, 10, 50].flatMap((count) =>
    [
      { name: 'W = 16, m = 6', stations: [{ count }] },
      { name: 'W = 16, m = 3', stations: [{ count, maxStage: 3 }] },
      { name: 'errors', stations: [{ count, window: 32, maxStage: 5, errorRate: 0.2 }] },
      {
        name: 'unlike groups',
        stations: [
          { count: count / 2, window: 16, snrDb: 22.5 },
          { count: count / 2, window: 64, maxStage: 3, rateMbps: 18, payloadBytes: 700 },
        ],
      },
    ].map((cell) => ({ ...cell, count, rtsCts })),
  ),
);

test.each(cells)(
  'slotted simulation is within 1%: $count stations, $name, RTS/CTS $rtsCts',
  async ({ stations, rtsCts }) => {
    const { model, slotted } = await bothWays(stations, { rtsCts });
    expect(Math.abs(slotted.throughputMbps.mean / model.throughputMbps - 1)).toBeLessThan(0.01);
  },
);

test.each([
  [false, 2],
  [true, 2],
  [false, 'unlimited'],
  [true, 'unlimited'],
])('each figure means what it does in a simulation: RTS/CTS %s, %s attempts', async (rtsCts, maxAttempts) => {
  // A window that never doubles makes stations independent, and the model exact. The exception is the delay under
  // a retry limit: that a frame got through says something about the slots before it.
  const inexact = maxAttempts === 'unlimited' ? undefined : 'accessDelayMs';
  const stations = [
    { count: 4, window: 32, maxStage: 0, errorRate: 0.3 },
    { count: 3, window: 64, maxStage: 0, rateMbps: 12, payloadBytes: 800, errorRate: 0.1 },
  ];
  const { model, slotted } = await bothWays(stations, { rtsCts, maxAttempts }, 100);
  const pairs = [
    [model, slotted, 9],
    [model.groups[0], slotted.groups[0], 9],
    [model.groups[1], slotted.groups[1], 9],
    [model.stations[6], slotted.stations[6], 8],
    [model.timeShares, slotted.timeShares, 5],
  ];
  for (const [analytic, simulated, figures] of pairs) {
    const keys = Object.keys(analytic).filter((key) => simulated[key]?.mean !== undefined);
    expect(keys).toHaveLength(figures);
    for (const key of keys.filter((key) => key !== inexact)) {
      const { mean, ci95 } = simulated[key];
      expect(Math.abs(analytic[key] - mean), key).toBeLessThanOrEqual(0.01 * mean + ci95);
    }
  }
});
