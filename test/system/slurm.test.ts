import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { loggedLines, MOODY, read, SWEEP, tablesIn, untilExists } from '../src/campaign/support.js';
import { dcfsimJson, startDcfsim } from '../support/cli.js';
import { tempFolder } from '../support/temp.js';
import { startSlurm } from './slurm-cluster.js';

const MAX_ARRAY_SIZE = 3;

const temp = tempFolder();
const local = [
  'campaign',
  temp.write('sweep.json', JSON.stringify(SWEEP)),
  '--plugin',
  temp.write("it's $a.mjs", MOODY),
];
let slurm: Awaited<ReturnType<typeof startSlurm>>;
let expected: string[];

vi.setConfig({ testTimeout: 180_000 });

const start = (out: string, args: string[] = [], env = {}) =>
  startDcfsim([...local, '--out', out, '--slurm', '--json', ...args], {
    cwd: temp.root,
    env: { ...slurm.env, ...env },
  });

const jobFolders = (out: string) =>
  readdirSync(temp.path(out, 'slurm')).map((name) => temp.path(out, 'slurm', name));
const queued = () => slurm.command('squeue', '--noheader', '--format=%F');
const untilQueued = () => vi.waitUntil(queued, { timeout: 30_000, interval: 200 });

beforeAll(async () => {
  slurm = await startSlurm(MAX_ARRAY_SIZE);
  await dcfsimJson([...local, '--out', temp.path('local'), '--jobs', '1']);
  expected = tablesIn(temp.path('local'));
});
afterAll(() => slurm?.stop());

it.each([
  [`a b 'c' "d" $HOME $(touch ran) \`touch ran\` 50%a %%`, ['task-0.log', 'task-1.log', 'task-2.log']],
  ['back\\slash %j', ['tasks.log']],
])('gives the bytes of a local run in the folder %s, within the array limit', async (out, logs) => {
  const { status, stderr } = await start(out, ['--tasks', '10', '--', '--comment', 'two $words']).done;
  expect([status, stderr]).toEqual([0, expect.stringMatching(/allows 3 tasks[^]*Points: 12; tasks: 3/)]);
  expect(tablesIn(temp.path(out))).toEqual(expected);
  expect(loggedLines(temp.path(out))).toHaveLength(12);
  const [job] = jobFolders(out);
  expect(readdirSync(job).filter((name) => name.endsWith('.log'))).toEqual(logs);
  expect(read(job, logs[0])).toContain('Task 0: 4 of 4 points done.');
  expect(existsSync(temp.path('ran'))).toBe(false);
  expect(slurm.command('scontrol', 'show', 'job', /job (\d+)/.exec(stderr)![1])).toContain(
    'Comment=two $words',
  );

  expect(JSON.parse((await start(out).done).stdout).work.points).toBe(0);
  expect(jobFolders(out)).toHaveLength(1);
});

it("passes on sbatch's refusal", async () => {
  const { status, stderr } = await start('refused', ['--', '--partition=nowhere']).done;
  expect([status, stderr]).toEqual([1, expect.stringMatching(/did not take the job[^]*invalid partition/i)]);
});

it('passes on the answer to --test-only, and submits nothing', async () => {
  const { status, stderr } = await start('tested', ['--', '--test-only']).done;
  expect([status, stderr, queued()]).toEqual([0, expect.stringContaining('to start at'), '']);
  expect(existsSync(temp.path('tested'))).toBe(false);
  expect((await start('tested', ['--', '--test-only', '--partition=nowhere']).done).status).toBe(1);
});

it('loads TypeScript in its tasks, and adds replications to stored points', async () => {
  const plugin = ['--plugin', temp.write('idle.ts', 'export default { name: "idle", create(): void {} };')];
  expect((await start('grown', plugin).done).status).toBe(0);
  const more = [...plugin, '--replications', '4'];
  expect(JSON.parse((await start('grown', more).done).stdout).work.replications).toBe(24);
  await dcfsimJson([...local, '--out', temp.path('fresh'), ...more]);
  expect(tablesIn(temp.path('grown'))).toEqual(tablesIn(temp.path('fresh')));
});

it('gathers what a cancelled job left, and submits only the rest next time', async () => {
  const gate = temp.path('gate');
  const { done } = start('cancelled', ['--tasks', '1'], { GATE: gate });
  await untilExists(gate);
  slurm.command('scancel', queued());
  const { status, stdout, stderr } = await done;
  const first = JSON.parse(stdout);
  expect([status, stderr]).toEqual([1, expect.stringContaining('is missing')]);
  expect(first.done).toBeGreaterThan(0);

  const second = await start('cancelled', ['--jobs', '2', '--tasks', '1']).done;
  expect([second.status, second.stderr]).toEqual([0, expect.stringContaining(`Points: ${first.missing};`)]);
  expect(loggedLines(temp.path('cancelled'))).toHaveLength(12);
  expect(tablesIn(temp.path('cancelled'))).toEqual(expected);
});

it('leaves the job running on Ctrl-C, and waits for it again rather than submit another', async () => {
  const says = (child: ReturnType<typeof start>['child'], words: string) =>
    new Promise((resolve) =>
      child.stderr!.on('data', (text: string) => text.includes(words) && resolve(text)),
    );
  const first = start('left', ['--tasks', '1', '--', '--hold']);
  await says(first.child, 'Submitted');
  first.child.kill('SIGINT');
  const id = await untilQueued();
  expect(await first.done).toMatchObject({
    status: 130,
    stderr: expect.stringContaining(`scancel ${id} stops it`),
  });

  const second = start('left');
  await says(second.child, `Waiting for Slurm job ${id}`);
  slurm.command('scontrol', 'release', id);
  expect((await second.done).status).toBe(0);
  expect(jobFolders('left')).toHaveLength(1);
  expect(tablesIn(join(temp.root, 'left'))).toEqual(expected);
});
