import { LIMITS, maxStageAt } from '../../../models/limits.js';
import { linkOf } from '../../../models/link.js';
import type { Phy } from '../../../models/phy.js';
import type { Evidence, Settings, Why } from '../../agent.js';

/** Each check throws in words fit for the agent's author. Plug-ins are plain JavaScript, so types prove nothing. */

/** What a cell needs to have the settings that not every cell has. */
const NEEDS = {
  mcs: '802.11n, ac or ax',
  aifsn: 'standard timing',
  txopUs: 'standard timing',
  extraDurationUs: 'standard timing',
  txPowerDbm: 'stations with positions, and standard timing',
} as const;
const OPTIONAL = Object.keys(NEEDS) as (keyof typeof NEEDS)[];

export const SETTINGS = ['window', 'maxStage', 'rateMbps', 'airtimeUs', ...OPTIONAL] as const;
const MOST_TEXT = 1000;
const MOST_FIELDS = 50;

const show = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : String(value));

export function checkNumber(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new Error(`${name} must be a number from ${min} to ${max}, not ${show(value)}`);
}

export function checkWhole(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value | 0;
  throw new Error(`${name} must be a whole number from ${min} to ${max}, not ${show(value)}`);
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw new Error(`${name} must return true or false, not ${show(value)}`);
}

export function checkRate(phy: Phy, rateMbps: unknown): number {
  if (typeof rateMbps === 'number' && phy.hasRate(rateMbps)) return rateMbps;
  const rates = phy.ratesMbps?.join(', ') ?? `${phy.minRateMbps} to ${phy.maxRateMbps}`;
  throw new Error(`rateMbps must be a rate of ${phy.base} (${rates}), not ${show(rateMbps)}`);
}

function checkAirtime(phy: Phy, value: unknown): void {
  const airtimeUs = checkNumber('airtimeUs', value, 1, LIMITS.airtimeUs);
  // On 802.11n, ac and ax it only bounds an A-MPDU, whose first MPDU goes whatever its length.
  if (phy.mcsSet === undefined && linkOf(phy, { rateMbps: phy.maxRateMbps, airtimeUs }, {}).payloadBits === 0)
    throw new Error(`a frame of ${airtimeUs} µs carries nothing, even at ${phy.maxRateMbps} Mb/s`);
}

/** The settings that result from a change. */
export function checkChange(phy: Phy, current: Settings, change: Partial<Settings>): Settings {
  if (!isObject(change)) throw new Error(`set() takes an object such as { window: 32 }, not ${show(change)}`);
  const unknown = Object.keys(change).find((key) => !SETTINGS.some((setting) => setting === key));
  if (unknown !== undefined)
    throw new Error(`${show(unknown)} is no setting: there are ${SETTINGS.join(', ')}`);
  const lacking = OPTIONAL.find((key) => key in change && !(key in current));
  if (lacking !== undefined) throw new Error(`${lacking} can be set only with ${NEEDS[lacking]}`);
  const next = { ...current, ...change };
  const window = checkWhole('window', next.window, 1, LIMITS.window);
  const stages = checkWhole('maxStage', next.maxStage, 0, LIMITS.maxStage);
  if ('window' in change && 'maxStage' in change)
    checkNumber('window × 2^maxStage', window * 2 ** stages, 1, LIMITS.largestWindow);
  // Another agent may have set the other of the two. The window then doubles only as often as the limit allows.
  const maxStage = Math.min(stages, maxStageAt(window)) | 0;
  if ('airtimeUs' in change) checkAirtime(phy, next.airtimeUs);
  if ('aifsn' in change) checkWhole('aifsn', next.aifsn, phy.leastAifsn, LIMITS.aifsn);
  for (const key of ['txopUs', 'extraDurationUs'] as const)
    if (key in change) checkNumber(key, next[key], 0, LIMITS.durationUs);
  if ('txPowerDbm' in change)
    checkNumber('txPowerDbm', next.txPowerDbm, LIMITS.txPowerDbm.min, LIMITS.txPowerDbm.max);
  return { ...next, window, maxStage, rateMbps: rateAfter(phy, current, next) };
}

/** A change may repeat the current MCS beside a new rate, or the reverse. */
function rateAfter(phy: Phy, current: Settings, { rateMbps, mcs }: Settings): number {
  if (mcs === current.mcs || phy.mcsSet === undefined) return checkRate(phy, rateMbps);
  const rate = phy.mcsSet.rates.find((each) => each.mcs === mcs);
  const known = phy.mcsSet.rates.map((each) => each.mcs).join(', ');
  if (rate === undefined) throw new Error(`mcs must be an MCS of this PHY (${known}), not ${show(mcs)}`);
  if (rateMbps === current.rateMbps || rateMbps === rate.rateMbps) return rate.rateMbps;
  throw new Error(`MCS ${rate.mcs} is ${rate.rateMbps} Mb/s, not ${show(rateMbps)}`);
}

/** A frozen copy of a flat record that JSON can hold. */
export function checkRecord<Fields extends Evidence>(name: string, record: Fields): Fields {
  const plain = (value: unknown): boolean =>
    typeof value === 'boolean' ||
    Number.isFinite(value) ||
    (typeof value === 'string' && value.length <= MOST_TEXT);
  const fields = isObject(record) ? Object.entries(record).flat() : [null];
  if (fields.length <= 2 * MOST_FIELDS && fields.every(plain)) return Object.freeze({ ...record });
  throw new Error(
    `${name} must be an object of at most ${MOST_FIELDS} finite numbers, booleans and short strings`,
  );
}

/** A copy with only the fields that are known and present. */
export function checkWhy({ reason, neighbour, evidence }: Why = {}): Why {
  return {
    ...(reason === undefined ? {} : { reason: checkText('reason', reason) }),
    ...(neighbour === undefined ? {} : { neighbour: checkText('neighbour', neighbour) }),
    ...(evidence === undefined ? {} : { evidence: checkRecord('evidence', evidence) }),
  };
}

export function checkText(name: string, text: unknown): string {
  if (typeof text === 'string' && text.length <= MOST_TEXT) return text;
  throw new Error(`${name} must be a string of at most ${MOST_TEXT} characters`);
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
