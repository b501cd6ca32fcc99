import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulate } from './support.js';

const cases = ['ns3.jsonl', 'ns3-more.jsonl'].flatMap((file) =>
  readFileSync(new URL(`../reference/${file}`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)),
);

/** The tolerances of test/reference/README.md. */
const SATURATED = { total: 0.005, group: 0.02, failure: 0.005 };
const OTHER = { total: 0.02, group: 0.04, failure: 0.015 };

test.each(cases)('$name agrees with ns-3', async ({ scenario, ns3 }) => {
  const allowed = scenario.stations.some((group: any) => group.traffic || group.hiddenFrom)
    ? OTHER
    : SATURATED;
  // Five times ns-3's own total time, so that our noise is small beside its interval.
  const result = await simulate({ ...scenario, durationS: 5 * ns3.runs * ns3.secondsEach });
  const within = (ours: { mean: number }, theirs: { mean: number; ci95: number }, margin: number) =>
    expect(Math.abs(ours.mean - theirs.mean)).toBeLessThanOrEqual(margin + theirs.ci95);

  within(result.throughputMbps, ns3.throughputMbps, allowed.total * ns3.throughputMbps.mean);
  for (const [i, group] of ns3.groups.entries()) {
    within(result.groups[i].throughputMbps, group.throughputMbps, allowed.group * group.throughputMbps.mean);
    within(result.groups[i].dataFailureProbability, group.dataFailureProbability, allowed.failure);
  }
});
