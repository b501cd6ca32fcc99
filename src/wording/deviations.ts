/** A result of `deviate` in words, for the terminal and for its page. */
import type { AgentSpec } from '../../models/scenario.js';
import type { Estimate } from '../../models/statistics.js';
import { figure, plural } from './numbers.js';

interface Deviation {
  readonly name: string;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly agents: readonly AgentSpec[];
  readonly gain?: Estimate;
  readonly throughputMbps: Estimate;
  readonly othersThroughputMbps: Estimate;
  readonly pays: boolean | null;
}

interface Result {
  readonly station: string;
  readonly dropped: readonly string[];
  readonly baseline: { readonly throughputMbps: Estimate; readonly othersThroughputMbps: Estimate };
  readonly deviations: readonly Deviation[];
}

export const GAIN_DECIMALS = 2;

export const GAINS_TEXT =
  "A gain is throughput divided by that when all comply, so 1 is no change and 0 is nothing left. It is measured at the best settings, on seeds that did not choose them. The advantage is the station's throughput divided by the mean of the rest of its group.";

export const settingsText = ({ settings }: Deviation): string =>
  Object.entries(settings)
    .map(([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(' ');

/** "Unclear" where the interval holds 1, or where there is none. */
export function paysText({ pays, gain }: Deviation): string {
  if (pays) return 'yes';
  return pays === null || (gain && gain.mean + (gain.ci95 ?? 0) > 1) ? 'unclear' : 'no';
}

export function baselineText({ station, dropped, baseline }: Result): string {
  const drops = dropped.length > 0 ? `, and gives up ${[...new Set(dropped)].join(' and ')}` : '';
  return `${station} deviates${drops}. When all comply it gets ${figure(baseline.throughputMbps)} Mb/s, and the others together ${figure(baseline.othersThroughputMbps)} Mb/s.`;
}

function payingText(deviations: readonly Deviation[]): string {
  if (deviations.every(({ pays }) => pays === null))
    return 'One replication cannot show whether cheating pays.';
  const paying = deviations.filter(({ pays }) => pays).length;
  return paying > 0
    ? `Cheating pays, with ${paying} of ${plural(deviations.length, 'deviation')}.`
    : 'No deviation is shown to pay.';
}

export function verdictText({ station, baseline, deviations }: Result): string {
  const best = deviations.at(0);
  if (!best) return 'No deviation could be tried.';
  const gain = best.gain ? `, a gain of ${figure(best.gain, GAIN_DECIMALS)}` : '';
  const [before, after] = [baseline, best].map(({ othersThroughputMbps }) => othersThroughputMbps);
  const others =
    before.mean + after.mean > 0
      ? ` The others together go from ${figure(before.mean)} to ${figure(after)} Mb/s.`
      : '';
  return `${payingText(deviations)} The best is ${best.name}, with which ${station} gets ${figure(best.throughputMbps)} Mb/s${gain}.${others}`;
}

/** The flags with which `run` repeats a deviation. */
export const repeatFlags = (station: string, { agents }: Deviation): string[] => [
  '--stations',
  '--set',
  `deviator=${JSON.stringify({ station, agents })}`,
];
