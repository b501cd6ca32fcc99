import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { replay } from '../../../src/index.js';
import { EVENT_TYPES } from '../../../src/trace/read/event-fields.js';
import { dcfsim, dcfsimJson, MAIN, ROOT, startDcfsim } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';
import { FIXTURE, readLines, toText, WORKED } from './support.js';

const temp = tempFolder();
const inProject = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const worked = temp.write('worked.jsonl', toText(WORKED));
const LONG = ['run', 'traces/collision.yaml', '--duration', '100000'];
const isWindows = process.platform === 'win32';

describe('the samples', () => {
  const commands = [...inProject('traces/README.md').matchAll(/^dcfsim (.+)$/gm)].map(([, args]) => args);

  it.each(commands)('are what "dcfsim %s" writes; if not, use "npm run traces"', async (command) => {
    const sample = /--trace (\S+)/.exec(command)![1];
    const { stdout, status } = await dcfsim(command.replace(sample, '-').split(' '));
    expect([status, stdout === inProject(sample)]).toEqual([0, true]);
    expect((await replay(join(ROOT, sample), { check: true })).check?.passed).toBe(true);
  });

  it('show what they are said to show', () => {
    expect(inProject('traces/collision.jsonl')).toContain('"type":"collision"');
    expect(inProject('traces/cheater.jsonl')).toMatch(/"type":"change".*"neighbour":"cheater-0"/);
    expect(inProject('traces/search.jsonl')).toContain('"kind":"StartSearch"');
    expect(inProject('traces/edca.jsonl')).toMatch(/"internal-collision"[^]*"missing":\[\d[^]*"cf-end"/);
  });
});

it('documents every type of event', () => {
  const manual = inProject('docs/traces.md');
  const heads = manual.match(/^- `[^:]*:/gm)!.join();
  expect(EVENT_TYPES.filter((type) => !heads.includes(`\`${type}\``))).toEqual([]);
});

describe('replay', () => {
  it('lists events by time, station and type, and shows the state', async () => {
    const filters = [
      '--from',
      '400us',
      '--to',
      '0.00069',
      '--station',
      'a-1',
      '--type',
      'data,collision,timeout',
    ];
    const { stdout } = await dcfsim(['replay', worked, ...filters, '--at', '0.31ms']);
    expect(stdout.split('\n').map((line) => line.trim().replace(/ +/g, ' '))).toEqual([
      '12 0.000405000 a-1 data #0, attempt 1, 248 µs at 54 Mb/s',
      '14 0.000653000 a-1 collision #0 overlapped by another frame',
      '',
      'At 0.000310000 s:',
      'station counter stage window attempt waits for',
      'a-1 3 0 16 1 the end of its NAV, at 0.000344000',
      '',
    ]);
  });

  it('puts a listing and the result in one JSON document, from standard input', async () => {
    const result = await dcfsimJson(['replay', '-', '--type', 'success'], { stdin: toText(WORKED) });
    expect(result).toMatchObject({
      events: [{ line: 9, ...WORKED[8] }],
      throughputMbps: { mean: 16 },
      complete: true,
    });
  });

  it('exits with 1 and names the line where a check or a rerun fails', async () => {
    const lines = readLines(join(ROOT, 'traces/collision.jsonl'));
    const index = lines.findIndex(({ type }) => type === 'ack');
    const broken = temp.write('broken.jsonl', toText(lines.toSpliced(index, 1)));
    const { status, stderr, stdout } = await dcfsim(['replay', broken, '--check', '--rerun']);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      new RegExp(`jsonl:${index + 1}: .* its ack is due.*\n.*jsonl:${index + 1}: the scenario`),
    );
    expect(stdout).toContain('They differ in type ("success" against "ack").');
  });

  it.each([
    [{ atS: 1 }, /instant lies outside the trace, which runs from 0.000000000 to 0.000750000 s/],
    [{ fromS: 1 }, /span starts outside the trace/],
    [{ fromS: 2, toS: 1 }, /span from 2 s to 1 s is empty/],
    [{ stations: ['a-2'] }, /no station or group "a-2"/],
    [{ types: ['colision'] }, /Did you mean "collision"/],
    [{ html: '--json' }, /stands where an output's path should/],
    [{ html: worked }, /is an input/],
    [{ html: temp.path('same'), pcap: temp.path('.', 'same') }, /two outputs/],
    [{ pcap: temp.path('none', 'a.pcap') }, /folder does not exist/],
  ])('refuses %j', async (options, message) => {
    await expect(replay(worked, options)).rejects.toThrow(message);
    expect(readFileSync(worked, 'utf8')).toBe(toText(WORKED));
  });
});

