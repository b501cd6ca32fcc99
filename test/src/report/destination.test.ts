import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError, WorkError } from '../../../src/errors.js';
import { checkDestination, writeReport } from '../../../src/report/destination.js';
import { dcfsim } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';

const { path, write } = tempFolder();
const scenario = write('cell.yaml', 'stations: [{ count: 2 }]');
const REPORT = { html: 'page', figures: [{ name: 'one', svg: 'figure' }] };

symlinkSync(scenario, path('soft.html'));
linkSync(scenario, path('hard.html'));
write('linked/notes.txt', '');
symlinkSync(scenario, path('linked/throughput.svg'));

test.each([
  [{ html: scenario }, 'this file is an input'],
  [{ html: path('soft.html') }, 'this file is an input'],
  [{ html: path('hard.html') }, 'this file is an input'],
  [{ html: path('later.jsonl') }, 'two outputs would go to this file'],
  [{ figures: path('linked') }, 'throughput.svg: this file is an input'],
  [{ html: path('absent/page.html') }, 'its folder does not exist'],
  [{ html: path('cell.yaml/page.html') }, 'its folder does not exist'],
  [{ html: path('linked') }, 'this is a folder'],
  [{ figures: scenario }, 'this is a file'],
  [{ html: '--json' }, "stands where an output's path should"],
  [{ figures: '' }, "stands where an output's path should"],
])('refusal %#', (destination, cause) => {
  const check = () => checkDestination(destination, [scenario], [path('later.jsonl')]);
  expect(check).toThrow(InputError);
  expect(check).toThrow(cause);
});

test('the folder is made, a link stays a link, and no scratch file is left', () => {
  const destination = { html: path('link.html'), figures: path('new/figures') };
  symlinkSync(write('real.html', 'old'), destination.html);
  checkDestination(destination, [], []);
  writeReport(destination, REPORT);
  expect(lstatSync(destination.html).isSymbolicLink()).toBe(true);
  expect(readFileSync(path('real.html'), 'utf8')).toBe('page');
  expect(readdirSync(destination.figures)).toEqual(['one.svg']);
});

test('a write that fails later is work not done', () => {
  expect(() => writeReport({ html: path('gone/page.html') }, REPORT)).toThrow(WorkError);
});

test('the command refuses a bad path before a run that would take hours', async () => {
  const { status, stderr } = await dcfsim(['run', scenario, '--duration', '8000000', '--html', scenario]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('this file is an input')]);
  expect(readFileSync(scenario, 'utf8')).toBe('stations: [{ count: 2 }]');
});
