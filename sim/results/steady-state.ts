/**
 * A change-point test on batch means. A figure's batches are averaged over the replications, and cut in two at each
 * place in turn. It has not settled if, for some cut, the means of the two parts differ
 * - by enough to matter to the reported mean,
 * - by more than the batches' own noise explains, with their autocorrelation and the number of tests allowed for,
 * - and, given three replications, by more than the differences between replications explain.
 */
import { gaussianTail } from '../../models/error-rate/awgn.js';
import { studentT975 } from '../../models/statistics.js';
import { type BatchedFigure, BATCHES, type Series } from './batches.js';

/** A figure that was still moving. */
export interface Drift {
  readonly figure: BatchedFigure;
  readonly group?: string;
  readonly rising: boolean;
}

/** The chance of a false alarm in a run, shared among its tests (Bonferroni). */
const LEVEL = 0.002;
/** With fewer frames in all, batch means are too far from normal. */
const LEAST_FRAMES = 5 * BATCHES;
/** A shorter part gets a level in place of a line. */
const LEAST_FOR_LINE = 4;
const MOST_CORRELATION = 0.8;

/** The shift of the reported mean that matters: a share of it, and at least an amount. */
const MATTERS: Readonly<Record<BatchedFigure, readonly [share: number, least: number]>> = {
  throughput: [0.01, 0],
  failureProbability: [0.02, 0.002],
  delay: [0.05, 0],
  accessDelay: [0.05, 0],
  window: [0.05, 0],
};

/** Sums over replications. */
interface Course {
  readonly figure: BatchedFigure;
  readonly group?: string;
  frames: number;
  readonly sums: Float64Array;
  /** Of the rise at each cut. */
  readonly squares: Float64Array;
}

const totalOf = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** For each cut from 1 on, the mean of the batches from there less that of those before. */
function risesOf(values: Float64Array): Float64Array {
  const total = totalOf(values);
  const rises = new Float64Array(BATCHES);
  for (let cut = 1, before = values[0]; cut < BATCHES; before += values[cut++])
    rises[cut] = (total - before) / (BATCHES - cut) - before / cut;
  return rises;
}

const ranksOf = (values: Float64Array): Float64Array =>
  values.map((value) => totalOf(values.map((other) => Math.sign(value - other))));

/** What is left of the values beside their least-squares line. */
function residualsOf(values: Float64Array): Float64Array {
  const { length } = values;
  const mean = totalOf(values) / length;
  const middle = (length - 1) / 2;
  const moment = totalOf(values.map((value, k) => (k - middle) * value));
  const slope = length < LEAST_FOR_LINE ? 0 : (12 * moment) / (length * (length * length - 1));
  return values.map((value, k) => value - mean - slope * (k - middle));
}

/** The chance of so large a rise at this cut, were the batches a stationary autoregression of order 1. */
function chanceOf(values: Float64Array, cut: number): number {
  const rise = risesOf(values)[cut];
  const residuals = Float64Array.of(...residualsOf(values.slice(0, cut)), ...residualsOf(values.slice(cut)));
  const squares = totalOf(residuals.map((each) => each * each));
  if (squares === 0) return rise === 0 ? 1 : 0;
  const fitted = 4;
  const degrees = BATCHES - fitted;
  const measured = totalOf(residuals.slice(1).map((each, k) => each * residuals[k])) / squares;
  // Fitting takes correlation out of the residuals, by about this much.
  const correlation = Math.max(
    0,
    Math.min(MOST_CORRELATION, measured + (fitted * (1 + 2 * measured)) / BATCHES),
  );
  const variance = ((squares / degrees) * (1 + correlation)) / (1 - correlation);
  const tSquared = (rise * rise) / (variance * (1 / cut + 1 / (BATCHES - cut)));
  // The normal deviate that is as rare as this value of Student's t.
  const zSquared = (degrees - 0.5) * Math.log1p(tSquared / degrees);
  return 2 * gaussianTail(Math.sqrt(zSquared));
}

export class SteadyState {
  private replications = 0;
  private readonly courses: Course[] = [];

  add(series: readonly Series[]): void {
    this.replications++;
    for (const [i, { figure, group, values, frames }] of series.entries()) {
      const course = (this.courses[i] ??= {
        figure,
        group,
        frames: 0,
        sums: new Float64Array(BATCHES),
        squares: new Float64Array(BATCHES),
      });
      const rises = risesOf(values);
      course.frames += frames;
      for (let k = 0; k < BATCHES; k++) {
        course.sums[k] += values[k];
        course.squares[k] += rises[k] * rises[k];
      }
    }
  }

  drifts(): Drift[] {
    return this.courses.flatMap((course) => {
      const rise = course.frames < LEAST_FRAMES ? 0 : this.largestRise(course);
      return rise === 0 ? [] : [{ figure: course.figure, group: course.group, rising: rise > 0 }];
    });
  }

  /** The rise that shifts the mean most, of those that pass every test. Zero if none does. */
  private largestRise({ figure, sums, squares }: Course): number {
    const { replications } = this;
    const values = sums.map((total) => total / replications);
    const [share, least] = MATTERS[figure];
    const level = LEVEL / (this.courses.length * (BATCHES - 1));
    let largestShift = Math.max(least, (share * totalOf(values)) / BATCHES);
    let largest = 0;
    let ranks: Float64Array | undefined;
    for (const [cut, rise] of risesOf(values).entries()) {
      const shift = (Math.abs(rise) * Math.min(cut, BATCHES - cut)) / BATCHES;
      if (shift <= largestShift) continue;
      const errorSquared = (squares[cut] / replications - rise * rise) / (replications - 1);
      if (replications > 2 && rise * rise < studentT975(replications - 1) ** 2 * errorSquared) continue;
      // One burst can multiply a batch's delay. Where that could sway a short part, only the batches' ranks count.
      const isSkewed = figure === 'delay' || figure === 'accessDelay';
      const isLong = Math.min(cut, BATCHES - cut) >= BATCHES / 4;
      const differs =
        ((isLong || !isSkewed) && chanceOf(values, cut) < level) ||
        (isSkewed && chanceOf((ranks ??= ranksOf(values)), cut) < level);
      if (differs) [largest, largestShift] = [rise, shift];
    }
    return largest;
  }
}
