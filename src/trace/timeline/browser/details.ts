import type { Mark, Scene } from './data.js';
import { LOOKS } from './kinds.js';
import { seconds, type Viewport } from './viewport.js';

const SIGN_REACH_PX = 6;
const MOST_SHOWN = 4;

/** The marks of a lane within `reachPx` of the pointer, the topmost first. */
export function marksAt(
  lane: readonly Mark[],
  view: Viewport,
  x: number,
  onSigns: boolean,
  reachPx: number,
): Mark[] {
  const timeNs = view.timeAt(x);
  const reachNs = Math.max(reachPx, onSigns ? SIGN_REACH_PX : 0) * view.nsPerPixel;
  const isNear = ({ kind, fromNs, toNs }: Mark): boolean =>
    (LOOKS[kind].shape === 'sign') === onSigns && fromNs - reachNs <= timeNs && timeNs <= toNs + reachNs;
  return lane.filter(isNear).reverse().slice(0, MOST_SHOWN);
}

function countText({ count, toNs }: Mark): string {
  if (count === undefined) return 'waits for an idle medium';
  const [fromNs, before, after] = count;
  if (before === after) return `its counter stands at ${before}`;
  return `waits, then counts from ${before} to ${after}, for ${(toNs - fromNs) / 1000} µs from ${seconds(fromNs)} s`;
}

export function detailsOf(mark: Mark, scene: Scene): string {
  const { lane, kind, fromNs, toNs, text, line } = mark;
  return [
    `${scene.lanes[lane]}: ${LOOKS[kind].name}${line === undefined ? '' : ` (line ${line})`}`,
    toNs > fromNs ? `${seconds(fromNs)} to ${seconds(toNs)} s` : `${seconds(fromNs)} s`,
    kind === 'backoff' && countText(mark),
    text,
  ]
    .filter(Boolean)
    .join('\n');
}
