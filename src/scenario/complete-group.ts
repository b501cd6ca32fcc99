import { linkOf } from '../../models/link.js';
import type { Phy } from '../../models/phy.js';
import { PHY_PRESETS } from '../../models/phy-presets.js';
import { ORIGIN } from '../../models/placement.js';
import { DEFAULT_TX_POWER_DBM } from '../../models/propagation.js';
import type { Backoff, Group, Sending, Traffic } from '../../models/scenario.js';
import type { Problem } from '../input/problem.js';
import type { GivenGroup } from './group-schema.js';
import { completePayload } from './payload-schema.js';
import type { GivenTraffic } from './traffic-schema.js';

/** Pairs of keys that say one thing in two ways. */
export const ALTERNATIVE_KEYS = [
  ['window', 'cwMin'],
  ['maxStage', 'cwMax'],
  ['payloadBytes', 'airtimeUs'],
  ['errorRate', 'snrDb'],
] as const;

const twoWays = (first: string, second: string): string =>
  `${first} and ${second} are two ways to say one thing. Keep one of them.`;

/** The doublings that take a window to its cap, and the cap if it cuts the last one short. */
function cappedAt(window: number, cwMax: number): Backoff {
  let maxStage = 0;
  while (window * 2 ** maxStage <= cwMax) maxStage++;
  return { window, maxStage, ...(window * 2 ** maxStage > cwMax + 1 && { cwMax }) };
}

function backoffOf({ window, maxStage, cwMin, cwMax }: GivenGroup, phy: Phy): Backoff {
  const { defaults } = PHY_PRESETS[phy.base];
  const first = window ?? (cwMin ?? Math.min(defaults.window - 1, cwMax ?? Infinity)) + 1;
  if (cwMax !== undefined) return cappedAt(first, cwMax);
  return { window: first, maxStage: maxStage ?? defaults.maxStage };
}

function sendingOf(given: GivenGroup, phy: Phy): Sending {
  const { defaults } = PHY_PRESETS[phy.base];
  const usual = phy.ratesMbps
    ? phy.maxRateMbps
    : Math.min(Math.max(defaults.rateMbps, phy.minRateMbps), phy.maxRateMbps);
  const rateMbps = given.rateMbps ?? (phy.hasRate(defaults.rateMbps) ? defaults.rateMbps : usual);
  const { payloadBytes, airtimeUs } =
    (given.payloadBytes ?? given.airtimeUs) === undefined ? defaults : given;
  return payloadBytes === undefined
    ? { rateMbps, airtimeUs }
    : { rateMbps, payloadBytes: completePayload(payloadBytes) };
}

/** A load in frames a second becomes one in Mb/s, at the group's mean frame. */
function trafficOf(given: GivenGroup, phy: Phy): Traffic {
  const { framesPerS, ...traffic } = given.traffic;
  if (framesPerS === undefined) return traffic;
  const loadMbps = (framesPerS * linkOf(phy, sendingOf(given, phy), {}).payloadBits) / 1e6;
  return { ...traffic, loadMbps } as Traffic;
}

function* loadProblems({ kind, ...traffic }: GivenTraffic): Generator<Problem> {
  if (kind === 'saturated' || kind === 'none' || 'loadMbps' in traffic !== 'framesPerS' in traffic) return;
  yield 'framesPerS' in traffic
    ? { path: ['traffic', 'framesPerS'], message: twoWays('loadMbps', 'framesPerS') }
    : {
        path: ['traffic', 'loadMbps'],
        message: 'missing. Give the load in Mb/s, or framesPerS in its place.',
      };
}

/** What keeps a group from being completed: keys that contradict each other. */
export function* conflictProblems(given: GivenGroup, phy: Phy): Generator<Problem> {
  const { window, maxStage } = backoffOf(given, phy);
  for (const [first, second] of ALTERNATIVE_KEYS) {
    if (given[first] === undefined || given[second] === undefined) continue;
    // A validated group holds both where its cap cuts the last doubling short.
    if (first === 'maxStage' && given.maxStage === maxStage) continue;
    yield { path: [second], message: twoWays(first, second) };
  }
  yield* loadProblems(given.traffic);
  if (given.cwMax === undefined || given.cwMax >= window - 1) return;
  const message = `${given.cwMax} is below cwMin, which is ${window - 1} for a window of ${window}. Give at least ${window - 1}, or a smaller window.`;
  yield { path: ['cwMax'], message };
}

/** Those of these keys that the group gives. */
const keysGiven = (given: GivenGroup, ...keys: (keyof Group)[]): Partial<Group> =>
  Object.fromEntries(keys.flatMap((key) => (given[key] === undefined ? [] : [[key, given[key]]])));

/** The group with all its defaults, and its keys in a fixed order. */
export function completeGroup(given: GivenGroup, name: string, phy: Phy, positioned: boolean): Group {
  const { count, errorRate = 0, snrDb, hiddenFrom, agents, missRate, messageLossRate, joinS, leaveS } = given;
  return {
    name,
    count,
    ...backoffOf(given, phy),
    ...sendingOf(given, phy),
    ...(snrDb === undefined ? { errorRate } : { snrDb }),
    traffic: trafficOf(given, phy),
    ...(positioned && { at: [...ORIGIN], txPowerDbm: DEFAULT_TX_POWER_DBM }),
    ...keysGiven(given, 'at', 'txPowerDbm', 'to', 'rtsThresholdBytes', 'aifsn'),
    hiddenFrom: [...new Set(hiddenFrom)],
    agents,
    missRate,
    messageLossRate,
    joinS,
    ...(leaveS !== undefined && { leaveS }),
  };
}
