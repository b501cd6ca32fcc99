import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { campaign, InputError, report } from '../../../../src/index.js';
import { dcfsim, ROOT } from '../../../support/cli.js';
import { tempFolder } from '../../../support/temp.js';
import { logsIn, MOODY, read, rowsOf, SHORT, tablesIn } from '../support.js';

const temp = tempFolder();
const scenario = { ...SHORT, stations: [{ name: 'a' }] };
const sweepOf = (counts: number[], more = {}) => ({
  scenario,
  sweep: { 'stations.a.count': counts },
  ...more,
});

describe('a folder with results', () => {
  const out = temp.path('grown');
  const options = { out, jobs: 1 };

  it('runs only the new points when values are added or reordered', async () => {
    expect((await campaign(sweepOf([2, 3]), options)).work).toEqual({
      points: 2,
      replications: 4,
      simulatedS: 0.24,
    });
    const before = rowsOf(out).map(({ throughputMbps }) => throughputMbps);
    expect((await campaign(sweepOf([3, 4, 2]), options)).work.points).toBe(1);
    const after = rowsOf(out).map(({ throughputMbps }) => throughputMbps);
    expect([after[2], after[0]]).toEqual(before);
  });

  it('counts the work of a new axis in a dry run, and changes nothing', async () => {
    const before = read(out, 'manifest.json');
    const input = { scenario: { ...scenario, seed: 1 }, sweep: { seed: [1, 2], 'stations.a.count': [2, 3] } };
    expect(await campaign(input, { out, dryRun: true })).toMatchObject({
      done: 2,
      missing: 2,
      work: { points: 2 },
    });
    expect(read(out, 'manifest.json')).toBe(before);
  });

  it.each([
    [{}, { set: { seed: 2 } }, /another scenario/],
    [{ task: 'model' }, {}, /the task run, and this is model/],
    [{ precision: '1%' }, {}, /another precision/],
    [{}, { pluginFiles: [temp.write('other.mjs', MOODY)] }, /a run with no plug-in/],
  ])('refuses another campaign: %j %j', async (change, more, message) => {
    const before = [read(out, 'manifest.json'), ...tablesIn(out)];
    await expect(campaign(sweepOf([2, 3], change), { ...options, ...more })).rejects.toThrow(message);
    expect([read(out, 'manifest.json'), ...tablesIn(out)]).toEqual(before);
  });

  it('sets the old files aside on request, and finds the old points again later', async () => {
    const before = tablesIn(out);
    const warnings: string[] = [];
    const replacing = { ...options, replace: true, onWarning: (text: string) => warnings.push(text) };
    expect((await campaign(sweepOf([3, 4, 2]), { ...replacing, set: { seed: 2 } })).work.points).toBe(3);
    const aside = join(out, 'earlier', readdirSync(join(out, 'earlier'))[0]);
    expect(tablesIn(aside)).toEqual(before);
    expect(warnings[0]).toContain(aside);
    expect(tablesIn(out)[0]).not.toBe(before[0]);
    expect((await campaign(sweepOf([3, 4, 2]), replacing)).work.points).toBe(0);
    expect(tablesIn(out)).toEqual(before);
  });

  it('runs a damaged line again, and mends a damaged manifest on request', async () => {
    const before = tablesIn(out);
    const [log] = logsIn(out);
    writeFileSync(log, read(log).replace('"cell"', '\0\0\0\0\0\0'));
    writeFileSync(join(out, 'manifest.json'), read(out, 'manifest.json').slice(0, 200));
    await expect(report(out)).rejects.toThrow(/damaged/);
    const mended = await campaign(sweepOf([3, 4, 2]), {
      ...options,
      replace: true,
      onWarning: () => undefined,
    });
    expect(mended.work.points).toBe(1);
    expect(tablesIn(out)).toEqual(before);
  });

  it("removes outdated figures, and not the user's own", async () => {
    temp.write('grown/figures/mine.svg', '<svg/>');
    const { files } = await campaign(sweepOf([3, 4, 2], { plots: [{ y: 'tau' }] }), options);
    const svgs = readdirSync(join(out, 'figures')).filter((name) => name.endsWith('.svg'));
    expect(svgs.map((name) => `figures/${name}`).sort()).toEqual(
      [...files.slice(4), 'figures/mine.svg'].sort(),
    );
  });
});

it("never writes among someone else's files", async () => {
  const theirs = temp.write('theirs/results.csv', 'precious');
  temp.write('theirs/manifest.json', '{}');
  for (const out of [temp.path('theirs'), theirs, join(theirs, 'below')]) {
    await expect(campaign(sweepOf([2]), { out, replace: true })).rejects.toThrow(InputError);
    await expect(report(out)).rejects.toThrow(InputError);
  }
  expect([readdirSync(temp.path('theirs')).length, read(theirs)]).toEqual([2, 'precious']);
});

