import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { explain } from '../../../src/operations/compare-explanation.js';
import { gapsOf } from '../../../src/operations/compare-gaps.js';
import { compareScenario } from '../../../src/operations/compare.js';
import { modelScenario } from '../../../src/operations/model.js';
import { runScenario } from '../../../src/operations/run.js';
import { parseScenario } from '../../../src/scenario/parse-scenario.js';

const short = (input) => parseScenario({ durationS: 2, stations: [{ count: 5 }], ...input });

test('each part is what its own operation gives, whatever timing the scenario has', async () => {
  const slotted = short({ mac: { timing: 'slotted' } });
  const result = await compareScenario(slotted);
  expect(result.model).toEqual(modelScenario(slotted));
  expect(result.slotted).toEqual(await runScenario(slotted));
  expect(result.standard).toEqual(await runScenario(short({})));
  expect(result).not.toHaveProperty('tolerance');
});

test('the slotted run drops hidden stations and EIFS, and says so', async () => {
  const stations = [
    { name: 'a', count: 2, hiddenFrom: ['b'] },
    { name: 'b', count: 2 },
  ];
  const result = await compareScenario(short({ mac: { eifs: true }, stations }));
  expect(parseScenario(result.slotted.scenario)).toEqual(result.slotted.scenario);
  expect(result.gaps.timing.percent).toBeLessThan(-10);
  expect(result.notes.join()).toContain('The slotted run leaves out hidden stations and EIFS');
  expect(result.explanation.at(-1)).toContain('hidden stations and EIFS');
});

test('the tolerance applies to slotted against model', async () => {
  const scenario = short({ stations: [{ count: 50, window: 32, maxStage: 0 }] });
  const loose = await compareScenario(scenario, { tolerancePercent: 3 });
  expect(loose.gaps.total.percent).toBeGreaterThan(30);
  expect(loose.tolerance).toEqual({ percent: 3, passed: true });
  expect((await compareScenario(scenario, { tolerancePercent: 0 })).tolerance.passed).toBe(false);
  await expect(compareScenario(scenario, { tolerancePercent: -1 })).rejects.toThrow(InputError);
});

test('a cell with no throughput has no gaps, and passes', async () => {
  const result = await compareScenario(short({ stations: [{ count: 2, errorRate: 1 }] }), {
    tolerancePercent: 1,
  });
  expect(result).not.toHaveProperty('gaps');
  expect(result.tolerance.passed).toBe(true);
});

test('progress spans both runs, and both may grow', async () => {
  const shares = [];
  const result = await compareScenario(short({ replications: 2 }), {
    onProgress: (share) => shares.push(share),
    wantsMore: (_, replications) => replications < 4,
  });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares).toEqual(expect.arrayContaining([0.5, 1]));
  expect([result.slotted.scenario.replications, result.standard.scenario.replications]).toEqual([4, 4]);
});

describe('gaps', () => {
  const gaps = (slotted, standard, ci95) =>
    gapsOf({ model: 50, slotted: { mean: slotted, ci95 }, standard: { mean: standard, ci95 } });

  test('are shares of the model, and add up', () => {
    expect(gaps(50.5, 48, 1)).toEqual({
      decoupling: { percent: 1, ci95Percent: 2, withinNoise: true },
      timing: { percent: -5, ci95Percent: expect.closeTo(2 * Math.SQRT2, 10), withinNoise: false },
      total: { percent: -4, ci95Percent: 2, withinNoise: false },
    });
  });

  test.each([
    [50, 45, 0.1, 'larger part comes from the simpler timing'],
    [55, 54, 0.1, 'larger part comes from the decoupling assumption. They pull opposite ways'],
    [51, 52, 0.1, 'cannot tell which'],
    [50.1, 50, 1, 'Neither part'],
    [50, 45, null, 'One replication'],
  ])('of %f and %f ± %s against 50 read "%s"', (slotted, standard, ci95, words) => {
    expect(explain(gaps(slotted, standard, ci95), { slotted: [], standard: [] }).at(-1)).toContain(words);
  });
});
