import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulate } from './support.js';

const casesIn = (...files: string[]) =>
  files.flatMap((file) =>
    readFileSync(new URL(`../reference/${file}`, import.meta.url), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );

type Estimate = { mean: number; ci95: number | null };

const within = (ours: Estimate, theirs: Estimate, margin: number) =>
  expect(Math.abs(ours.mean - theirs.mean)).toBeLessThanOrEqual(margin + theirs.ci95! + (ours.ci95 ?? 0));

/** The tolerances of test/reference/README.md. */
const SATURATED = { total: 0.005, group: 0.02, failure: 0.005 };
const OTHER = { total: 0.02, group: 0.04, failure: 0.015 };
const NETWORK = { total: 0.01, group: 0.05, groupOfTotal: 0.005, failure: 0.015, delay: 0.05 };

test.each(casesIn('ns3.jsonl', 'ns3-more.jsonl'))('$name agrees with ns-3', async ({ scenario, ns3 }) => {
  const allowed = scenario.stations.some((group: any) => group.traffic || group.hiddenFrom)
    ? OTHER
    : SATURATED;
  // Five times ns-3's own total time, so that our noise is small beside its interval.
  const result = await simulate({ ...scenario, durationS: 5 * ns3.runs * ns3.secondsEach });

  within(result.throughputMbps, ns3.throughputMbps, allowed.total * ns3.throughputMbps.mean);
  for (const [i, group] of ns3.groups.entries()) {
    within(result.groups[i].throughputMbps, group.throughputMbps, allowed.group * group.throughputMbps.mean);
    within(result.groups[i].dataFailureProbability, group.dataFailureProbability, allowed.failure);
  }
});

test.each(casesIn('ns3-network.jsonl', 'ns3-network-more.jsonl'))(
  'the network $name agrees with ns-3',
  async ({ scenario, ns3 }) => {
    const result = await simulate({ ...scenario, replications: ns3.runs, durationS: ns3.secondsEach });
    const totalMbps = ns3.throughputMbps.mean;

    within(result.throughputMbps, ns3.throughputMbps, NETWORK.total * totalMbps);
    for (const [i, { throughputMbps, dataFailureProbability, delayMs }] of ns3.groups.entries()) {
      const ours = result.groups[i];
      const marginMbps = Math.max(NETWORK.group * throughputMbps.mean, NETWORK.groupOfTotal * totalMbps);
      within(ours.throughputMbps, throughputMbps, marginMbps);
      if (dataFailureProbability)
        within(ours.dataFailureProbability, dataFailureProbability, NETWORK.failure);
      if (delayMs) within(ours.delayMs!, delayMs, NETWORK.delay * delayMs.mean);
    }
  },
);
