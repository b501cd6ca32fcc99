import { readFileSync } from 'node:fs';
import type { Estimate } from '../../models/statistics.js';
import { runScenario } from '../../src/operations/run.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';
import { printTable } from '../measure.js';
import { inTurn } from './seeds.js';

interface Reference {
  readonly name: string;
  readonly scenario: object;
  readonly ns3: {
    readonly secondsEach: number;
    readonly throughputMbps: Estimate;
    readonly groups: readonly {
      readonly throughputMbps: Estimate;
      readonly dataFailureProbability?: Estimate;
    }[];
  };
}

const signed = (value: number, digits: number): string =>
  `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(digits)}`;
const gapPercent = (ours: Estimate, theirs: Estimate): number => 100 * (ours.mean / theirs.mean - 1);
const largest = (values: readonly number[]): number =>
  values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));

/** Each reference case beside ns-3's figures. */
export async function studyAccuracy(): Promise<void> {
  for (const file of ['ns3.jsonl', 'ns3-more.jsonl', 'ns3-network.jsonl', 'ns3-network-more.jsonl']) {
    const lines = readFileSync(new URL(`../../test/reference/${file}`, import.meta.url), 'utf8')
      .trim()
      .split('\n');
    const rows = await inTurn(lines, async (line) => {
      const { name, scenario, ns3 } = JSON.parse(line) as Reference;
      const ours = await runScenario(
        parseScenario({ ...scenario, durationS: (file.includes('network') ? 4 : 20) * ns3.secondsEach }),
      );
      const pairs = ns3.groups.flatMap(({ throughputMbps, dataFailureProbability }, i) =>
        dataFailureProbability ? [[ours.groups[i], { throughputMbps, dataFailureProbability }] as const] : [],
      );
      return [
        `\`${name}\``,
        `${ns3.throughputMbps.mean.toFixed(3)} ± ${(ns3.throughputMbps.ci95 ?? 0).toFixed(3)}`,
        ours.throughputMbps.mean.toFixed(3),
        `${signed(gapPercent(ours.throughputMbps, ns3.throughputMbps), 2)}%`,
        `${signed(largest(pairs.map(([a, b]) => gapPercent(a.throughputMbps, b.throughputMbps))), 2)}%`,
        signed(
          largest(pairs.map(([a, b]) => a.dataFailureProbability.mean - b.dataFailureProbability.mean)),
          4,
        ),
      ];
    });
    printTable(['Case', 'ns-3, Mb/s', 'dcfsim, Mb/s', 'Total', 'Worst group', 'Failure probability'], rows);
  }
}
