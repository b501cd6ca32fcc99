import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as dcfsim from '../../src/index.js';

/** What each release gave. Later releases add fields, and change these only as docs/upgrading.md says. */
const released = ['0.1.0', '0.2.0'].flatMap((release) =>
  readFileSync(new URL(`../fixtures/results-${release}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => ({ release, ...JSON.parse(line) })),
);

/**
 * Since 0.2, `gtft` answers the long frames of an `arf` station by their mean, and not by a period's last. All is as
 * it was until that answer.
 */
const kept = (name: string, result: any) => (name === 'agents' ? { history: result.history } : result);

/** Before 0.3, a percentile came from a bin that was up to 6.25% wide. */
const inSameBin = (then: number) =>
  expect.toSatisfy((now) => Math.abs(now - then) <= 0.0625 * Math.max(now, then));

function expected(key: string, value: any): unknown {
  if (/P\d\dMs$/.test(key)) return { mean: inSameBin(value.mean) };
  if (key === 'withinMs') return value.map(inSameBin);
  if (Array.isArray(value)) return value.map((item) => expected('', item));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, expected(name, field)]));
}

test.each(released)(
  '$name gives the numbers of release $release',
  async ({ name, task, scenario, result }) => {
    const now = await (dcfsim as any)[task](scenario);
    const { history } = now;
    const shortened = { ...now, history: history && { changes: history.changes.slice(0, 8) } };
    expect(JSON.parse(JSON.stringify(shortened))).toMatchObject(expected('', kept(name, result)) as object);
  },
);
