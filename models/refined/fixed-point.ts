/** How many earlier steps shape the next, and how many steps may pass without a new best before a restart. */
const MEMORY = 6;
const PATIENCE = 12;

export interface FixedPoint<Result> {
  readonly result: Result;
  readonly point: Float64Array;
  /** The largest weighted change of any unknown in one more step. */
  readonly residual: number;
}

export interface Mapping<Result> {
  /** Writes the image of `point` to `image`, and how much each unknown matters to `weights`. */
  apply(point: Float64Array, image: Float64Array, weights: Float64Array): Result;
  /** Moves a point into the mapping's domain. */
  confine(point: Float64Array): void;
}

/**
 * Iterates with Anderson's acceleration, until the residual is below `tolerance` or the steps are spent. Where that
 * stalls, it takes a run of plain damped steps, each run longer and more damped. It returns the best point it met.
 */
export function findFixedPoint<Result>(
  mapping: Mapping<Result>,
  start: Float64Array,
  tolerance: number,
  mostSteps: number,
): FixedPoint<Result> {
  const weights = new Float64Array(start.length);
  let point = start;
  let best: FixedPoint<Result> | undefined;
  let history: Iterate[] = [];
  let [damping, plainSteps, plainRun, stalled, least] = [0.7, 0, 10, 0, Infinity];
  for (let step = 0; ; step++) {
    const change = new Float64Array(point.length);
    const result = mapping.apply(point, change, weights);
    let residual = 0;
    for (let at = 0; at < point.length; at++)
      residual = Math.max(residual, weights[at] * Math.abs((change[at] -= point[at])));
    if (!best || residual < best.residual) best = { result, point, residual };
    if (best.residual <= tolerance || step >= mostSteps || Number.isNaN(residual)) return best;

    if (plainSteps > 0) [plainSteps, history, least] = [plainSteps - 1, [], Infinity];
    else if (residual < 0.9 * least) [stalled, least] = [0, residual];
    else if (++stalled > PATIENCE) {
      [plainSteps, history, stalled] = [plainRun, [], 0];
      [damping, plainRun] = [Math.max(0.05, 0.6 * damping), 2 * plainRun];
    }
    history = [{ point, change }, ...history.slice(0, MEMORY)];
    point = extrapolate(history, weights, damping);
    mapping.confine(point);
  }
}

interface Iterate {
  readonly point: Float64Array;
  readonly change: Float64Array;
}

/** A damped step from the mix of the iterates whose change is least, found by Gram–Schmidt. */
function extrapolate(
  [newest, ...older]: readonly Iterate[],
  weights: Float64Array,
  damping: number,
): Float64Array {
  const dot = (a: Float64Array, b: Float64Array): number => weightedDot(a, b, weights);
  const mix = { point: newest.point.slice(), change: newest.change.slice() };
  const basis: (Iterate & { readonly square: number })[] = [];
  for (const iterate of older) {
    const direction = { point: iterate.point.slice(), change: iterate.change.slice() };
    subtract(direction, 1, newest);
    const whole = dot(direction.change, direction.change);
    for (const other of basis) subtract(direction, dot(direction.change, other.change) / other.square, other);
    const square = dot(direction.change, direction.change);
    if (!(square > 1e-8 * whole)) continue;
    basis.push({ ...direction, square });
    subtract(mix, dot(mix.change, direction.change) / square, direction);
  }
  for (let at = 0; at < mix.point.length; at++) mix.point[at] += damping * mix.change[at];
  return mix.point;
}

function subtract({ point, change }: Iterate, factor: number, other: Iterate): void {
  for (let at = 0; at < point.length; at++) {
    point[at] -= factor * other.point[at];
    change[at] -= factor * other.change[at];
  }
}

function weightedDot(a: Float64Array, b: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at] * weights[at] * weights[at];
  return total;
}
