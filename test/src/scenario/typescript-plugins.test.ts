import { expect, it } from 'vitest';
import { rowsOf, SHORT } from '../campaign/support.js';
import { dcfsim, dcfsimJson } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';

const temp = tempFolder();
const RULE = 'export enum Size { Wide = 60 }';
temp.write('rule.ts', RULE);
temp.write('more.ts', 'export const more: number = 4;');
const plugin = temp.write(
  'wide.ts',
  `import type { AgentDefinition } from 'dcfsim';
   import { Size } from './rule.js';
   import { more } from './more.ts';
   export default { name: 'wide', create: (radio) => radio.set({ window: Size.Wide + more }) } satisfies AgentDefinition;`,
);
const scenario = { ...SHORT, stations: [{ agents: ['wide'] }] };
const stdin = JSON.stringify(scenario);

it('loads TypeScript with its imports, and a file given twice once', async () => {
  const { stations } = await dcfsimJson(['run', '-', '--plugin', plugin, '--plugin', plugin], { stdin });
  expect(stations[0].final.window).toBe(64);
});

it('loads it in workers, and notices a change in what it imports', async () => {
  const args = ['campaign', '-', '--out', temp.path('out'), '--plugin', plugin];
  const options = { stdin: JSON.stringify({ scenario }) };
  await dcfsimJson(args, options);
  expect(rowsOf(temp.path('out'), 'stations.csv')[0].finalWindow).toBe('64');
  temp.write('rule.ts', RULE.replace('60', '61'));
  expect((await dcfsim(args, options)).stderr).toContain('other plug-in code');
});

it('names the line of a syntax error', async () => {
  const broken = temp.write('broken.ts', '\nconst a: = 1;');
  const { status, stderr } = await dcfsim(['run', '-', '--plugin', broken], { stdin });
  expect([status, stderr]).toEqual([2, expect.stringContaining('broken.ts:2')]);
});
