import { LIMITS } from '../../models/limits.js';
import { exponential, type Random } from '../../models/random.js';
import type { Traffic } from '../../models/scenario.js';
import { NS_PER_S, NS_PER_US } from '../../models/units.js';
import type { Context } from '../context.js';
import { Callback } from '../event-queue.js';
import { FrameQueue } from './frame-queue.js';
import type { Station } from './station.js';

type Offered = Extract<Traffic, { loadMbps: number }>;

/** The time to the next arrival, given the mean time between two. */
type Gaps = (meanNs: number) => number;

/** Feeds a station's queue from now until it leaves. The load in Mb/s holds when its frames change size. */
export function offerTraffic({ queue, trace }: Context, station: Station, traffic: Offered): void {
  const frames = (station.frames = new FrameQueue());
  const gaps = gapsOf(traffic, station.stream('traffic'));
  const arrival = new Callback(arrive);
  // Kept unrounded, so that rounding to nanoseconds does not add up.
  let nextNs = queue.nowNs;

  function expect(): void {
    const meanNs = (station.link.payloadBits * NS_PER_US) / traffic.loadMbps;
    nextNs += gaps(Math.max(meanNs, NS_PER_S / LIMITS.arrivalsPerS));
    arrival.timeNs = Math.round(nextNs);
    if (Number.isFinite(nextNs)) queue.schedule(arrival);
  }

  function arrive(): void {
    if (!station.present) return;
    const fits = frames.length < traffic.queueFrames;
    station.counters.arrivals++;
    if (fits) frames.push(queue.nowNs);
    else station.counters.overflows++;
    const type = fits ? 'arrival' : 'overflow';
    trace?.({ timeNs: queue.nowNs, type, station: station.name, queued: frames.length });
    if (fits && frames.length === 1) station.frameArrived();
    expect();
  }

  if (traffic.loadMbps > 0) expect();
}

function gapsOf(traffic: Offered, random: Random): Gaps {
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
