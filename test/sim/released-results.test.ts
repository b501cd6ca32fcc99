import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run, search } from '../../src/index.js';

/** What release 0.1.0 gave. Later releases add fields, and change none of these. */
const released = readFileSync(new URL('../fixtures/results-0.1.0.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(released)('$name gives the numbers of release 0.1.0', async ({ task, scenario, result }) => {
  const now = await (task === 'search' ? search : run)(scenario);
  const { history } = now;
  const shortened = { ...now, history: history && { changes: history.changes.slice(0, 8) } };
  expect(JSON.parse(JSON.stringify(shortened))).toMatchObject(result);
});
