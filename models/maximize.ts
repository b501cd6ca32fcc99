const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

interface Point {
  readonly at: number;
  readonly value: number;
}

/**
 * Where `objective` is highest in `low`..`high`, both positive, to a relative `tolerance`; the lowest such place
 * if it is flat. A scan in steps of at most ×`scanRatio` finds the hill, so the objective may be flat elsewhere.
 */
export function maximize(
  objective: (at: number) => number,
  { low, high, scanRatio, tolerance }: Record<'low' | 'high' | 'scanRatio' | 'tolerance', number>,
): number {
  if (low >= high) return low;
  const point = (at: number): Point => ({ at, value: objective(at) });
  const steps = Math.ceil(Math.log(high / low) / Math.log(scanRatio));
  const scan: Point[] = [];
  let best = 0;
  for (let step = 0; step <= steps; step++) {
    scan.push(point(step === steps ? high : low * (high / low) ** (step / steps)));
    if (scan[step].value > scan[best].value) best = step;
  }
  if (best > 0 && best < steps) return climb(point, [scan[best - 1], scan[best], scan[best + 1]], tolerance);
  const inside = point(best === 0 ? low * (1 + tolerance) : high * (1 - tolerance));
  if (!(inside.value > scan[best].value) || inside.at >= high || inside.at <= low) return scan[best].at;
  const left = Math.max(0, best - 1);
  return climb(point, [scan[left], inside, scan[left + 1]], tolerance);
}

/** Narrows a bracket whose middle point is highest: by parabolas, or golden sections where those stall. */
function climb(point: (at: number) => Point, bracket: readonly Point[], tolerance: number): number {
  let [left, top, right] = bracket;
  let [lastWidth, earlierWidth] = [Infinity, Infinity];
  while (right.at - left.at > 3 * tolerance * top.at) {
    const width = right.at - left.at;
    const longSide = right.at - top.at > top.at - left.at ? right.at - top.at : left.at - top.at;
    let step = stepToVertex(left, top, right);
    if (!Number.isFinite(step) || width > earlierWidth / 2) step = GOLDEN_SHARE * longSide;
    if (Math.abs(step) < tolerance * top.at) step = Math.sign(longSide) * tolerance * top.at;
    [lastWidth, earlierWidth] = [width, lastWidth];
    const next = point(top.at + step);
    if (next.value > top.value) [left, top, right] = step > 0 ? [top, next, right] : [left, next, top];
    else if (step > 0) right = next;
    else left = next;
  }
  return top.at;
}

function stepToVertex(left: Point, top: Point, right: Point): number {
  const rise = (top.value - left.value) / (top.at - left.at);
  const fall = (top.value - right.value) / (right.at - top.at);
  return (rise * (right.at - top.at) - fall * (top.at - left.at)) / (2 * (rise + fall));
}
