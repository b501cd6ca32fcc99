import { findRoot } from '../find-root.js';
import type { Backoff } from '../scenario.js';
import { loadOf, tauOf, type Contender } from './contender.js';

/** Relative errors of a load: that which rounding leaves, and the most that counts as solved. */
const ROUNDING = 2e-15;
const SOLVED = 1e-11;
const NEWTON_STEPS = 30;
const DIFFERENCE_STEP = 1e-7;
/** Bounds the work beside a point where two solutions merge. The residual then tells how near we came. */
const MOST_SWEEPS = 4096;

/** From this window on, the equations have exactly one solution. */
export const LEAST_SURE_WINDOW = 4;

/** One solution is certain unless a window of 3 or less can double, in a cell of several stations. */
export function mayHaveSeveralSolutions(
  contenders: readonly (Backoff & { readonly count: number })[],
  maxAttempts: number,
): boolean {
  const alone = contenders.length === 1 && contenders[0].count === 1;
  return (
    !alone &&
    maxAttempts > 1 &&
    contenders.some(({ window, maxStage }) => window < LEAST_SURE_WINDOW && maxStage > 0)
  );
}

/**
 * The load of a station of each class at the model's fixed point. Of several fixed points it prefers the one
 * next to equal collision probabilities. `guess`, the loads of a similar cell, saves time and does not change that.
 */
export function solveLoads(
  contenders: readonly Contender[],
  maxAttempts: number,
  guess?: readonly number[],
): readonly number[] {
  const equations = new Equations(contenders, maxAttempts);
  const warm = guess && !mayHaveSeveralSolutions(contenders, maxAttempts) && equations.newton(guess);
  if (warm) return warm;
  const loads = equations.evenStart();
  for (let sweeps = 1; sweeps <= MOST_SWEEPS; sweeps *= 2) {
    const solved = equations.newton(loads);
    if (solved) return solved;
    for (let sweep = 0; sweep < sweeps; sweep++) equations.sweep(loads);
  }
  return loads;
}

export const totalLoad = (contenders: readonly Contender[], loads: readonly number[]): number =>
  contenders.reduce((total, { count }, index) => total + count * loads[index], 0);

/** Each station's load must be its answer to the total load of the others. */
class Equations {
  constructor(
    private readonly contenders: readonly Contender[],
    private readonly maxAttempts: number,
  ) {}

  /** The loads if all stations met one collision probability: exact for like stations. */
  evenStart(): number[] {
    const { contenders } = this;
    const othersShare = 1 - 1 / contenders.reduce((total, { count }) => total + count, 0);
    const answers = (others: number): number[] => contenders.map((_, index) => this.answer(index, others));
    const met = (others: number): number => othersShare * totalLoad(contenders, answers(others));
    return answers(findRoot((others) => others - met(others), 0, met(0)));
  }

  /** Newton's method, or undefined where it stalls short of a solution. */
  newton(start: readonly number[]): readonly number[] | undefined {
    let best = start;
    let bestError = Infinity;
    let loads = start;
    for (let step = 0; step < NEWTON_STEPS && bestError > ROUNDING; step++) {
      const total = totalLoad(this.contenders, loads);
      const answers = loads.map((load, index) => this.answer(index, total - load));
      const error = loads.reduce(
        (most, load, index) => Math.max(most, Math.abs(load / answers[index] - 1)),
        0,
      );
      if (!(error < bestError)) break;
      [best, bestError] = [loads, error];
      if (error > ROUNDING) loads = this.newtonStep(loads, answers, total);
    }
    return bestError <= SOLVED ? best : undefined;
  }

  /** Settles each class in turn against the rest. The equations have a potential, so repeated sweeps converge. */
  sweep(loads: number[]): void {
    let total = totalLoad(this.contenders, loads);
    this.contenders.forEach(({ count }, index) => {
      const rest = total - count * loads[index];
      const excess = (load: number): number => load - this.answer(index, rest + (count - 1) * load);
      loads[index] = findRoot(excess, 0, this.answer(index, rest));
      total = rest + count * loads[index];
    });
  }

  /** The Jacobian is a diagonal plus a matrix of rank one, so a step costs one pass over the classes. */
  private newtonStep(loads: readonly number[], answers: readonly number[], total: number): number[] {
    const yields = loads.map(
      (load, index) =>
        (answers[index] - this.answer(index, total - load + DIFFERENCE_STEP)) / DIFFERENCE_STEP,
    );
    let push = 0;
    let stiffness = 1;
    this.contenders.forEach(({ count }, index) => {
      push += (count * (answers[index] - loads[index])) / (1 - yields[index]);
      stiffness += (count * yields[index]) / (1 - yields[index]);
    });
    const totalStep = push / stiffness;
    return loads.map(
      (load, index) => load + (answers[index] - load - yields[index] * totalStep) / (1 - yields[index]),
    );
  }

  private answer(index: number, othersLoad: number): number {
    return loadOf(tauOf(this.contenders[index], Math.exp(-Math.max(0, othersLoad)), this.maxAttempts));
  }
}
