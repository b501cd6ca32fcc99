import type { DelayDistribution } from '../../../sim/results/types.js';
import type { RunResult } from '../../operations/types.js';
import { MOST_SERIES } from '../chart/looks.js';
import { FRACTION } from '../chart/ranges.js';
import { spread } from '../chart/thin.js';
import type { Chart, Series } from '../chart/types.js';

const LABELS = { delay: 'Delay from arrival to ACK (ms)', accessDelay: 'Access delay (ms)' };

type Curve = DelayDistribution & { readonly name: string };

/** At most as many as a figure can keep apart: the slowest and the fastest by their medians, and an even choice between. */
function choiceOf(curves: readonly Curve[]): readonly Curve[] {
  if (curves.length <= MOST_SERIES) return curves;
  const medianMs = ({ shares, withinMs }: Curve): number =>
    withinMs[shares.findIndex((share) => share >= 0.5)];
  const ranked = curves.toSorted((a, b) => medianMs(a) - medianMs(b));
  return spread(ranked.length, MOST_SERIES).map((rank) => ranked[rank]);
}

/** The distribution of each group's delay: its body above, and its tail below. */
export function delayChart({ groups }: RunResult): Chart {
  const all = groups.flatMap(({ name, delayDistribution }) =>
    delayDistribution ? { name, ...delayDistribution } : [],
  );
  const curves = choiceOf(all);
  const isMixed = new Set(curves.map(({ of }) => of)).size > 1;
  const seriesOf = (yOf: (share: number) => number): Series[] =>
    curves.map(({ name, of, shares, withinMs }, look) => ({
      label:
        groups.length > 1 ? name + (isMixed && of === 'accessDelay' ? ' (access delay)' : '') : undefined,
      draw: 'line',
      look,
      points: shares.map((share, i) => ({ x: withinMs[i], y: yOf(share) })),
    }));
  return {
    name: 'delay-distribution',
    caption:
      'The share of delivered frames that took at most this long, and of those that took longer, over all replications.' +
      (curves.length < all.length
        ? ` It shows ${curves.length} of ${all.length} groups, from the least median delay to the greatest.`
        : ''),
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
