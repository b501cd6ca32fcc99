import type { RunResult } from '../../operations/types.js';
import { MOST_SERIES } from '../chart/looks.js';
import { FRACTION } from '../chart/ranges.js';
import type { Chart, Series } from '../chart/types.js';

const LABELS = { delay: 'Delay from arrival to ACK (ms)', accessDelay: 'Access delay (ms)' };

/** The distribution of each group's delay, or the cell's if groups are many: its body above, and its tail below. */
export function delayChart(result: RunResult): Chart {
  const groups = result.groups.filter(({ delayDistribution }) => delayDistribution);
  const pools = groups.length > MOST_SERIES ? [{ ...result, name: 'Whole cell' }] : groups;
  const curves = pools.flatMap(({ name, delayDistribution }) =>
    delayDistribution ? { name, ...delayDistribution } : [],
  );
  const isMixed = new Set(curves.map(({ of }) => of)).size > 1;
  const seriesOf = (yOf: (share: number) => number): Series[] =>
    curves.map(({ name, of, shares, withinMs }, look) => ({
      label:
        curves.length > 1 ? name + (isMixed && of === 'accessDelay' ? ' (access delay)' : '') : undefined,
      draw: 'line',
      look,
      points: shares.map((share, i) => ({ x: withinMs[i], y: yOf(share) })),
    }));
  return {
    name: 'delay-distribution',
    caption:
      'The share of delivered frames that took at most this long, and of those that took longer, over all replications.',
    x: { label: LABELS[isMixed ? 'delay' : (curves.at(0)?.of ?? 'delay')], log: 'wide' },
    panels: [
      {
        y: { label: 'Share within', possible: FRACTION, includes: [0, 1] },
        height: 140,
        series: seriesOf((share) => share),
      },
      {
        y: { label: 'Share beyond', possible: FRACTION, log: true },
        height: 140,
        series: seriesOf((share) => Number((1 - share).toFixed(6))),
      },
    ],
  };
}
