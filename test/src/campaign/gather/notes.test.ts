import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { noteText } from '../../../../src/campaign/gather/notes.js';
import { Tables } from '../../../../src/campaign/gather/csv-tables.js';
import { readManifest } from '../../../../src/campaign/store/manifest.js';
import { PointIndex } from '../../../../src/campaign/store/point-index.js';
import { campaign } from '../../../../src/index.js';
import { dcfsim } from '../../../support/cli.js';
import { tempFolder } from '../../../support/temp.js';
import { loggedLines, logsIn, rowsOf, SHORT } from '../support.js';

const temp = tempFolder();

it('tells on stderr, in the JSON and in each table that the model ignores an offered load', async () => {
  const input = {
    task: 'compare',
    scenario: { ...SHORT, stations: [{ name: 'a' }] },
    sweep: { 'stations.a.traffic': ['saturated', { kind: 'poisson', loadMbps: 1 }] },
  };
  const out = temp.path('load');
  const file = temp.write('load.json', JSON.stringify(input));
  const { status, stdout, stderr } = await dcfsim(['campaign', file, '--out', out, '--json', '--jobs', '1']);
  const note =
    'Point 1: The Markov model takes every station as saturated: it ignores the offered load of "a".';
  expect([status, stderr]).toEqual([0, expect.stringContaining(`warning: ${note}\n`)]);
  expect(JSON.parse(stdout).notes).toContain(note);
  for (const name of ['results.csv', 'groups.csv', 'stations.csv'])
    expect(rowsOf(out, name).map(({ notes }) => notes.includes('offered load'))).toEqual([false, true]);
});

it('crowds out no note, however many differ only in their numbers', async () => {
  const out = temp.path('many');
  await campaign(
    { task: 'model', scenario: { stations: [{}] }, sweep: { seed: { from: 1, to: 120 } } },
    { out, jobs: 1 },
  );
  const notes = loggedLines(out).map((_, at) => `The queue grew by ${at} frames.`);
  const lines = loggedLines(out).map((line, at) =>
    JSON.stringify({ ...JSON.parse(line), notes: [notes[at]] }),
  );
  writeFileSync(logsIn(out)[0], `${lines.join('\n')}\n`);

  const { stdout, stderr } = await dcfsim(['report', out, '--json']);
  const manifest = readManifest(out)!;
  const tables = new Tables(manifest, await new PointIndex(out, manifest.ids).refresh());
  const page = await tables.fill().finally(() => tables.close());
  for (const text of [stdout, stderr, JSON.stringify(rowsOf(out)), JSON.stringify(page.notes)])
    expect(notes.filter((note) => !text.includes(note))).toEqual([]);
});

it('names the points of a note in ranges', () => {
  expect(noteText('x', [0, 1, 2, 7])).toBe('Points 0-2, 7: x');
  expect(noteText('x', [0, 2, 4, 6, 8, 10, 12, 14, 16, 17])).toBe(
    'Points 0, 2, 4, 6, 8, 10, 12, 14 and 2 more: x',
  );
});
