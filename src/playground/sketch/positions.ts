/** Where the map shows stations, and the edits that move them. */
import { LIMITS } from '../../../models/limits.js';
import { Phy } from '../../../models/phy.js';
import { distanceM, ORIGIN, positionOf } from '../../../models/placement.js';
import { DEFAULT_RADIO } from '../../../models/propagation.js';
import type { Group, Point, Scenario } from '../../../models/scenario.js';
import { hasReceiver, radioOf, sendsData, stationsOf } from '../../../models/stations.js';
import { isList, isRecord } from '../../input/values.js';
import { dataOf, type Edit, edited, groupPath } from './edit.js';
import type { Drafts } from './settings.js';
import { itemsOf, numberOf, type WrittenGroup, writtenGroups, writtenKeys } from './written.js';
import { flowText, withComments } from './yaml-splice.js';

/** All on this ring sense each other, and reach its middle at the fastest rate of 802.11a. */
const RING_M = 15;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The least number of spots among which an added station chooses. Fewer would lie farther apart. */
const SPOTS = 100;

/** A larger network has no map that follows the pointer. */
export const MOST_MAPPED = 300;

const toDecimetres = ([x, y]: Point): Point => [Math.round(10 * x) / 10 + 0, Math.round(10 * y) / 10 + 0];

/** Each station's point. Those of an ideal cell have none, and get one on a ring around its receiver. */
export function pointsOf(scenario: Scenario): Point[] {
  const stations = stationsOf(scenario);
  if (radioOf(scenario)) return stations.map(({ site }) => site?.at ?? ORIGIN);
  const middle = hasReceiver(scenario.stations) ? undefined : stations.find(({ group }) => !sendsData(group));
  const around = [...new Set(stations.map(({ host }) => host))].filter((host) => host !== middle?.host);
  // A wider channel picks up more noise.
  const nearer = Math.min(1, (20 / new Phy(scenario.phy).widthMHz) ** (1 / DEFAULT_RADIO.pathLossExponent));
  const ring = { kind: 'ring', radiusM: nearer * RING_M, center: ORIGIN } as const;
  return stations.map(({ host }) =>
    host === middle?.host
      ? ORIGIN
      : toDecimetres(positionOf(ring, around.indexOf(host), around.length, () => Math.random)),
  );
}

const placement = (points: readonly Point[]): Point | readonly Point[] =>
  new Set(points.map(String)).size === 1 ? points[0] : points;

/**
 * Moves a station, and those of its group on the same point. An ideal cell first gets the positions that the
 * map shows, in place of its `snrDb` and `hiddenFrom`.
 */
function moveEdits(scenario: Scenario, station: number, to: Point): Edit[] {
  const points = pointsOf(scenario);
  const isIdeal = radioOf(scenario) === undefined;
  let next = 0;
  return scenario.stations.flatMap(({ name, count, queueOf }, index): Edit[] => {
    const first = next;
    const own = points.slice(first, (next += count));
    const isMoved = station >= first && station < next;
    if (!isMoved && !isIdeal) return [];
    const at = own.map((point) => (isMoved && String(point) === String(points[station]) ? to : point));
    const displaced = isIdeal ? ['snrDb', 'hiddenFrom'] : [];
    return [
      [groupPath(name, index, 'at'), queueOf === undefined ? placement(at) : null],
      ...displaced.map((key): Edit => [groupPath(name, index, key), null]),
    ];
  });
}

/** The text after a drag. What positions take the place of stays in the text, as a comment. */
export function dragged(text: string, scenario: Scenario, station: number, to: Point): string {
  const edits = moveEdits(scenario, station, to);
  const paths = new Set(edits.map(([path]) => path));
  const replaced = writtenGroups(dataOf(text)).flatMap(({ name, keys, pathOf }) =>
    ['snrDb', 'hiddenFrom', ...(isRecord(keys.at) ? ['at'] : [])]
      .filter((key) => key in keys && paths.has(pathOf(key)))
      .map((key) => `Before the drag, ${name} had ${key}: ${flowText(keys[key])}`),
  );
  return withComments(edited(text, edits), replaced);
}

/**
 * Points for added stations: the free spots nearest to `first`. The spots fill a disc around the group's addressee
 * that reaches to `first`, or to the ring if that is farther, so a new link works where the first one does.
 */
function freeSpots(
  scenario: Scenario,
  { to }: Group,
  first: Point,
  own: readonly Point[],
  count: number,
): Point[] {
  const others = pointsOf(scenario);
  const [x, y] = others[stationsOf(scenario).findIndex(({ group }) => group.name === to)] ?? ORIGIN;
  const taken = [...others, ...own, ...(hasReceiver(scenario.stations) ? [ORIGIN] : [])];
  const radiusM = Math.max(RING_M, distanceM(first, [x, y]));
  const total = Math.max(SPOTS, 2 * (own.length + count));
  const gapM = radiusM / Math.sqrt(total);
  return Array.from({ length: total }, (_, index) => {
    const [outM, angle] = [gapM * Math.sqrt(index + 0.5), GOLDEN_ANGLE * index];
    const at = toDecimetres([x + outM * Math.cos(angle), y + outM * Math.sin(angle)]);
    return { at, crowding: Math.max(0, ...taken.map((point) => gapM - distanceM(point, at))) };
  })
    .sort((a, b) => a.crowding - b.crowding || distanceM(a.at, first) - distanceM(b.at, first))
    .slice(0, count)
    .map(({ at }) => at);
}

/** A group's points as written, one for each station. A shape has none. `unplaced` stands in for a missing `at`. */
function writtenPoints({ at, count }: WrittenGroup['keys'], unplaced?: Point): readonly unknown[] {
  const written = at ?? unplaced;
  if (!isList(written)) return [];
  if (written.some(isList)) return written;
  return Array<unknown>(
    Math.max(1, Math.min(LIMITS.positionedStations, Math.floor(numberOf(count) ?? 1))),
  ).fill(written);
}

const pointOf = (written: unknown): Point =>
  isList(written) ? [numberOf(written[0]) ?? 0, numberOf(written[1]) ?? 0] : ORIGIN;

/**
 * The group's `at` for another count, or undefined if it can stay. A station that was there before gets the point
 * that it last had, and a new one a free spot.
 */
export function placementFor(
  scenario: Scenario,
  group: Group,
  count: number,
  drafts: Drafts,
): unknown[] | undefined {
  const unplaced = radioOf(scenario) && ORIGIN;
  const lists = drafts.map((data) => writtenPoints(writtenKeys(data, group.name), unplaced));
  if (lists[0].length === 0) return undefined;
  const known = lists.reduce((points, list) => [...points, ...list.slice(points.length)]).slice(0, count);
  const own = known.map(pointOf);
  const added = count > own.length ? freeSpots(scenario, group, own[0], own, count - own.length) : [];
  const points = [...known, ...added];
  const isUnchanged =
    points.every((point) => point === lists[0][0]) &&
    !itemsOf(writtenKeys(drafts[0], group.name).at).some(isList);
  return isUnchanged ? undefined : points;
}
