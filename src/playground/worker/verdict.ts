/** Whether cheating pays: a run beside that of the same cell with every station complying. */
import { type Estimate, sum } from '../../../models/statistics.js';
import { listed } from '../../operations/model-limit.js';
import type { RunResult } from '../../operations/types.js';
import { figure } from '../../wording/numbers.js';
import { senders } from '../../wording/stations.js';
import type { Cheater } from './cheaters.js';
import type { Verdict } from './messages.js';

/** The mean throughput of a station that cheats, and that of any other sender if there is one. */
function takingsIn(
  result: RunResult,
  cheaters: readonly Cheater[],
): { own: Estimate; count: number; honest?: number } {
  const rows = cheaters.flatMap(({ name, isGroup }) =>
    (isGroup ? result.groups : result.stations)
      .filter((row) => row.name === name)
      .map((row) => row.throughputMbps),
  );
  const all = senders(result.scenario, result.stations);
  const others = all.filter(
    (station) => !cheaters.some(({ name, isGroup }) => name === (isGroup ? station.group : station.name)),
  );
  const count = all.length - others.length;
  // The sum of the intervals is the widest that the interval of the sum can be.
  const ci95 = rows[0].ci95 === null ? null : sum(rows.map((row) => row.ci95 ?? 0)) / count;
  return {
    own: { mean: sum(rows.map(({ mean }) => mean)) / count, ci95 },
    count,
    ...(others.length > 0 && {
      honest: sum(others.map(({ throughputMbps }) => throughputMbps.mean)) / others.length,
    }),
  };
}

/** A difference counts if it exceeds its own 95% interval, with the two runs taken as independent. */
function answerOf(cheating: Estimate, complying: Estimate): string {
  if (cheating.ci95 === null || complying.ci95 === null)
    return 'One replication cannot tell whether cheating pays.';
  const gain = cheating.mean - complying.mean;
  if (Math.abs(gain) <= Math.hypot(cheating.ci95, complying.ci95)) return 'Cheating makes no clear gain.';
  return gain > 0 ? 'Cheating pays.' : 'Cheating does not pay.';
}

export function verdictOf(result: RunResult, baseline: RunResult, cheaters: readonly Cheater[]): Verdict {
  const [cheating, complying] = [result, baseline].map((each) => takingsIn(each, cheaters));
  const decimals = Math.max(cheating.own.mean, complying.own.mean) < 1 ? 3 : 2;
  const mbps = (value: number | Estimate | undefined): string => `${figure(value, decimals)} Mb/s`;
  const names = listed(cheaters.map(({ name }) => `"${name}"`));
  const changes = listed([...new Set(cheaters.flatMap((cheater) => cheater.changes))]);
  const who =
    cheating.count > 1 ? `The ${cheating.count} cheaters (${names}) get` : `The cheater (${names}) gets`;
  const each = cheating.count > 1 ? ' each' : '';
  const sentences = [
    `${who} ${mbps(cheating.own)}${each}, against ${mbps(complying.own)} by complying, in a second run ${changes}.`,
    cheating.honest !== undefined &&
      `The other senders average ${mbps(cheating.honest)}, against ${mbps(complying.honest)} in that run.`,
  ];
  return { answer: answerOf(cheating.own, complying.own), figures: sentences.filter(Boolean).join(' ') };
}
