import { expect, test } from 'vitest';
import { scenarioNotes } from '../../../src/operations/scenario-notes.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const notesOf = (scenario) => scenarioNotes(parseScenario({ stations: [{ count: 2 }], ...scenario }));
const farAt = (x, txPowerDbm) => ({ radio: { pathLossExponent: 2 }, stations: [{ at: [x, 0], txPowerDbm }] });

test.each([
  [16, 1024, '"cwMin: 15, cwMax: 1023", or "window: 16, maxStage: 6"'],
  [32, 256, '"cwMin: 31, cwMax: 255", or "window: 32, maxStage: 3"'],
])("a textbook's %i and %i get advice", (cwMin, cwMax, advice) => {
  expect(
    notesOf({
      stations: [
        { cwMin, cwMax },
        { cwMin, cwMax },
      ],
    }),
  ).toEqual([expect.stringContaining(advice)]);
});

test.each([
  {},
  { phy: 'fhss' },
  { stations: [{ cwMin: 2, cwMax: 1023 }] },
  { phy: { propagationUs: 1 } },
  { phy: { timeoutUs: 21 } },
  { phy: { propagationUs: 50, slotUs: 104, timeoutUs: 136 } },
  farAt(300, 30),
  farAt(50_000, 16),
])('%j has no note', (scenario) => {
  expect(notesOf(scenario)).toEqual([]);
});

test.each([
  [{ phy: { propagationUs: 50, timeoutUs: 45 } }, ['timeoutUs to 136', 'slotUs to 104']],
  [{ phy: { propagationUs: 50, timeoutUs: 200 } }, ['slotUs to 104']],
  [{ phy: { base: 'fhss', timeoutUs: 157 } }, ['timeoutUs to 158']],
  [farAt(2990, 40), ['timeoutUs to 56', 'slotUs to 24']],
])('%j says what the round trip needs', (scenario, mends) => {
  expect(notesOf(scenario)).toEqual(mends.map((mend) => expect.stringContaining(mend)));
});