it('makes no folder if any point is invalid', async () => {
  await expect(campaign(sweepOf([2, -1]), { out: temp.path('never') })).rejects.toThrow(/point 1/);
  expect(existsSync(temp.path('never'))).toBe(false);
});

it('notices a change in a file that a plug-in imports', async () => {
  const helper = temp.write('plug/helper.mjs', 'export const name = "one";');
  const code = 'import { name } from "./helper.mjs"; export default { name, create() {} };';
  const options = {
    out: temp.path('plugged'),
    pluginFiles: [temp.write('plug/main.mjs', code)],
    shard: { index: 0, count: 1 },
  };
  await campaign(sweepOf([2]), options);
  writeFileSync(helper, 'export const name = "two";');
  await expect(campaign(sweepOf([2]), options)).rejects.toThrow(/other plug-in code \(main\.mjs/);

  // The first report of progress comes after the points are named, and before a worker loads the plug-in.
  const changed = 'export const name = "three";';
  const onProgress = () => read(helper) === changed || writeFileSync(helper, changed);
  const meanwhile = campaign(sweepOf([2]), { ...options, out: temp.path('meanwhile'), onProgress });
  await expect(meanwhile).rejects.toThrow(/main\.mjs has changed since the campaign started/);
});

it('fails only the points whose plug-in throws or exits, and tries them again next time', async () => {
  const [out, plugin] = [temp.path('moods'), temp.write('moody.mjs', MOODY)];
  const moods = ['calm', 'talk', 'calm', 'throw', 'calm', 'exit', 'calm', 'calm', 'calm', 'calm'];
  const input = {
    scenario: { ...SHORT, stations: [{ name: 'a', agents: ['moody'] }] },
    sweep: { together: { 'stations.a.agents.moody.mood': moods, seed: { from: 1, to: 10 } } },
  };
  const file = temp.write('moods.json', JSON.stringify(input));
  const args = ['campaign', file, '--out', out, '--plugin', plugin, '--jobs', '1', '--json'];
  const { status, stdout, stderr } = await dcfsim(args);
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { done: 8, failed: 2 }]);
  expect(stderr).toMatch(/a word from the agent[^]*point 3 .*=bad mood\n.*point 5 .*crashed.*3/);
  expect(rowsOf(out).map((row) => row.status)).toEqual(
    moods.map((mood) => (/throw|exit/.test(mood) ? 'failed' : 'done')),
  );
  const again = await dcfsim([...args, '--shard', '0/1'], { env: { CALM: '1' } });
  expect([again.status, JSON.parse(again.stdout)]).toMatchObject([0, { done: 10, work: { points: 2 } }]);
});

/** Never write this fixture anew: it stands for the folders that users already have. */
describe('a folder of format version 1', () => {
  const copy = (name: string) => {
    cpSync(join(ROOT, 'test/fixtures/campaign-v1'), temp.path(name), { recursive: true });
    return temp.path(name);
  };

  it('is gathered with neither its plug-in nor its files, and tells what it lacks', async () => {
    const out = copy('v1');
    const stored = rowsOf(out);
    rmSync(join(out, 'results.csv'));
    const { status, stdout, stderr } = await dcfsim(['report', out]);
    expect([status, stdout]).toEqual([1, expect.stringContaining('4 points; 2 done, 1 failed, 1 missing')]);
    expect(stderr).toMatch(/point 2 \(.*\) failed: .*\n.*point 3 \(.*\) is missing/);
    expect(rowsOf(out)).toMatchObject(stored);
    expect(read(out, 'report.html')).toContain('<svg');
  });

  it('is not added to by another version, and is refused if its format is newer', async () => {
    const out = copy('versions');
    const manifest = JSON.parse(read(out, 'manifest.json'));
    writeFileSync(join(out, 'manifest.json'), JSON.stringify({ ...manifest, version: '0.0.1' }));
    await expect(campaign(sweepOf([2]), { out })).rejects.toThrow(/results of dcfsim 0\.0\.1.*--replace/);
    expect(await report(out)).toMatchObject({ version: '0.0.1', done: 2 });
    writeFileSync(join(out, 'manifest.json'), JSON.stringify({ ...manifest, formatVersion: 2 }));
    await expect(report(out)).rejects.toThrow(/format version 2.*newer dcfsim/);
  });
});

it('gathers a folder of release 0.2.0 into the tables that it had', async () => {
  const out = temp.path('0.2.0');
  cpSync(join(ROOT, 'test/fixtures/campaign-0.2.0'), out, { recursive: true });
  const tables = ['results.csv', 'groups.csv', 'stations.csv'];
  const stored = tables.map((name) => read(out, name));
  for (const name of tables) rmSync(join(out, name));
  expect(await report(out)).toMatchObject({ version: '0.2.0', done: 2 });
  expect(tables.map((name) => read(out, name))).toEqual(stored);
});
