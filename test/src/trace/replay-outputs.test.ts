import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { replay } from '../../../src/index.js';
import { tempFolder } from '../../support/temp.js';
import { FIXTURE, toText, WORKED } from './support.js';

const temp = tempFolder();
const worked = temp.write('worked.jsonl', toText(WORKED));
const damagedAt = (index: number) => toText(WORKED.toSpliced(index, 1, 'nonsense' as any));
const earlierFiles = () => ({
  html: temp.write('out/a.html', 'good'),
  pcap: temp.write('out/a.pcap', 'good'),
});

it.each([
  ['a span beyond the trace', worked, { fromS: 500 }, /span starts outside/],
  ['an instant beyond the trace', worked, { atS: 500 }, /instant lies outside/],
  ['an unknown station', worked, { stations: ['b'] }, /no station/],
  [
    'a state after a broken rule',
    temp.write('bad.jsonl', toText(WORKED.toSpliced(7, 1))),
    { atS: 7e-4 },
    /rule is broken/,
  ],
  ['a rerun without its plug-in', FIXTURE, { rerun: true }, /herald/],
  [
    'a span beyond a cut',
    temp.write('cut.jsonl', toText(WORKED.slice(0, 9))),
    { fromS: 5e-4 },
    /span starts outside/,
  ],
  [
    'damage before the span',
    temp.write('late.jsonl', damagedAt(9)),
    { fromS: 5e-4 },
    /:10: the line is damaged/,
  ],
  [
    'damage before any time has passed',
    temp.write('early.jsonl', damagedAt(2)),
    {},
    /:3: the line is damaged/,
  ],
  ['an abort', worked, { signal: AbortSignal.abort() }, /aborted/],
])('%s leaves earlier files as they were', async (_, trace, options, message) => {
  const files = earlierFiles();
  await expect(replay(trace, { ...files, ...options })).rejects.toThrow(message);
  expect(Object.values(files).map((path) => readFileSync(path, 'utf8'))).toEqual(['good', 'good']);
  expect(readdirSync(dirname(files.html)).sort()).toEqual(['a.html', 'a.pcap']);
});

const notesOf = (html: string) =>
  JSON.parse(/"notes":(\[.*\])/.exec(readFileSync(html, 'utf8'))![1]).join('\n');

it('a damaged trace gives a page that says so, and a capture of what came before', async () => {
  const files = earlierFiles();
  const warnings: string[] = [];
  const done = replay(temp.write('damaged.jsonl', damagedAt(9)), {
    ...files,
    onWarning: (text) => warnings.push(text),
  });
  await expect(done).rejects.toThrow(/:10: the line is damaged/);
  expect(notesOf(files.html)).toMatch(/replayed only up to 0.000344000 s[^]*:10: the line is damaged/);
  expect(warnings).toEqual([expect.stringContaining('replayed only up to')]);
  expect(statSync(files.pcap).size).toBeGreaterThan(1500);
});

it.each([
  ['in a line', toText(WORKED).slice(0, -60)],
  ['in its compressed data', gzipSync(toText(WORKED)).subarray(0, -30)],
])('a trace that is cut %s gives a page that says so', async (_, content) => {
  const { html } = earlierFiles();
  await replay(temp.write('short.jsonl', content), { html });
  expect(notesOf(html)).toContain('cut short');
});

it.skipIf(process.platform === 'win32')('a link stays a link, and a file keeps its mode', async () => {
  const [page, link] = [temp.write('page.html', 'old'), temp.path('link.html')];
  chmodSync(page, 0o600);
  symlinkSync(page, link);
  await replay(worked, { html: link });
  expect([lstatSync(link).isSymbolicLink(), statSync(page).mode & 0o777]).toEqual([true, 0o600]);
  expect(readFileSync(page, 'utf8')).toContain('Timeline of');
});
