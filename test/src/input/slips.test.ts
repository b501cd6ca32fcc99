import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { parseData } from '../../../src/input/parse-data.js';
import { findSlip } from '../../../src/input/find-slip.js';
import { ROOT } from '../../support/cli.js';

const YAML = `phy: 802.11a
mac:
  rtsCts: true
  eifs: true
stations:
  - name: a # Zoë's [group
    count: 3
    traffic: { kind: poisson, loadMbps: 2 }
    agents: [arf, gtft]
  - name: "b"
    count: 2
seed: 4
`;
const JSON_TEXT = `{
  "mac": {
    "rtsCts": true,
    "eifs": true
  },
  "stations": [
    { "name": "a", "count": 3 },
    { "name": "b" }
  ],
  "seed": 4
}`;

const parse = (text: string) => parseData(text, (line) => `line ${line}`);
const marked = (line: number, words: string) =>
  expect.objectContaining({ message: expect.stringMatching(`^line ${line}: .*${words}`) });

it.each([
  ['phy: 8', 'phy: "8', 1, 'a quote \\("\\) on this line is not closed'],
  ['name: a', "name: 'it's'", 6, 'is not closed'],
  ['name: "b"', 'name: "b', 10, 'is not closed'],
  ['name: "b"', 'name: "C:\\cells"', 10, 'a backslash'],
  ['2 }', '2', 8, 'a "{" on this line is not closed'],
  ['gtft]', 'gtft', 9, 'a "\\[" on this line is not closed'],
  ['gtft]', 'gtft}', 9, 'a "}" on this line closes nothing'],
  ['gtft]', '\n  gtft]', 10, 'indented too little'],
  ['poisson,', 'poisson', 8, 'Put a comma between two pairs'],
  ['arf,', 'arf,,', 9, 'a comma too many'],
  ['"b"', '"b",', 10, 'a comma follows a whole value'],
  ['    count: 3', '      count: 3', 7, 'this key stands 2 spaces to the right of the key on line 6'],
  ['    count: 3', '   count: 3', 7, 'this key stands 1 space to the left of the key on line 6'],
  ['    count: 3', '  count: 3', 7, 'this key stands in line with the dash on line 6'],
  ['phy', ' phy', 1, 'this key stands 1 space to the right of the key on line 2'],
  ['  - name: "b"', '   - name: "b"', 10, 'the indentation is wrong: this dash'],
  ['    count: 3', '\tcount: 3', 7, 'indented with a tab'],
  ['- name: a', '  name: a', 6, 'has no dash'],
  ['- name: a', '-name: a', 6, 'a space is missing after the dash'],
  ['count: 3', 'count 3', 7, '"count 3" has no colon'],
  ['rtsCts: true', 'rtsCts = true', 3, 'has no colon'],
  ['stations:', 'stations', 5, '"stations" has no colon'],
  ['phy: ', 'phy:', 1, 'has no space after its colon'],
  ['traffic: ', 'traffic:', 8, 'has no space after its colon'],
  ['count: 3', 'count: 3, window: 8', 7, 'a second colon'],
  ['stations:\n ', 'stations:', 5, 'a list cannot start on the line of its key'],
  ['name: a', 'name: @a', 6, 'Put it in quotes'],
  ['- name: "b"', '  name: "b"', 10, 'duplicate key, first given on line 6.* or start a new item'],
])('marks %j as %j in YAML', (right, wrong, line, words) => {
  expect(() => parse(YAML.replace(right, wrong))).toThrow(marked(line, words));
});

it.each([
  ['"rtsCts"', '"rtsCts', 3, 'is not closed'],
  ['true,', 'true', 3, 'a comma is missing after "true"'],
  ['3 },', '3 }', 7, 'a comma is missing'],
  ['"eifs":', '"eifs"', 4, 'a colon is missing after "eifs"'],
  ['  },', '  ,', 2, 'a "{" on this line is not closed'],
  ['  ],', '  ,', 6, 'a "\\[" on this line is not closed'],
  ['3 }', '3', 7, 'a "{" on this line is not closed'],
  ['3 }', '3 }}', 7, 'closes nothing'],
  ['4\n}', '4', 1, 'a "{" on this line is not closed'],
  ['true,', 'true, // on', 3, 'no comment here'],
])('marks %j as %j in JSON', (right, wrong, line, words) => {
  expect(() => parse(JSON_TEXT.replace(right, wrong))).toThrow(marked(line, words));
});

it('finds no slip in valid text, so that it cannot blame a sound line', () => {
  const examples = readdirSync(join(ROOT, 'examples'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => readFileSync(join(ROOT, 'examples', name), 'utf8'));
  const rare = `---
title: >
  A "long: [title
other: "over
  two lines"
plain: runs
  on
list:
- &first
  a: -1
-   - b
    - *first
last:
  { a: b:c, "d":1 }`;
  for (const text of [YAML, JSON_TEXT, rare, ...examples]) {
    expect(parse(text).value).toBeDefined();
    expect(findSlip(text)).toBeUndefined();
  }
});

it('refuses any damaged text with an InputError', () => {
  const pieces = fc.constantFrom(...'"\'[]{},:-#|&*\t\n', '  ', '\n  ', '- ', ': ', 'a', '');
  const edits = fc.array(fc.tuple(fc.nat(YAML.length), fc.nat(30), pieces), { maxLength: 6 });
  const property = fc.property(fc.constantFrom(YAML, JSON_TEXT, ''), edits, (start, changes) => {
    const text = changes.reduce(
      (each, [at, cut, piece]) => each.slice(0, at) + piece + each.slice(at + cut),
      start,
    );
    try {
      parse(text);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
