import { LIMITS } from '../../models/limits.js';
import { exponential, type Random } from '../../models/random.js';
import type { OfferedTraffic } from '../../models/scenario.js';
import { NS_PER_S } from '../../models/units.js';

/** The time to the next arrival, given the mean time between two. */
export type Gaps = (meanNs: number) => number;

export function gapsOf(traffic: OfferedTraffic, random: Random): Gaps {
  if (traffic.kind === 'on-off') return onOffGaps(traffic.onS * NS_PER_S, traffic.offS * NS_PER_S, random);
  return traffic.kind === 'poisson' ? (meanNs): number => exponential(random, meanNs) : evenGaps(random);
}

/** The first gap is a random part of one, so that stations do not start in step. */
function evenGaps(random: Random): Gaps {
  let share = random();
  return (meanNs) => {
    const gapNs = share * meanNs;
    share = 1;
    return gapNs;
  };
}

/** Even gaps on a clock that runs only while the source is on. It starts in its long-run state. */
function onOffGaps(onNs: number, offNs: number, random: Random): Gaps {
  const duty = onNs / (onNs + offNs);
  const even = evenGaps(random);
  let onLeftNs = random() < duty ? exponential(random, onNs) : 0;
  return (meanNs) => {
    let gapNs = even(meanNs * duty);
    onLeftNs -= gapNs;
    while (onLeftNs < 0 && gapNs < LIMITS.simulatedS * NS_PER_S) {
      gapNs += exponential(random, offNs);
      onLeftNs += exponential(random, onNs);
    }
    return gapNs;
  };
}
