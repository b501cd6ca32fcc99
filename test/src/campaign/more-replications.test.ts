import { rmSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { campaign } from '../../../src/index.js';
import { tempFolder } from '../../support/temp.js';
import { logsIn, read, SHORT, tablesIn } from './support.js';

const temp = tempFolder();
const starts = temp.path('starts');
const counter = temp.write(
  'counter.mjs',
  `import { appendFileSync } from 'node:fs';
   export default { name: 'counter', create: () => appendFileSync(${JSON.stringify(starts)}, '.') };`,
);
const stations = [
  { name: 'a', agents: ['counter'] },
  { count: 3, errorRate: 0.1, traffic: { kind: 'poisson', loadMbps: 9 } },
];
const scenario = { ...SHORT, stations, search: { limitS: 0.3 } };

/** Runs a campaign, and counts the simulations that it starts. */
async function runTo(name, input, replications, set = {}) {
  writeFileSync(starts, '');
  const options = { out: temp.path(name), jobs: 1, pluginFiles: [counter], set: { replications, ...set } };
  const { work } = await campaign({ scenario, sweep: { seed: [1, 2] }, ...input }, options);
  return { simulations: read(starts).length, announced: work.replications };
}
const outputsOf = (name) => [...tablesIn(temp.path(name)), read(temp.path(name), 'report.html')];

it.each([
  ['run', 2],
  ['compare', 4],
  ['search', 2],
])('%s runs only the new replications, and gives the bytes of a fresh campaign', async (task, each) => {
  await runTo(task, { task }, 2);
  await runTo(task, { task }, 3);
  expect(await runTo(task, { task }, 5)).toEqual({ simulations: 2 * each, announced: 2 * each });
  await runTo(`fresh-${task}`, { task }, 5);
  expect(outputsOf(task)).toEqual(outputsOf(`fresh-${task}`));
});

it('does so under a precision too, whether the new floor is below or above what a point took', async () => {
  const input = { precision: { target: '0.01%', maxReplications: 4 } };
  await runTo('precise', input, 2);
  for (const floor of [3, 4]) {
    expect((await runTo('precise', input, floor)).simulations).toBe(0);
    rmSync(temp.path('fresh'), { recursive: true, force: true });
    await runTo('fresh', input, floor);
    expect(outputsOf('precise')).toEqual(outputsOf('fresh'));
  }
});

it('starts over from a damaged checkpoint', async () => {
  await runTo('damaged', {}, 2);
  const [log] = logsIn(temp.path('damaged'));
  writeFileSync(log, read(log).replaceAll('"checkpoint":"', '"checkpoint":"AAAA'));
  expect((await runTo('damaged', {}, 5)).simulations).toBe(10);
  expect(outputsOf('damaged')).toEqual(outputsOf('fresh-run'));
});

it.each([
  [5, { durationS: 0.1 }, 'durationS was 0.05 and is 0.1'],
  [6, { 'stations.a.window': 8 }, 'stations.a.window was not set and is 8'],
  [5, { 'mac.rtsCts': true }, '(mac.rtsCts was not set and is true)'],
  [4, {}, '(replications was 5 and is 4)'],
])('a real change names the key: %i %j', async (replications, set, words) => {
  await expect(runTo('run', {}, replications, set)).rejects.toThrow(words);
});
