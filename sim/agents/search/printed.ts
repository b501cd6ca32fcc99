import { findRoot } from '../../../models/find-root.js';
import { bestRate } from '../../../models/game/best-rate.js';
import type { SearchSettings } from '../../../models/scenario.js';
import type { Observation, Radio } from '../../agent.js';
import {
  type Descent,
  type Findings,
  type Lower,
  type Measurement,
  ownMbps,
  type Progress,
  type Variant,
} from './variant.js';

/** The listing's ε, in slots. */
const EPSILON = 1;

/** Algorithm 1 as the paper prints it, faults and all. */
export class PrintedVariant implements Variant, Descent {
  readonly descent = this;
  private readonly records: number[] = [];
  /** S^max and W^max. */
  private bestMbps = 0;
  private lastWindow = Infinity;

  constructor(
    private readonly radio: Radio,
    private readonly settings: SearchSettings,
  ) {}

  firstWindow(): number {
    return 1;
  }

  nextWindow(window: number): number {
    return window + 1;
  }

  isMeasured({ elapsedS }: Progress): boolean {
    return elapsedS >= this.settings.measureS;
  }

  add({ window, observation }: Measurement, stations: number): boolean {
    const throughputMbps = ownMbps(observation);
    if (throughputMbps > this.bestMbps) {
      this.bestMbps = throughputMbps;
      this.lastWindow = printedBound(throughputMbps / this.bestGoodputMbps(), stations) ?? this.lastWindow;
      this.records.push(window);
    }
    return window >= this.lastWindow;
  }

  /** The listing starts Ŵ with 0, a station that never waits. Here that is a window of 1. */
  findings(): Findings {
    return { records: this.records[0] === 1 ? this.records : [1, ...this.records] };
  }

  /** The listing makes no use of the window in SearchStop. */
  windowOnStop(current: number): number {
    return current;
  }

  isRound(progress: Progress): boolean {
    return this.isMeasured(progress);
  }

  judge({ neighbours }: Observation, own: number): Lower | 'settled' {
    const lower = neighbours.flatMap(({ name, window = Infinity, draws }) =>
      window < own - EPSILON ? { neighbour: name, window, draws } : [],
    );
    return lower.length === 0 ? 'settled' : lower.reduce((a, b) => (b.window < a.window ? b : a));
  }

  /** G^max. */
  private bestGoodputMbps(): number {
    const goodput = (rateMbps: number): number => (1 - this.radio.frameAt(rateMbps).errorRate) * rateMbps;
    return goodput(bestRate(this.radio.phy, goodput));
  }
}

/** 2/x*, where x* solves x(1 − x)^(n−1) / (1 − (1 − x)^n) = `share`. A share of 1/n or more, which luck can bring, has no root. */
export function printedBound(share: number, stations: number): number | undefined {
  if (share * stations >= 1) return undefined;
  const loneShare = (x: number): number =>
    (x * (1 - x) ** (stations - 1)) / -Math.expm1(stations * Math.log1p(-x));
  return 2 / findRoot((x) => share - loneShare(x), 1e-12, 1);
}
