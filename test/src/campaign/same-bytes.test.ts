import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { gather } from '../../../src/campaign/gather/gather.js';
import { readManifest } from '../../../src/campaign/store/manifest.js';
import { PointIndex } from '../../../src/campaign/store/point-index.js';
import { campaign, report } from '../../../src/index.js';
import { dcfsim, MAIN, startDcfsim } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';
import { loggedLines, logsIn, MOODY, read, rowsOf, SWEEP, tablesIn, untilExists } from './support.js';

const temp = tempFolder();
const file = temp.write('sweep.json', JSON.stringify(SWEEP));
const plugin = temp.write('moody.mjs', MOODY);
const argsFor = (out: string) => ['campaign', file, '--plugin', plugin, '--out', out, '--jobs', '1'];
const runIn = (out: string, more = {}) => campaign(file, { out, jobs: 1, pluginFiles: [plugin], ...more });
let expected: string[];

beforeAll(async () => {
  await runIn(temp.path('one'));
  expected = tablesIn(temp.path('one'));
});

it('has its rows in sweep order', () => {
  const rows = rowsOf(temp.path('one')).map(
    (row) => `${row['stations.a.count']} ${row['stations.a.window']} ${row.seed}`,
  );
  expect(rows).toEqual(
    ['2 16', '4 64', '9 32'].flatMap((start) => [1, 2, 3, 4].map((seed) => `${start} ${seed}`)),
  );
});

it('is the same with 2 jobs', async () => {
  await runIn(temp.path('two'), { jobs: 2 });
  expect(tablesIn(temp.path('two'))).toEqual(expected);
  expect(read(temp.path('two'), 'report.html')).toBe(read(temp.path('one'), 'report.html'));
});

it('is the same with 3 shards at once, which share no point and write no table', async () => {
  const out = temp.path('shards');
  const ends = await Promise.all(
    [0, 1, 2].map((index) => dcfsim([...argsFor(out), '--shard', `${index}/3`, '--json'])),
  );
  expect(ends.map(({ status, stdout }) => [status, JSON.parse(stdout).done])).toEqual(Array(3).fill([0, 4]));
  expect(loggedLines(out)).toHaveLength(12);
  expect(existsSync(join(out, 'results.csv'))).toBe(false);
  expect(await report(out)).toMatchObject({ done: 12, missing: 0 });
  expect(tablesIn(out)).toEqual(expected);
});

it('is the same when two campaigns run on one folder at once', async () => {
  await Promise.all([runIn(temp.path('both')), runIn(temp.path('both'))]);
  expect(tablesIn(temp.path('both'))).toEqual(expected);
});

it.each([
  ['SIGKILL', { signal: 'SIGKILL' }],
  ['SIGINT', { status: 130, stderr: expect.stringMatching(/the same command resumes/) }],
] as const)('is the same after %s in an endless point, and a resume', async (signal, end) => {
  const [out, gate] = [temp.path(signal), temp.path(`${signal}.gate`)];
  const { child, done } = startDcfsim(argsFor(out), { env: { GATE: gate } });
  await untilExists(gate).finally(() => child.kill(signal));
  expect(await done).toMatchObject(end);
  const stored = loggedLines(out).length;
  expect(stored).toBeGreaterThan(0);
  appendFileSync(logsIn(out)[0], loggedLines(temp.path('one')).at(-1)!.slice(0, 300));
  expect((await runIn(out)).work.points).toBe(12 - stored);
  expect(tablesIn(out)).toEqual(expected);
});

it.skipIf(process.platform === 'win32')(
  'is the same after a write that found no room, and a resume',
  async () => {
    const out = temp.path('full');
    // A limit on file size cuts a write short in mid-line, just as a full disk does.
    const script = ['-c', 'ulimit -f 30; exec "$@"', 'sh', process.execPath, MAIN, ...argsFor(out)];
    const { status, stderr } = spawnSync('sh', script, { encoding: 'utf8' });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: cannot write .*jsonl: the disk is full.*\n$/),
    ]);
    expect(read(logsIn(out)[0]).endsWith('\n')).toBe(false);
    const stored = loggedLines(out).length;
    expect((await runIn(out)).work.points).toBe(12 - stored);
    expect(tablesIn(out)).toEqual(expected);
  },
);

it.each([2, 3])(
  'leaves the complete table if the last points land before look %i at the logs',
  async (look) => {
    const out = temp.path(`race-${look}`);
    temp.write(`race-${look}/manifest.json`, read(temp.path('one'), 'manifest.json'));
    const manifest = readManifest(out)!;
    let looks = 0;
    class Overtaken extends PointIndex {
      override async refresh() {
        if (++looks === look) temp.write(`race-${look}/points/late.jsonl`, read(logsIn(temp.path('one'))[0]));
        return super.refresh();
      }
    }
    expect(await gather(manifest, new Overtaken(out, manifest.ids))).toMatchObject({ done: 12 });
    expect(tablesIn(out)).toEqual(expected);
  },
);
