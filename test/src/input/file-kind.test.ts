import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { campaign, loadScenario, model } from '../../../src/index.js';
import { tempFolder } from '../../support/temp.js';

const temp = tempFolder();
const CELL = 'stations: [{ count: 2 }]\n';
const trace = readFileSync('test/fixtures/trace-v1.jsonl', 'utf8');
const result = JSON.stringify(model({ stations: [{}] }), null, 2);

it.each([
  ['is a trace. Read it with "dcfsim replay"', trace],
  ['is a trace', trace.padEnd(3e6)],
  ['gzip', gzipSync(trace)],
  ['is a result', result],
  ['is a result', Buffer.from(`\ufeff${result}`, 'utf16le')],
  ["campaign's manifest", readFileSync('test/fixtures/campaign-v1/manifest.json')],
  ['a table (CSV)', readFileSync('test/fixtures/campaign-v1/results.csv')],
  ['a table (CSV)', '\ufeffcount;window\r\n1;2\r\n'],
  ['an HTML page', '<!DOCTYPE html>\n<p>a: b</p>'],
  ['SVG', '<svg></svg>'],
  ['packet capture', Buffer.from('4d3cb2a102000400', 'hex')],
  ['--plugin', readFileSync('examples/plugins/idle-sense.mjs')],
  [':1: this line is a Markdown code fence', `\`\`\`yaml\n${CELL}\`\`\`\n`],
  [':3: this line is a Markdown code fence', `Try this:\n\n~~~\n${CELL}~~~\n`],
  [':2: this line is a Markdown code fence', `${CELL}\`\`\``],
])('names the cause: %s', async (cause, content) => {
  const file = temp.write('given', content);
  expect(() => loadScenario(file)).toThrow(cause);
  await expect(campaign(file, { dryRun: true })).rejects.toThrow(cause);
});

it.each(['# a, b\n', '// a, b\n', '---\n', 'seed\t: 1\n', '"seed"\t: 1\n', '# ```\n'])(
  'reads a scenario that starts with %j',
  (start) => expect(loadScenario(temp.write('cell', start + CELL)).stations[0].count).toBe(2),
);
