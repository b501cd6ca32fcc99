import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { replay } from '../../../src/index.js';
import { parseHeader } from '../../../src/trace/read/header.js';
import { Checker } from '../../../src/trace/rules/checker.js';
import { ROOT } from '../../support/cli.js';
import { tempFolder } from '../../support/temp.js';
import { FIXTURE, readLines, toText, WORKED } from './support.js';

const temp = tempFolder();

describe('a trace worked out from the rules', () => {
  const replayLines = (lines: unknown[], options = {}) =>
    replay(temp.write('worked.jsonl', toText(lines)), options);
  const changed = (line: number, fields: object) => WORKED.with(line - 1, { ...WORKED[line - 1], ...fields });

  it('passes, and gives its figures', async () => {
    expect(await replayLines(WORKED, { check: true })).toMatchObject({
      check: { passed: true },
      throughputMbps: { mean: 12_000 / 750, ci95: null },
      attempts: 3,
      collisions: 2,
    });
  });

  it.each([
    ['an early frame', changed(7, { timeNs: 43_000 }), 7, 'turn', 'its turn is at 0.000052000 s'],
    ['a missed turn', WORKED.toSpliced(11, 1), 12, 'turn', 'a-1: it has not sent'],
    ['a frame on a busy medium', changed(7, { station: 'a-1' }), 7, 'turn', 'its turn is at 0.000079000 s'],
    ['a late ACK', changed(8, { timeNs: 317_000 }), 8, 'exchange', 'its ack is due at 0.000316000 s'],
    ['a draw beyond the window', changed(16, { slots: 32 }), 16, 'window', 'outside its window, 0..31'],
    ['a window that did not double', changed(18, { window: 16 }), 18, 'window', 'the rules give 32'],
    ['a wrong attempt', changed(11, { attempt: 2 }), 11, 'attempt', 'the rules give 1'],
    [
      'an error at an error rate of 0',
      changed(8, { type: 'error', timeNs: 300_000 }),
      8,
      'exchange',
      'error rate of 0',
    ],
    ['an early end', changed(19, { timeNs: 700_000 }), 19, 'order', 'must end at 0.000750000 s'],
  ])('fails with %s', async (_, lines, line, rule, words) => {
    const { check } = await replayLines(lines, { check: true });
    expect(check).toEqual({
      passed: false,
      violation: { line, rule, message: expect.stringContaining(words) },
    });
  });

  it.each([
    [10, [2, 'difs', 34_000], [5, 'difs', 34_000]],
    [45, [1, 'backoff', 52_000], [4, 'backoff', 79_000]],
    [100, [null, 'transmission', 300_000], [3, 'medium', null]],
    [310, [null, 'ack', 316_000], [3, 'nav', 344_000]],
    [660, [null, 'ack', 698_000], [null, 'ack', 698_000]],
    [750, [29, 'backoff', 1_011_000], [2, 'backoff', 768_000]],
  ])('gives the state at %d µs', async (timeUs, ...expected) => {
    const { state } = await replayLines(WORKED, { atS: timeUs / 1e6 });
    expect(state!.stations.map(({ counter, waitsFor, untilNs }) => [counter, waitsFor, untilNs])).toEqual(
      expected,
    );
    expect(state!.stations[0].window).toBe(timeUs < 698 ? 16 : 32);
  });
});

describe('every single change to a trace', () => {
  const [first, ...lines] = readLines(FIXTURE);
  const header = parseHeader(JSON.stringify(first), 'fixture');
  const violationIn = (events: any[], integrity: boolean) => {
    const checker = new Checker({ header, state: undefined }, { integrity });
    for (const [index, event] of events.entries()) checker.take({ line: index + 2, event });
    return checker.violation;
  };
  const other = (key: string, value: any) => {
    if (key === 'station') return value === 'near-0' ? 'near-1' : 'near-0';
    if (typeof value === 'object') return { ...value, more: 1 };
    return typeof value === 'number' ? value + 1 : typeof value === 'boolean' ? !value : `${value}?`;
  };
  const changes = lines.slice(0, -1).flatMap((event, index) =>
    [
      ['deleted', lines.toSpliced(index, 1)] as const,
      ['doubled', lines.toSpliced(index, 0, event)] as const,
      ['earlier', lines.with(index, { ...event, timeNs: event.timeNs - 1 })] as const,
      ...Object.keys(event)
        .filter((key) => key !== 'type')
        .map((key) => [key, lines.with(index, { ...event, [key]: other(key, event[key]) })] as const),
    ].map(([how, events]) => ({ what: `${event.type} ${how}`, event, line: index + 2, events })),
  );

  /** What chance or an agent decides, and nothing later depends on. */
  const isFree = ({ what, event, line }: (typeof changes)[number]) => {
    const own = (events: any[], types: RegExp) =>
      events.filter(({ type, station }) => station === event.station && types.test(type));
    if (what === 'backoff slots')
      return (own(lines.slice(line - 1), /backoff|rts|message/)[0]?.type ?? 'backoff') === 'backoff';
    // A draw with no event before it is for a message, which an agent may queue at any time.
    if (/^backoff (earlier|timeNs)/.test(what))
      return own(lines.slice(0, line - 2), /./).at(-1).timeNs < event.timeNs;
    return (
      /^(note|overflow|change) (deleted|doubled|earlier|timeNs|reason|neighbour|evidence)$/.test(what) ||
      /^(change (window|maxStage)|arrival (earlier|timeNs)|message message)$/.test(what)
    );
  };

  it('is caught by the rules, at its line or where it first has an effect, unless the rules leave it free', () => {
    const found = changes.map((change) => ({ ...change, violation: violationIn(change.events, false) }));
    const missed = found.filter((change) => !change.violation && !isFree(change));
    expect(missed.map(({ what, line }) => `${line}: ${what}`)).toEqual([]);
    expect(found.filter(({ violation, line }) => violation && violation.line < line)).toEqual([]);
    const fixed = found.filter(({ what }) =>
      /^(rts|cts|data|ack|success|timeout) (?!deleted|doubled)/.test(what),
    );
    expect(fixed.length).toBeGreaterThan(1000);
    expect(
      fixed
        .filter(({ violation, line }) => violation!.line !== line)
        .map(({ what, line }) => `${line}: ${what}`),
    ).toEqual([]);
  });

  it("is caught by the end line's count and checksum, if not by the rules", () => {
    expect(violationIn(lines, true)).toBeUndefined();
    expect(changes.filter((change) => isFree(change) && !violationIn(change.events, true))).toEqual([]);
  });
});

it('shares no code with the engine', () => {
  const folders = ['rules', 'format'].map((name) => join(ROOT, 'src/trace', name));
  const source = folders.flatMap((folder) =>
    readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8')),
  );
  const imports = source.join('').match(/^import [^;]*\/(sim|operations)\/[^;]*;/gm)!;
  expect(imports.filter((line) => !line.startsWith('import type '))).toEqual([]);
});
