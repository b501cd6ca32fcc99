import type { Equations, Solved } from './equations.js';

/** A light state that the cell keeps for a while under more than the saturating load. */
export interface Metastable {
  readonly solution: Solved;
  /** The mean time from empty queues until it ends. */
  readonly collapseNs: number;
}

/** With so many frames waiting in the cell, it serves `scale` times the offered load. */
interface Capacity {
  readonly frames: number;
  readonly scale: number;
  readonly point: Float64Array;
}

const UTILISATIONS = [0.9, 0.75, 0.55, ...Array.from({ length: 16 }, (_, step) => 0.35 / 2 ** step)];
/** The curve only sets a time scale. */
const ROUGH = 3e-3;
/** The cell has collapsed once its backlog has only this chance to fall back, and half of its surplus is lost. */
const NO_RETURN = 0.1;
/** Keeps the time finite. */
const NEVER = 1e30;

/**
 * Few stations with frames collide less than many, so they can carry more than the saturating load, until chance
 * gives enough of them frames at once. `edge` is the solution at that load, and `congested` the one with full queues.
 */
export function metastableOf(equations: Equations, edge: Solved, congested: Solved): Metastable | undefined {
  const curve = capacityCurve(equations, edge);
  const carried = curve.find(({ scale }) => scale > 1);
  if (!carried) return undefined;
  const solution = equations.solve(carried.point);
  if (!solution.converged || 2 * framesIn(solution) > framesIn(congested)) return undefined;
  const arrivalsPerNs = solution.stations.reduce(
    (total, { sender, loaded }) => total + (loaded ? sender.count * sender.arrivalsPerNs : 0),
    0,
  );
  return {
    solution,
    collapseNs: arrivalsToCollapse(curve, edge.loadScale, framesIn(congested)) / arrivalsPerNs,
  };
}

/** By Little's law. */
const framesIn = ({ stations }: Solved): number =>
  stations.reduce((total, { sender, loaded }) => {
    if (!loaded) return total;
    const { queue, serviceNs } = loaded;
    return total + sender.count * queue.framesPerNs * (queue.waitNs + serviceNs);
  }, 0);

/** In order of rising backlog. It is cut short where it can no longer reach the offered load, or has fallen below. */
function capacityCurve(equations: Equations, edge: Solved): Capacity[] {
  const curve: Capacity[] = [];
  let last = edge;
  for (const utilisation of UTILISATIONS) {
    const solved = equations.solve(last.point, utilisation, ROUGH);
    curve.unshift({ frames: framesIn(solved), scale: solved.loadScale, point: solved.point });
    if (solved.loadScale < Math.min(1, last.loadScale)) break;
    last = solved;
  }
  return curve;
}

/** The mean time of first passage in a birth and death chain of the backlog, in units of the time between arrivals. */
function arrivalsToCollapse(curve: readonly Capacity[], edgeScale: number, mostFrames: number): number {
  let [total, climb, barrier, top, carried] = [0, 0, 1, 1, false];
  for (let frames = 0; frames < mostFrames;) {
    const scale = scaleAt(curve, edgeScale, frames);
    const step = Math.ceil((frames + 1) / 32);
    frames += step;
    const growth = scale ** step;
    // The time to climb one more level is one arrival, and the way back after each departure.
    climb = climb * growth + (scale === 1 ? step : (growth - 1) / (scale - 1));
    total += step * climb;
    carried ||= scale > 1;
    if (carried) top = Math.max(top, (barrier *= growth));
    const fallen = barrier < NO_RETURN * top && scale < (1 + edgeScale) / 2;
    if (fallen || total > NEVER) return Math.min(total, NEVER);
  }
  return total;
}

function scaleAt(curve: readonly Capacity[], edgeScale: number, frames: number): number {
  const next = curve.findIndex((point) => point.frames > frames);
  if (next === 0) return curve[0].scale;
  const low = curve[(next < 0 ? curve.length : next) - 1];
  if (next < 0) return edgeScale + ((low.scale - edgeScale) * low.frames) / frames;
  const high = curve[next];
  return (
    low.scale +
    ((high.scale - low.scale) * Math.log(frames / low.frames)) / Math.log(high.frames / low.frames)
  );
}

/** The mean share of a span of time that lies before a collapse, which comes at a constant rate from time zero. */
export const shareBefore = (collapseS: number, fromS: number, lengthS: number): number =>
  Math.min(1, -Math.exp(-fromS / collapseS) * Math.expm1(-lengthS / collapseS) * (collapseS / lengthS));
