import { LIMITS } from '../../../models/limits.js';
import type { Phy } from '../../../models/phy.js';
import type { Evidence, Settings, Why } from '../../agent.js';

/** Each check throws in words fit for the agent's author. Plug-ins are plain JavaScript, so types prove nothing. */

export const SETTINGS = ['window', 'maxStage', 'rateMbps', 'airtimeUs'] as const;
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

export function checkRate(phy: Phy, rateMbps: unknown): number {
  if (typeof rateMbps === 'number' && phy.hasRate(rateMbps)) return rateMbps;
  const rates = phy.ratesMbps?.join(', ') ?? `${phy.minRateMbps} to ${phy.maxRateMbps}`;
  throw new Error(`rateMbps must be a rate of ${phy.base} (${rates}), not ${show(rateMbps)}`);
}

/** The settings that result from a change. */
export function checkChange(phy: Phy, current: Settings, change: Partial<Settings>): Settings {
  if (!isObject(change)) throw new Error(`set() takes an object such as { window: 32 }, not ${show(change)}`);
  const unknown = Object.keys(change).find((key) => !SETTINGS.some((setting) => setting === key));
  if (unknown !== undefined)
    throw new Error(`${show(unknown)} is no setting: there are ${SETTINGS.join(', ')}`);
  const next = { ...current, ...change };
  const window = checkWhole('window', next.window, 1, LIMITS.window);
  const maxStage = checkWhole('maxStage', next.maxStage, 0, LIMITS.maxStage);
  checkNumber('window × 2^maxStage', window * 2 ** maxStage, 1, LIMITS.largestWindow);
  if ('airtimeUs' in change) checkNumber('airtimeUs', next.airtimeUs, 1, LIMITS.airtimeUs);
  return { window, maxStage, rateMbps: checkRate(phy, next.rateMbps), airtimeUs: next.airtimeUs };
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
