import { expect, it } from 'vitest';
import { overridesOf } from '../../../src/cli/options/scenario-command.js';
import { timeFlag } from '../../../src/cli/options/time-flag.js';
import { dcfsim } from '../../support/cli.js';

it.each([
  ['10s', 10],
  ['1.1ms', 0.0011],
  ['250 µs', 0.00025],
  ['1e3ms', 1],
  ['2min', 120],
  ['1.5H', 5400],
])('every flag that takes a time reads %s', async (text, seconds) => {
  expect(timeFlag('--at')(text)).toBe(seconds);
  expect(await overridesOf({ duration: text })).toMatchObject([{ path: 'durationS', value: seconds }]);
});

it('takes a bare number for seconds, and guesses at no unit', () => {
  expect(timeFlag('--at')('1e-3')).toBe(0.001);
  expect(() => timeFlag('--at')('10m')).toThrow('"m" is no unit of time');
  expect(() => timeFlag('--at')('1,5s')).toThrow('decimal comma');
});

it('the help of every command fits 80 columns', async () => {
  const { stdout } = await dcfsim(['--help']);
  const names = stdout
    .split('Commands:')[1]
    .split('\n\n')[0]
    .match(/(?<=^ {2})\w+/gm)!;
  expect(names).toContain('campaign');
  const helps = await Promise.all(names.map(async (name) => (await dcfsim(['help', name])).stdout));
  expect([stdout, ...helps].flatMap((help) => help.split('\n')).filter(({ length }) => length > 80)).toEqual(
    [],
  );
});
