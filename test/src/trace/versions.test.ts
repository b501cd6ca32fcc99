import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { diff, replay, run } from '../../../src/index.js';
import { dcfsim, ROOT } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';
import { fixture, readLines, toText } from './support.js';

const temp = tempFolder();
const unpacked = (name: string) =>
  readLines(temp.write('plain.jsonl', gunzipSync(readFileSync(fixture(name)))));
const rerun = async (lines: unknown[]) =>
  (await replay(temp.write('t.jsonl', toText(lines)), { rerun: true })).rerun!;

// The counts of each trace are those that its release gave. No fixture may be written again.
it.each([
  ['v1-hidden-slow', 57, 28],
  ['v1-hidden-rts', 34, 22],
  ['v1-unlike', 33, 15],
  ['v1-eifs', 37, 18],
  ['v1-poisson', 45, 41],
  ['v2-cell', 79, 55],
  ['v2-floor', 103, 38],
  ['v2-txop-addressees', 176, 22],
  ['v2-txop-positions', 205, 11],
  ['v2-txop-span', 57, 8],
  ['v2-txop-positions-span', 67, 4],
  ['v2-wide', 11, 11],
  ['v2-wide-edge', 5, 5],
  ['v2-aggregates', 35, 33],
])('replays and checks the stored trace %s', async (name, attempts, successes) => {
  expect(await replay(fixture(name), { check: true })).toMatchObject({
    complete: true,
    check: { passed: true },
    attempts,
    successes,
  });
});

describe('a rerun of version 1', () => {
  it.each(['hidden-rts', 'unlike', 'poisson'])('passes for %s', async (name) => {
    expect((await replay(fixture(`v1-${name}`), { rerun: true })).rerun).toEqual({
      passed: true,
      divergence: null,
    });
  });

  it('names the corrected result for hidden stations at 6 Mb/s', async () => {
    const { status, stderr, stdout } = await dcfsim(['replay', fixture('v1-hidden-slow'), '--rerun']);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/among\s+hidden\s+stations,\s+a\s+frame\s+below\s+10/),
    ]);
    expect(stdout).toContain('4 stations are hidden from others');
  });

  it('names the corrected EIFS of 802.11g', async () => {
    expect((await rerun(unpacked('v1-eifs'))).cause).toContain('is 364 µs, and not 110');
  });

  it("lets stations change places within an instant, but not one station's events", async () => {
    const lines = unpacked('v1-poisson');
    const swapped = (index: number) => lines.toSpliced(index, 2, lines[index + 1], lines[index]);
    const at = (type: string) => lines.findIndex((line) => line.type === type);
    expect((await rerun(swapped(at('join')))).passed).toBe(true);
    expect(await rerun(swapped(at('success')))).toEqual({ passed: false, divergence: expect.anything() });
    const draw = at('backoff');
    expect((await rerun(lines.with(draw, { ...lines[draw], slots: 99 }))).divergence?.fields).toEqual([
      'slots',
    ]);
  });

  it('is matched by diff against version 2', async () => {
    const trace = temp.path('new.jsonl');
    await run(unpacked('v1-poisson')[0].scenario, { trace });
    expect(await diff(trace, fixture('v1-poisson'))).toMatchObject({ equal: true, equalEvents: 243 });
  });
});

describe('a trace of release 0.2.0', () => {
  it.each([
    ['txop-addressees', 'TXOP holder'],
    ['txop-positions-span', 'TXOP holder'],
    ['wide-edge', 'power in 20 MHz'],
  ])("%s breaks today's rules, and a rerun names the correction", async (name, cause) => {
    const [header, ...rest] = unpacked(`v2-${name}`);
    const relabelled = temp.write('today.jsonl', toText([{ ...header, productVersion: '0.3.0' }, ...rest]));
    expect((await replay(relabelled, { check: true })).check?.passed).toBe(false);
    expect(await rerun([header, ...rest])).toMatchObject({
      passed: false,
      cause: expect.stringContaining(cause),
    });
  });

  it('passes a rerun where no correction touches it', async () => {
    expect((await rerun(unpacked('v2-aggregates'))).passed).toBe(true);
  });
});

it('holds a rerun of version 2 to the order of stations, and to the new fields', async () => {
  const lines = readLines(join(ROOT, 'traces/collision.jsonl'));
  const index = lines.findIndex(({ type }) => type === 'collision');
  expect((await rerun(lines.toSpliced(index, 2, lines[index + 1], lines[index]))).passed).toBe(false);
  expect((await rerun(lines.with(index, { ...lines[index], overlappedBy: [] }))).passed).toBe(false);
});

it("passes a rerun whose fractions differ in their last bits, as another Node's do", async () => {
  const trace = temp.path('fractions.jsonl');
  await run({ phy: 'continuous', warmupS: 0, durationS: 0.005, stations: [{ rateMbps: 7.709 }] }, { trace });
  const lines = readLines(trace);
  const scaled = (factor: number) =>
    lines.map((line) => (line.type === 'data' ? { ...line, rateMbps: line.rateMbps * factor } : line));
  expect((await rerun(scaled(1 + 4e-16))).passed).toBe(true);
  expect((await rerun(scaled(1 + 1e-9))).passed).toBe(false);
});

it('checks a span of a network whose names have decomposed accents', async () => {
  const file = temp.path('accents.jsonl');
  const stations = [
    {
      name: 'café',
      count: 3,
      to: 'café',
      at: [
        [0, 0],
        [20, 0],
        [40, 0],
      ],
    },
  ];
  await run({ warmupS: 0, durationS: 0.003, stations } as any, { trace: { file, fromS: 0.0002 } });
  const decomposed = temp.write('decomposed.jsonl', readFileSync(file, 'utf8').normalize('NFD'));
  expect((await replay(decomposed, { check: true })).check?.passed).toBe(true);
});

it('notes who is hidden, and who is out of range', async () => {
  expect((await replay(fixture('v2-floor'))).notes.join(' ')).toMatch(
    /hidden from.*2 senders are out of range/,
  );
});
