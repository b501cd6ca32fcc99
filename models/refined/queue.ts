import { either, inTurn, NEVER, type Moments } from './moments.js';

export interface Queue {
  /** The share of finished frames that leave the queue empty. */
  readonly emptied: number;
  /** Frames taken in, and so finished. */
  readonly framesPerNs: number;
  readonly lossProbability: number;
  /** The mean time until the head of the queue. */
  readonly waitNs: number;
}

/** A service time: a wait for the first attempt, which differs if the frame found the queue empty, then one of `parts`. */
export interface ServiceTime {
  readonly wait: Moments;
  readonly firstWait: Moments;
  readonly parts: readonly Moments[];
}

/** How many frames a departure leaves behind. */
interface Left {
  readonly emptied: number;
  readonly mean: number;
  /** The frames lost for each one taken in, where that is too small to follow from `emptied`. */
  readonly lost?: number;
}

/** A queue of up to so many frames is solved level by level. */
const SHORT = 64;
/** Stands in for no limit. */
const LONGEST = 1e9;

/** The M/G/1/K queue in which a frame that finds it empty has a service time of its own. */
export function queueOf(arrivalsPerNs: number, queueFrames: number, service: ServiceTime): Queue {
  const capacity = Math.min(queueFrames, LONGEST);
  const attempts = service.parts.reduce(either, NEVER);
  const [usual, first] = [inTurn(service.wait, attempts), inTurn(service.firstWait, attempts)];
  const left =
    capacity <= SHORT
      ? leftInShort(arrivalsPerNs, capacity, service)
      : leftInLong(arrivalsPerNs, capacity, usual, first);
  const { emptied } = left;
  const load = arrivalsPerNs * (emptied * first.first + (1 - emptied) * usual.first);
  const lost = left.lost ?? Math.max(0, emptied - 1 + load);
  return {
    emptied,
    framesPerNs: arrivalsPerNs / (1 + lost),
    lossProbability: lost / (1 + lost),
    waitNs: capacity > 1 ? Math.max(0, left.mean + capacity * lost - load) / arrivalsPerNs : 0,
  };
}

/** Any number above zero is taken as geometric, with the ratio that gives the exact mean of a queue with no limit. */
function leftInLong(arrivalsPerNs: number, capacity: number, usual: Moments, first: Moments): Left {
  const load = arrivalsPerNs * usual.first;
  const firstLoad = arrivalsPerNs * first.first;
  const spread =
    (arrivalsPerNs / 2) *
    (arrivalsPerNs * usual.second + (Math.max(0, 1 - load) * first.second) / first.first);
  const logRatio = load < 1 ? -Math.log1p((1 - load) / spread) : (load * load * Math.log(load)) / spread;
  const levels = capacity - 1;
  const flat = Math.abs(logRatio) * capacity < 1e-5;
  const emptied = 1 / (1 + firstLoad * (flat ? levels / spread : Math.expm1(levels * logRatio) / (load - 1)));
  const mean = flat ? capacity / 2 : -levels / Math.expm1(-levels * logRatio) - 1 / Math.expm1(logRatio);
  const lost = load < 1 ? emptied * firstLoad * Math.exp(levels * logRatio) : undefined;
  return { emptied, mean: (1 - emptied) * mean, lost };
}

/** Departures cross each level as often upwards as downwards. */
function leftInShort(arrivalsPerNs: number, capacity: number, { wait, firstWait, parts }: ServiceTime): Left {
  const usual = moreArrivals(
    arrivalsPerNs,
    capacity,
    parts.map((part) => inTurn(wait, part)),
  );
  const first = moreArrivals(
    arrivalsPerNs,
    capacity,
    parts.map((part) => inTurn(firstWait, part)),
  );
  const none = Math.max(1e-100, 1 - usual[0]);
  const law = [1];
  for (let level = 1; level < capacity; level++) {
    let up = law[0] * first[level - 1];
    for (let from = 1; from < level; from++) up += law[from] * usual[level - from];
    law.push(up / none);
    for (let at = 0; at <= level; at++) law[at] /= 1 + up / none;
  }
  return { emptied: law[0], mean: law.reduce((mean, chance, level) => mean + chance * level, 0) };
}

/** For each number below `capacity`, the chance of more arrivals than that within a mixture of times. */
function moreArrivals(arrivalsPerNs: number, capacity: number, parts: readonly Moments[]): number[] {
  const more = new Array<number>(capacity).fill(0);
  for (const part of parts) {
    if (!(part.mass > 1e-100)) continue;
    const { mean, spread, logNone } = arrivalsIn(arrivalsPerNs, part);
    let chance = Math.exp(logNone);
    let above = -Math.expm1(logNone);
    for (let count = 0; count < capacity && above > (1e-14 * mean) / (1 + mean); count++) {
      more[count] += part.mass * above;
      chance *= (mean + count * spread) / ((count + 1) * (1 + spread));
      above -= chance;
    }
  }
  return more;
}

/** Poisson arrivals within a time that has the gamma distribution of its moments: a negative binomial number. */
export function arrivalsIn(
  arrivalsPerNs: number,
  { mass, first, second }: Moments,
): { mean: number; spread: number; logNone: number } {
  const mean = (arrivalsPerNs * first) / mass;
  const spread = first > 0 ? Math.max(0, arrivalsPerNs * (second / first) - mean) : 0;
  return { mean, spread, logNone: -mean * (spread > 0 ? Math.log1p(spread) / spread : 1) };
}
