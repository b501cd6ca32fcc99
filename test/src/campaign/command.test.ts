import { chmodSync, readdirSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { campaign, WorkError } from '../../../src/index.js';
import { dcfsim } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';

const temp = tempFolder();
const input = { scenario: { stations: [{ name: 'a' }] }, sweep: { 'stations.a.count': [2, 3] } };
const file = temp.write('c.json', JSON.stringify(input));

afterEach(() => vi.unstubAllEnvs());

it('counts the work in a dry run, with the flags of a scenario applied', async () => {
  const flags = ['--duration', '4', '--replications', '3', '--seed', '9', '--set', 'warmupS=0.5'];
  const { status, stdout } = await dcfsim(['campaign', file, '--dry-run', ...flags]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining('2 points, with at least 6 replications and 27 simulated'),
  ]);
});

it.each([
  [['--shard', '3/3'], /from 0 to N-1/],
  [['other.yaml'], /one argument too many/],
])('exits with 2 on %j', async (args, message) => {
  expect(await dcfsim(['campaign', file, ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

it.each([
  [{ out: '' }, /--out: missing/],
  [{ jobs: 0 }, /--jobs: 0 is too small/],
  [{ shard: { index: 2, count: 2 } }, /I counts from 0/],
  [{ shard: { index: 0, count: 2 }, slurm: {} }, /one of the two/],
  [{ slurm: { sbatch: ['--time=1', '--array=1-5'] } }, /--tasks N/],
])('refuses the options %j', async (options, message) => {
  await expect(campaign(input, { ...options, dryRun: true })).rejects.toThrow(message);
});

it('says so if there is no sbatch', async () => {
  vi.stubEnv('PATH', temp.path('nothing'));
  const work = campaign(input, { out: temp.path('none'), slurm: {} });
  await expect(work).rejects.toThrow(WorkError);
  await expect(work).rejects.toThrow(/sbatch: it is not on the PATH/);
});

it.skipIf(process.platform === 'win32').each([
  ['MaxArraySize = 1001', '<--wait><--array=0-1></'],
  ['MaxArraySize = 1001\nSchedulerParameters = max_array_tasks=1', '<--wait><--array=0-0></'],
  ['MaxArraySize = 0', '<--wait></'],
])("keeps to %j, and passes on sbatch's refusal", async (config, words) => {
  chmodSync(temp.write('bin/scontrol', `#!/bin/sh\necho '${config}'\n`), 0o755);
  chmodSync(temp.write('bin/sbatch', '#!/bin/sh\nprintf "<%s>" "$@" >&2\nexit 1\n'), 0o755);
  vi.stubEnv('PATH', temp.path('bin'));
  const work = campaign(input, { out: temp.path('refused'), slurm: { sbatch: ['--comment', 'a $b'] } });
  await expect(work).rejects.toThrow(/sbatch did not take the job/);
  await expect(work).rejects.toThrow(`<--comment><a $b><--parsable>${words}`);
  expect(readdirSync(temp.path('refused/slurm'))).toEqual([]);
});