describe.skipIf(isWindows)("replay's files", () => {
  it('are whole though the reader of the listing has had enough', async () => {
    const html = temp.path('listed.html');
    const { child, done } = startDcfsim(['replay', 'traces/cheater.jsonl', '--events', '--html', html]);
    child.stdout!.destroy();
    expect(await done).toMatchObject({ status: 0, stderr: '' });
    expect(readFileSync(html, 'utf8')).toMatch(/"notes":\[\][^]*<\/html>/);
  });

  it('stay as they were on Ctrl-C', async () => {
    const html = temp.write('stopped/a.html', 'good');
    const child = spawn(process.execPath, [MAIN, 'replay', '-', '--html', html]);
    child.stdin.write(toText(WORKED.slice(0, -1)));
    const files = () => readdirSync(temp.path('stopped'));
    await vi.waitUntil(() => files().length === 2, { timeout: 500_000, interval: 5 });
    // As in a pipeline, where Ctrl-C ends the writer too.
    child.kill('SIGINT');
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([130, null]);
    expect([files(), readFileSync(html, 'utf8')]).toEqual([['a.html'], 'good']);
  });
});

it('diff exits with 0 for the same events, and with 1 for others', async () => {
  const [same, other] = await Promise.all([
    dcfsim(['diff', worked, worked]),
    dcfsim(['diff', worked, FIXTURE]),
  ]);
  expect([same.status, same.stdout]).toEqual([0, 'The traces hold the same 17 events.\n']);
  expect([other.status, other.stdout]).toEqual([1, expect.stringMatching(/^- +2 .* measure/m)]);
});

describe.skipIf(isWindows)('--trace', () => {
  it('never replaces the scenario, under any name', async () => {
    const scenario = temp.write('cell.yaml', 'stations: [{}]');
    symlinkSync(scenario, temp.path('link'));
    const { status, stderr } = await dcfsim(['run', scenario, '--trace', temp.path('link')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('is an input')]);
    expect(readFileSync(scenario, 'utf8')).toBe('stations: [{}]');
  });

  it('finds a bad path before a long run', async () => {
    const { status, stderr } = await dcfsim([...LONG, '--trace', temp.root]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('this is a folder')]);
  });

  it.runIf(existsSync('/dev/full'))('stops on a full disk', async () => {
    const { status, stderr } = await dcfsim([...LONG, '--trace', '/dev/full']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*the disk is full[^\n]*\n$/)]);
  });

  it('ends quietly when its reader has had enough', async () => {
    const { child, done } = startDcfsim([...LONG, '--trace', '-']);
    child.stdout!.once('data', () => child.stdout!.destroy());
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  });

  it('leaves a readable trace on Ctrl-C', async () => {
    const trace = temp.path('stopped.jsonl.gz');
    const { child, done } = startDcfsim([...LONG, '--trace', trace]);
    await vi.waitUntil(() => statSync(trace, { throwIfNoEntry: false })?.size, {
      timeout: 500_000,
      interval: 5,
    });
    child.kill('SIGINT');
    expect((await done).status).toBe(130);
    expect(await replay(trace, { check: true })).toMatchObject({ complete: false, check: { passed: true } });
  });
});
