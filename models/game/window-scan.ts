import { LEAST_SURE_WINDOW } from '../markov/solve-loads.js';
import { payoffsOf, ratesOf, type Game } from './game.js';
import { partOf, type Progress, roundOf, UNWATCHED } from './progress.js';
import { rateEquilibrium } from './rate-equilibrium.js';
import { recordFlags, windowEquilibria, type WindowEquilibria } from './records.js';
import type { CurvePoint } from './types.js';

const STEPS_PER_DOUBLING = 6;
/** The curve reaches this many times W*, and at least this window. */
const CURVE_REACH = 16;
const LEAST_CURVE_END = 1024;
const CURVE_POINTS = 60;

/** The cell at one window and its rate equilibrium. */
interface Sample extends CurvePoint {
  readonly payoffs: readonly number[];
  /** Payoffs vary smoothly between windows at which this is the same. */
  readonly regime: string;
}

/**
 * The window game over every whole window. It solves only those on a logarithmic grid, and then halves each gap
 * that may hold a peak, a change of a listed rate or the start of a run of records.
 */
export class WindowScan {
  readonly solution: WindowEquilibria;
  /** Whether payoffs at tiny windows stood in the way of a larger W*, and were discounted. */
  readonly discountsTinyWindows: boolean;
  private readonly samples = new Map<number, Sample>();

  constructor(
    private readonly game: Game,
    progress = UNWATCHED,
  ) {
    let samples = this.coarseSamples(partOf(progress, 0, 0.3));
    let round = 0;
    for (let open = this.openGaps(samples); open.length > 0; open = this.openGaps(samples)) {
      const ofRound = roundOf(partOf(progress, 0.3, 1), round++);
      const added = open.map((window, index, { length }) => {
        ofRound(index / length);
        return this.at(window);
      });
      samples = [...samples, ...added].sort((a, b) => a.window - b.window);
    }
    const windows = samples.map(({ window }) => window);
    const plain = windowEquilibria(windows, this.payoffsByPlayer(samples));
    const discounted = windowEquilibria(windows, this.discountedPayoffs(samples));
    this.discountsTinyWindows = discounted.refined > Math.max(plain.refined, LEAST_SURE_WINDOW);
    this.solution = this.discountsTinyWindows ? discounted : plain;
  }

  curve(): CurvePoint[] {
    const { refined } = this.solution;
    const end = Math.max(LEAST_CURVE_END, CURVE_REACH * refined);
    const grid = this.grid().filter((window) => window <= end);
    const stride = Math.round(grid.length / CURVE_POINTS);
    const windows = new Set([...grid.filter((_, index) => index % stride === 0), refined]);
    return [...windows]
      .sort((a, b) => a - b)
      .map((window) => ({ window, throughputMbps: this.at(window).throughputMbps }));
  }

  private at(window: number): Sample {
    const known = this.samples.get(window);
    if (known) return known;
    const state = rateEquilibrium(this.game, window);
    const regime = this.game.rules.phy.ratesMbps ? ratesOf(state).join() : '';
    const sample = { window, throughputMbps: state.cellThroughputMbps(), payoffs: payoffsOf(state), regime };
    this.samples.set(window, sample);
    return sample;
  }

  private grid(): number[] {
    const length = Math.log2(this.game.maxWindow) * STEPS_PER_DOUBLING + 1;
    return [...new Set(Array.from({ length }, (_, step) => Math.round(2 ** (step / STEPS_PER_DOUBLING))))];
  }

  /** The grid, thinned to powers of two wherever every station is far below its best. */
  private coarseSamples(progress: Progress): Sample[] {
    const samples: Sample[] = [];
    let bests = this.game.players.map(() => 0);
    let farBelow = false;
    const grid = this.grid();
    for (const [index, window] of grid.entries()) {
      progress(index / grid.length);
      if (farBelow && !Number.isInteger(Math.log2(window))) continue;
      const sample = this.at(window);
      samples.push(sample);
      bests = bests.map((best, index) => Math.max(best, sample.payoffs[index]));
      farBelow = sample.payoffs.every((payoff, index) => payoff <= bests[index] / 2);
    }
    return samples;
  }

  /** The middles of the gaps whose ends do not tell which of their windows are records. */
  private openGaps(samples: readonly Sample[]): number[] {
    const smooth = (gap: number): boolean => samples[gap]?.regime === samples[gap + 1]?.regime;
    const open = samples.map((_, gap) => !smooth(gap));
    for (const payoffs of [...this.payoffsByPlayer(samples), ...this.discountedPayoffs(samples)]) {
      const records = recordFlags(payoffs);
      payoffs.forEach((payoff, index) => {
        if (records[index] !== records[index + 1]) open[index] = true;
        const toppedBefore = smooth(index - 1) && payoffs[index - 1] > payoff;
        const toppedAfter = smooth(index) && payoffs[index + 1] > payoff;
        if (payoff > 0 && !toppedBefore && !toppedAfter) open.fill(true, Math.max(0, index - 1), index + 1);
      });
    }
    return samples.slice(1).flatMap(({ window }, gap) => {
      const start = samples[gap].window;
      return open[gap] && window - start > 1 ? [(start + window) >> 1] : [];
    });
  }

  /**
   * At a tiny window the model can turn a slight difference between stations into a lasting capture of the medium,
   * which no real cell shows. Such a payoff must not outrank a peak among the windows that have one solution.
   */
  private discountedPayoffs(samples: readonly Sample[]): number[][] {
    const sure = samples.findIndex(({ window }) => window === LEAST_SURE_WINDOW);
    const doubtful = this.game.mayHaveSeveralSolutions(LEAST_SURE_WINDOW - 1);
    return this.payoffsByPlayer(samples).map((payoffs) => {
      const peaksLater = payoffs.slice(sure).some((payoff) => payoff > payoffs[sure]);
      if (!peaksLater || !doubtful) return payoffs;
      return payoffs.map((payoff, index) => (index < sure ? Math.min(payoff, payoffs[sure]) : payoff));
    });
  }

  private payoffsByPlayer(samples: readonly Sample[]): number[][] {
    return this.game.players.map((_, index) => samples.map(({ payoffs }) => payoffs[index]));
  }
}
