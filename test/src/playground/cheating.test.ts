import { expect, it } from 'vitest';
import { runScenario } from '../../../src/operations/run.js';
import { check } from '../../../src/playground/sketch/sketch.js';
import { cheatersOf } from '../../../src/playground/worker/cheaters.js';
import { timelineOf } from '../../../src/playground/worker/timeline.js';
import { verdictOf } from '../../../src/playground/worker/verdict.js';

const cell = (groups: string, top = '') =>
  check({ text: `warmupS: 0\ndurationS: 0.3\n${top}\nstations: [${groups}]`, task: 'run' }).scenario!;
const withB = (keys: string, top = '') => cell(`{ name: a, count: 3 }, { name: b, ${keys} }`, top);
const script = (change: string) => `agents: [{ kind: script, changes: [{ atS: 1, ${change} }] }]`;

it.each([
  ['agents: [arf, skewed]', 'agents: [arf]'],
  [script('window: 4'), 'agents: []'],
  [script('extraDurationUs: 500'), 'agents: []'],
  ['window: 4, cwMax: 100, rateMbps: 6', 'rateMbps: 6'],
  ['maxStage: 0', 'count: 1'],
  ['aifsn: 1, txopUs: 3008', 'count: 1'],
])('a group with %s cheats, and complies with %s', (cheat, complying) =>
  expect(cheatersOf(withB(cheat))).toEqual({
    cheaters: [expect.objectContaining({ name: 'b' })],
    complying: withB(complying),
  }),
);

it.each([
  script('window: 64'),
  script('rateMbps: 6'),
  'window: 1024, maxStage: 0',
  'accessCategory: voice',
  'window: 4, to: a',
  'agents: [gtft]',
])('a group with %s does not cheat', (keys) => expect(cheatersOf(withB(keys)).cheaters).toEqual([]));

async function verdictOn(scenario: ReturnType<typeof cell>) {
  const { cheaters, complying } = cheatersOf(scenario);
  return verdictOf(await runScenario(scenario), await runScenario(complying), cheaters);
}

it("gives a deviator's throughput and the others', beside those of the cell as given", async () => {
  const scenario = cell('{ name: a, count: 3 }', 'deviator: { station: a-1, agents: [small-window] }');
  const [cheating, complying] = [
    await runScenario(scenario),
    await runScenario(cell('{ name: a, count: 3 }')),
  ].map(({ stations }) => stations.map(({ throughputMbps }) => throughputMbps.mean));
  const { answer, figures } = await verdictOn(scenario);
  expect(answer).toBe('Cheating pays.');
  expect(Array.from(figures.matchAll(/([\d.]+)( ± [\d.]+)? Mb\/s/g), ([, mean]) => Number(mean))).toEqual(
    [cheating[1], complying[1], (cheating[0] + cheating[2]) / 2, (complying[0] + complying[2]) / 2].map(
      (mbps) => expect.closeTo(mbps, 0.9),
    ),
  );
});

it.each([
  // Two stations that never back off collide for ever.
  ['Cheating does not pay.', cell('{ count: 2, agents: [{ kind: no-backoff, maxStage: 0 }] }')],
  // The run ends before the script acts.
  ['Cheating makes no clear gain.', withB(script('window: 4'))],
  ['One replication cannot tell whether cheating pays.', withB('window: 4', 'replications: 1')],
])('answers: %s', async (answer, scenario) => expect((await verdictOn(scenario)).answer).toBe(answer));

it('opens the timeline on a withheld ACK, within the first quarter that a phone shows', async () => {
  const scenario = cell(
    '{ name: ap, traffic: none, agents: [police] }, { count: 2, to: ap }, { name: cheat, to: ap, window: 2 }',
  );
  const job = {
    scenario: { ...scenario, durationS: 2 },
    task: 'run',
    fromNs: undefined,
    needsResult: true,
  } as const;
  const { scene, marks } = await timelineOf(job, new AbortController().signal);
  const withheld = marks.find((mark) => /withh[eo]ld/.test(JSON.stringify(mark)))!;
  expect(scene.lanes[withheld.lane]).toBe('cheat-0');
  expect(withheld.toNs - scene.fromNs).toBeLessThan((scene.openToNs - scene.fromNs) / 4);
});
