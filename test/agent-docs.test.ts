import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dcfsim, dcfsimJson, ROOT } from './support/cli.js';
import { tempFolder } from './support/temp.js';

const temp = tempFolder();
const read = (path: string) => readFileSync(`${ROOT}/${path}`, 'utf8');
const page = read('docs/writing-an-agent.md');

it('the first agent of the page is the example plug-in', () => {
  const [, code] = /```js\n(.*?)```/s.exec(page)!;
  expect(read('examples/plugins/idle-sense.mjs').replace(/^\/\*\*.*?\*\/\n/s, '')).toBe(code);
});

it("the page's hook writes notes, which reach the trace and not the results", async () => {
  const [, name, code] = /`(\S+)`:\n\n```js\n(export.*?)```/s.exec(page)!;
  const trace = temp.path('alarm.jsonl');
  const flags = ['--plugin', temp.write(name, code), '--trace', trace];
  const stdin = '{ durationS: 0.1, warmupS: 0, replications: 1, stations: [{ count: 10, agents: [alarm] }] }';
  const reason = 'three failures in a row';
  expect(JSON.stringify(await dcfsimJson(['run', '-', ...flags], { stdin }))).not.toContain(reason);
  expect((await dcfsim(['replay', trace, '--type', 'note'])).stdout).toContain(reason);
});

it('the page names every member of the agent interface', () => {
  const source = read('sim/agent.ts').replace(/\/\*\*.*?\*\//gs, '');
  const members = [...source.matchAll(/readonly (\w+)\??:|^ {2}(\w+)\??\(/gm)].map(([, a, b]) => a ?? b);
  const code = [...page.replace(/```.*?```/gs, '').matchAll(/`(.+?)`/g)].map(([, span]) => span);
  const named = new Set([...code.join(' ').split(/\W+/), 'options']);
  expect(members).toEqual(expect.arrayContaining(['retriedLogSlots', 'drawBackoff']));
  expect(members.filter((member) => !named.has(member))).toEqual([]);
});
