import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { readDataFile } from '../../../src/input/data-file.js';
import { FILE_LIMITS } from '../../../src/input/limits.js';
import { tempFolder } from '../../support/temp.js';

const folder = tempFolder();
const read = (content: string | Uint8Array) => readDataFile(folder.write('cell.yaml', content));

function refusal(work: () => unknown) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return (error as Error).message.replaceAll(`${folder.root}/`, '');
  }
  throw new Error('It was accepted.');
}

const CLEAN = '# Zoë’s cell\nstations:\n  - name: café\n    count: 3\n';
const VALUE = { stations: [{ name: 'café', count: 3 }] };
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) => new Uint8Array(Uint32Array.from(text, (each) => each.codePointAt(0)!).buffer);

describe('a file as people save it', () => {
  it.each<[string, string | Uint8Array]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16LE', utf16(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`)],
    ['UTF-16BE', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16LE with no mark', utf16(CLEAN)],
    ['UTF-16BE with no mark', utf16(CLEAN).swap16()],
    ['UTF-32', utf32(`\ufeff${CLEAN}`)],
    ['a stray byte in a comment', Buffer.concat([Buffer.from(`\ufeff${CLEAN}# `), Buffer.of(0xe9)])],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['decomposed accents', CLEAN.normalize('NFD')],
    ['non-breaking spaces', CLEAN.replaceAll(' ', '\u00a0')],
    ['a zero-width space', CLEAN.replace('count', '\u200bcount')],
    ['curly quotes', '{“stations”: [{“name”: “café”, “count”: 3}]}'],
    ['document markers', `---\n${CLEAN}...\n---\n`],
    ['JSON with tabs and a comment', `// Mine\n${JSON.stringify(VALUE, null, '\t')}`],
    ['Ctrl-Z at its end', `${CLEAN}\x1a`],
  ])('reads the same with %s', (_, content) => {
    expect(read(content).value).toEqual(VALUE);
  });

  it('reads Windows-1252, and says so', () => {
    const warnings: string[] = [];
    const path = folder.write('old.yaml', Buffer.from('count: 1\nname: \x93c\x9cur \xe9\x94\n', 'latin1'));
    expect(readDataFile(path, { onWarning: (message) => warnings.push(message) }).value).toEqual({
      count: 1,
      name: 'cœur é',
    });
    expect(warnings).toEqual([expect.stringContaining('old.yaml:2: not UTF-8, so read as Windows-1252')]);
  });

  it('takes commas with no spaces as separators', () => {
    expect(read('{a: [1,2,3], b: [5,25], c: [1,2,3, 4]}').value).toEqual({
      a: [1, 2, 3],
      b: [5, 25],
      c: [1, 2, 3, 4],
    });
  });

  it('keeps __proto__ as a plain key', () => {
    const { value } = read('__proto__: { polluted: 1 }');
    expect(Object.keys(value as object)).toEqual(['__proto__']);
    expect((value as any).polluted).toBeUndefined();
  });
});

it('merges anchors, and knows the line of each key', () => {
  const { value, locate } = read('list:\n  - &first\n    a: 1\n    b: 2\n  - b: 3\n    <<: *first\n');
  expect(value).toEqual({
    list: [
      { a: 1, b: 2 },
      { a: 1, b: 3 },
    ],
  });
  const lineOf = (...path: (string | number)[]) => locate(path)!.split(':').at(-1);
  expect([
    lineOf('list', 0, 'b'),
    lineOf('list', 1, 'b'),
    lineOf('list', 1, 'a'),
    lineOf('list', 1, 'absent'),
  ]).toEqual(['4', '5', '3', '5']);
});

describe('a bad file', () => {
  const laughs = [...'bcdefghij'].map(
    (key, index) => `${key}: &${key} [${Array(9).fill(`*${'abcdefghi'[index]}`)}]`,
  );
  it.each<[string, string | Uint8Array, string]>([
    ['nothing', '# only a comment\n', 'cell.yaml: the file is empty.'],
    [
      'a duplicate key',
      'mac:\n  eifs: true\n  eifs: false',
      'cell.yaml:3: mac.eifs: duplicate key, first given on line 2. Keep one',
    ],
    ['a duplicate key in JSON', '{"seed": 1,\n"seed": 2}', 'cell.yaml:2: seed: duplicate key'],
    [
      'a decimal comma in braces',
      'a: 1\nb: { errorRate: 0,1 }',
      'cell.yaml:2: b.errorRate: "0,1" has a decimal comma. Write 0.1',
    ],
    [
      'a decimal comma in JSON',
      '{"durationS": 2,5, "seed": 1}',
      'durationS: "2,5" has a decimal comma. Write 2.5',
    ],
    ['a decimal comma in a list', 'rates: [1, 2, 5,5, 11]', 'rates: "5,5" has a decimal comma. Write 5.5'],
    [
      'tabs',
      'stations:\n\t- count: 1',
      'cell.yaml:2: not valid YAML or JSON: this line is indented with a tab. Indent with spaces.',
    ],
    ['an open bracket', '{"stations": [{"count": 2}', 'cell.yaml:1: not valid YAML or JSON'],
    ['stray brackets', ']'.repeat(1_000_000), 'cell.yaml:1: not valid YAML or JSON'],
    ['two documents', 'a: 1\n---\na: 2', 'cell.yaml:2: a second document starts here.'],
    ['a tag', 'a: !!js/function "() => 1"', 'Remove the tag'],
    ['an alias of itself', 'a: &a [*a]', 'the alias "*a" has no finished anchor'],
    ['aliases that multiply', ['a: &a [1]', ...laughs].join('\n'), 'more than the limit of 100000 values'],
    ['deep brackets', '['.repeat(500_000), 'nested deeper than the limit of 32 levels'],
    ['deep lists', '- '.repeat(500_000), 'nested deeper than the limit of 32 levels'],
    ['too many bytes', '#'.repeat(FILE_LIMITS.bytes + 1), 'larger than the limit of 2 MiB'],
    ['a program', Buffer.from('7f454c4602010100000000ff', 'hex'), 'cell.yaml: this is not a text file.'],
  ])('is refused for %s', (_, content, message) => {
    expect(refusal(() => read(content))).toContain(message);
  });

  it('is refused if it is missing or a folder', () => {
    expect(refusal(() => readDataFile(folder.path('absent.yaml')))).toContain('absent.yaml: no such file.');
    expect(refusal(() => readDataFile(folder.root))).toContain('this is a folder.');
  });
});
