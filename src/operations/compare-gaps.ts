import type { Estimate } from '../../models/statistics.js';

/** One bit a second: below it, a percentage of the model's throughput says nothing. */
const LEAST_MBPS = 1e-6;

/** A difference in the cell's throughput, in percent of the model's. */
export interface Gap {
  readonly percent: number;
  /** The half-width of its 95% interval; absent with one replication. */
  readonly ci95Percent?: number;
  /** Whether that interval holds zero; absent with one replication. */
  readonly withinNoise?: boolean;
}

/** `total` = `decoupling` + `timing`. */
export interface Gaps {
  /** Slotted simulation less the model. */
  readonly decoupling: Gap;
  /** Standard simulation less slotted. */
  readonly timing: Gap;
  /** Standard simulation less the model. */
  readonly total: Gap;
}

/** The cell's throughput in Mb/s, three ways. */
export interface Throughputs {
  readonly model: number;
  readonly slotted: Estimate;
  readonly standard: Estimate;
}

/** Undefined if the model's throughput is next to zero. The two runs count as independent. */
export function gapsOf({ model, slotted, standard }: Throughputs): Gaps | undefined {
  if (model < LEAST_MBPS) return undefined;
  const exact = { mean: model, ci95: 0 };
  const gap = (from: Estimate, to: Estimate): Gap => {
    const percent = (100 * (to.mean - from.mean)) / model;
    if (from.ci95 === null || to.ci95 === null) return { percent };
    const ci95Percent = (100 * Math.hypot(from.ci95, to.ci95)) / model;
    return { percent, ci95Percent, withinNoise: Math.abs(percent) <= ci95Percent };
  };
  return { decoupling: gap(exact, slotted), timing: gap(slotted, standard), total: gap(exact, standard) };
}

/** Whether slotted simulation lies within so many percent of the model. */
export function withinTolerance(throughputs: Throughputs, percent: number): boolean {
  const gaps = gapsOf(throughputs);
  return gaps ? Math.abs(gaps.decoupling.percent) <= percent : throughputs.slotted.mean < LEAST_MBPS;
}

/** What the gaps hold beside decoupling and timing, in a few words each. */
export interface OtherCauses {
  readonly slotted: readonly string[];
  readonly standard: readonly string[];
}

export function explain(gaps: Gaps | undefined, others: OtherCauses): string[] {
  if (!gaps) return ['The model gives no throughput to speak of, so a gap in percent has no meaning.'];
  const { decoupling, timing, total } = gaps;
  const along = (causes: readonly string[]): string =>
    causes.length > 0 ? `, together with ${new Intl.ListFormat('en').format(causes)}` : '';
  const causes = [
    `the decoupling assumption${along(others.slotted)}`,
    `the simpler timing${along(others.standard)}`,
  ];
  return [
    `Standard simulation differs from the model by ${inWords(total)}.`,
    `From ${causes[0]} (slotted simulation against the model): ${inWords(decoupling)}.`,
    `From ${causes[1]} (standard against slotted simulation): ${inWords(timing)}.`,
    verdict(gaps, causes),
  ];
}

function inWords({ percent, ci95Percent, withinNoise }: Gap): string {
  const interval = ci95Percent === undefined ? '' : ` ± ${ci95Percent.toFixed(2)}%`;
  const sign = percent < 0 ? '-' : '+';
  return `${sign}${Math.abs(percent).toFixed(2)}%${interval}${withinNoise ? ', which is within noise' : ''}`;
}

function verdict({ decoupling, timing }: Gaps, [decouplingCause, timingCause]: readonly string[]): string {
  if (timing.ci95Percent === undefined || decoupling.ci95Percent === undefined) {
    return 'One replication cannot tell these gaps from noise: run two or more.';
  }
  if (decoupling.withinNoise && timing.withinNoise) {
    return 'Neither part stands out from the noise; a longer run can resolve smaller gaps.';
  }
  const lead = Math.abs(timing.percent) - Math.abs(decoupling.percent);
  const opposed = !decoupling.withinNoise && !timing.withinNoise && decoupling.percent * timing.percent < 0;
  const offset = opposed ? ' They pull opposite ways.' : '';
  if (Math.abs(lead) <= Math.hypot(timing.ci95Percent, decoupling.ci95Percent)) {
    return `This run cannot tell which part is larger.${offset}`;
  }
  return `The larger part comes from ${lead > 0 ? timingCause : decouplingCause}.${offset}`;
}
