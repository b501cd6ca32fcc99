import type { SearchSettings } from '../../../models/scenario.js';
import { sum } from '../../../models/statistics.js';
import { fitPeak, type Point } from './peak-fit.js';
import { RobustDescent } from './robust-descent.js';
import type { Descent, Findings, Measurement, Progress, Variant } from './variant.js';

/** The search stops once two measurements in a row average this far below the best three in a row. */
const STOP_DROP = 0.08;
/** The fit takes the run of measurements around the best that lie within this of it. */
const FIT_DROP = 0.15;
/** Fitted values this close are equal, within the noise. */
const TIE = 0.003;
/** Below this window, one station keeps the channel for long runs, which looks like high throughput. */
const SMALLEST_SHARED_WINDOW = 8;
/** With this many idle slots between transmissions, nobody is keeping the channel. */
const ROOMY_GAP = 4;
/** Short frames fill a step quickly, but their peak is sharper and needs more of them. */
const SHORTEST_S = 2;

/** Algorithm 1 with its two faults mended: it stops past the peak, and takes records from a smooth curve. */
export class RobustVariant implements Variant {
  readonly descent: Descent;
  /** By window. */
  private readonly measurements: Measurement[] = [];

  constructor(private readonly settings: SearchSettings) {
    this.descent = new RobustDescent(settings);
  }

  /** Under two slots for each station, most slots are busy: too many to be best. */
  firstWindow(stations: number): number {
    return stations === 1 ? 1 : Math.max(SMALLEST_SHARED_WINDOW, 2 * stations);
  }

  /** Upward until past the peak; then downward, if the peak may lie below the first window. */
  nextWindow(window: number): number {
    const { stepFactor } = this.settings;
    if (isPastPeak(this.values())) {
      const lowest = this.measurements[0].window;
      return Math.max(1, Math.min(lowest - 1, Math.round(lowest / stepFactor)));
    }
    const highest = Math.max(window, this.measurements.at(-1)?.window ?? 0);
    return Math.max(highest + 1, Math.round(highest * stepFactor));
  }

  isMeasured({ elapsedS, acks }: Progress): boolean {
    const { acksPerStep, measureS } = this.settings;
    return (acks >= acksPerStep && elapsedS >= SHORTEST_S) || elapsedS >= measureS;
  }

  add(measurement: Measurement): boolean {
    this.measurements.push(measurement);
    this.measurements.sort((a, b) => a.window - b.window);
    const values = this.values();
    return isPastPeak(values) && !this.mayPeakLower(values);
  }

  findings(): Findings {
    const points = this.points();
    const near = nearPeak(points);
    if (near.length < 3) return { records: rising(points) };
    const curve = fitPeak(near);
    const fitted = near.map(({ window }) => ({ window, value: curve(window) }));
    const below = points.filter(({ window }) => window < near[0].window);
    return {
      records: [...rising(below), ...rising(fitted)],
      fittedMbps: new Map(fitted.map(({ window, value }) => [window, value])),
    };
  }

  /** The largest own record up to the announcer's best; but a tie is not worth a descent. */
  windowOnStop(_current: number, announced: number): number {
    const { records, fittedMbps } = this.findings();
    const own = records.findLast((window) => window <= announced) ?? announced;
    const gain = (fittedMbps?.get(own) ?? Infinity) / (fittedMbps?.get(announced) ?? 0) - 1;
    return gain < TIE ? announced : own;
  }

  private values(): number[] {
    return this.points().map(({ value }) => value);
  }

  /** On a lossy channel, failures widen the windows so much that the first one can already be too large. */
  private mayPeakLower(values: readonly number[]): boolean {
    const [{ window, observation }] = this.measurements;
    const roomy = observation.idleSlots > ROOMY_GAP * observation.busyPeriods;
    return window > 1 && roomy && values[0] > (1 - STOP_DROP / 2) * peakOf(values).level;
  }

  /**
   * The cell's throughput at each window. At a common window every station's throughput rises and falls with the
   * cell's, and the cell has many more ACKs to count. Each sender's bits count relative to its usual frame, so
   * that the luck of stations with large frames adds no noise.
   */
  private points(): Point[] {
    const senders = this.measurements.map(({ observation: { own, neighbours } }) => [
      { name: '', ...own },
      ...neighbours,
    ]);
    const totals = new Map<string, { acks: number; bits: number }>();
    for (const { name, acks, ackedBits } of senders.flat()) {
      const total = totals.get(name) ?? { acks: 0, bits: 0 };
      totals.set(name, { acks: total.acks + acks, bits: total.bits + ackedBits });
    }
    const all = [...totals.values()];
    const cellFrameBits = sum(all.map(({ bits }) => bits)) / Math.max(1, sum(all.map(({ acks }) => acks)));
    return this.measurements.map(({ window, observation }, i) => {
      const frames = senders[i].map(({ name, ackedBits }) => {
        const total = totals.get(name);
        return total && ackedBits > 0 ? (ackedBits * total.acks) / total.bits : 0;
      });
      return { window, value: (sum(frames) * cellFrameBits) / observation.durationS / 1e6 };
    });
  }
}

/** The best mean of three values in a row, and the middle one's index. */
function peakOf(values: readonly number[]): { level: number; index: number } {
  const levels = values.slice(2).map((value, i) => (values[i] + values[i + 1] + value) / 3);
  const level = Math.max(...levels);
  return { level, index: levels.indexOf(level) + 1 };
}

const isPastPeak = (values: readonly number[]): boolean =>
  values.length >= 5 && sum(values.slice(-2)) / 2 <= (1 - STOP_DROP) * peakOf(values).level;

function nearPeak(points: readonly Point[]): readonly Point[] {
  if (points.length < 3) return [];
  const { level, index } = peakOf(points.map(({ value }) => value));
  const isFar = ({ value }: Point): boolean => value <= (1 - FIT_DROP) * level;
  const from = points.slice(0, index).findLastIndex(isFar) + 1;
  return points.slice(from).filter(({ value }) => value > 0);
}

/** The windows whose value beats every earlier one. */
function rising(points: readonly Point[]): number[] {
  return points
    .filter(({ value }, i) => points.slice(0, i).every((earlier) => earlier.value < value))
    .map(({ window }) => window);
}
