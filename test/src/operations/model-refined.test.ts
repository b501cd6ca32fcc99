import { expect, test } from 'vitest';
import { compareView } from '../../../src/cli/views/compare.js';
import { modelView } from '../../../src/cli/views/model.js';
import { compare, InputError, model } from '../../../src/index.js';
import { solutionNotes } from '../../../src/operations/model-refined.js';
import { PAGES } from '../../../src/report/pages/result-pages.js';
import { dcfsim } from '../../support/cli.js';

const loaded = (loadMbps) => ({
  stations: [{ name: 'users', count: 5, traffic: { kind: 'poisson' as const, loadMbps } }],
});

test("it has none of the Markov model's caveats that are not its own", () => {
  const scenario = { stations: [{ count: 5, window: 8, maxStage: 1, aifsn: 3 }, ...loaded(0.1).stations] };
  expect(model(scenario).notes).toHaveLength(4);
  expect(model(scenario, { refined: true })).toMatchObject({ applies: true, converged: true, notes: [] });
});

test('it says where it does not apply, or did not converge', () => {
  const scenario = { mac: { eifs: true }, stations: [{ count: 2, agents: ['gtft'] }] };
  const { applies, notes } = model(scenario, { refined: true });
  expect([applies, notes[0]]).toEqual([false, expect.stringMatching(/does not apply.*EIFS and agents/)]);
  expect(solutionNotes({ converged: false, residual: 0.1 })).toEqual([
    expect.stringContaining('not converge'),
  ]);
  expect(model(loaded(20), { refined: true }).notes).toEqual([
    expect.stringContaining('saturates the cell'),
    expect.stringContaining('leave out lost frames'),
  ]);
  expect(() => model(scenario, { refined: 'perhaps' as any })).toThrow(InputError);
});

test('its view has the saturating load, the delay and the queue loss', () => {
  const view = modelView(model(loaded(12), { refined: true }), {}).replaceAll('\n', ' ');
  // Five saturated stations share about 30 Mb/s, which is half of this load.
  expect(view).toMatch(
    /saturates at (49|50)\.\d% of the offered load: (5\.9|6\.0)\d+ Mb\/s for each station of users/,
  );
  expect(view).toMatch(/arrival to ACK: \d+(\.\d)? ms Queue loss: (49|50)\.\d%/);
});

test('the command solves it with --refined', async () => {
  const { stdout } = await dcfsim(['model', 'examples/cell.yaml', '--refined', '--json']);
  const result = JSON.parse(stdout);
  expect(result).toEqual(model(result.scenario, { refined: true }));
});

test('compare leads with the distance from each model', async () => {
  const result = await compare({ durationS: 2, stations: [{ count: 50, window: 32, maxStage: 0 }] });
  const { refined, standard, refinedGap, gaps, explanation } = result;
  expect(refined).toEqual(model(result.scenario, { refined: true }));
  expect(refinedGap!.percent).toBeCloseTo(
    100 * (standard.throughputMbps.mean / refined.throughputMbps - 1),
    9,
  );
  expect(Math.abs(refinedGap!.percent)).toBeLessThan(gaps!.total.percent / 10);
  expect(explanation[0]).toMatch(
    /refined model by [+-]\d\.\d ± \d\.\d%.*Markov model by \+4\d\.\d ± \d\.\d%/,
  );
  expect(compareView(result, {})).toMatch(/In throughput[^]*^refined model +\d/m);
});

test('under load, compare has the delays too', async () => {
  const result = await compare({ durationS: 2, ...loaded(2) });
  const { refined, standard, refinedDelayGap } = result;
  expect(refinedDelayGap!.percent).toBeCloseTo(100 * (standard.delayMs!.mean / refined.delayMs! - 1), 9);
  const { html, figures } = PAGES.compare(result, { plugins: [] });
  expect(figures.map(({ name }) => name)).toContain('delay-from-arrival');
  expect(String(figures[0].svg)).toContain('Refined model');
  expect(html).toContain('the channel saturates at');
});
