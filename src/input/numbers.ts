import { InputError } from '../errors.js';
import { show } from './values.js';

/** What a number may be. Both ends are included. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
  /** As a message words it: "seconds". */
  readonly unit?: string;
  /** What else the key takes, as a message words it. */
  readonly or?: string;
}

const DECIMAL = /^[+-]?(\d+(_\d{3})*(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const HEX_OR_OCTAL = /^0(x[\da-fA-F]+|o[0-7]+)$/;
const NOT_FINITE = /^[+-]?\.(inf|nan)$/i;
const WITH_SUFFIX = /^([+-]?[\d.]+) ?([%\p{L}][\p{L}/ ]*)$/u;

/** The number that a text spells. Anything else comes back as it is. */
export function toNumber(value: unknown): unknown {
  if (value === 0) return 0; // JSON has no -0.
  if (typeof value !== 'string') return value;
  const text = value.trim().replace(/^[−–]/, '-');
  if (NOT_FINITE.test(text)) return Number(text.replace(/\.inf/i, 'Infinity'));
  return DECIMAL.test(text) || HEX_OR_OCTAL.test(text) ? Number(text.replaceAll('_', '')) + 0 : value;
}

/** The cause and the mend for a number with a comma in it. */
export function commaMend(text: string): string {
  const [grouped, pointed] = [text.replaceAll(',', ''), text.replaceAll('.', '').replace(',', '.')];
  if (!/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text)) {
    return `${show(text)} has a decimal comma. Write ${pointed}, with a point.`;
  }
  const orDecimal = /^[^,.]+,\d+$/.test(text) ? `, or ${Number(pointed)} if it is a decimal comma` : '';
  return `${show(text)} has a comma. Write ${grouped}${orDecimal}.`;
}

function wanted({ min, max, whole, unit, or }: Range): string {
  const from = min === undefined ? '' : max === undefined ? ` of at least ${min}` : ` from ${min}`;
  const to = max === undefined ? '' : min === undefined ? ` of at most ${max}` : ` to ${max}`;
  return `Give a ${whole ? 'whole ' : ''}number${from}${to}${unit ? `, in ${unit}` : ''}${or ? `, or ${or}` : ''}.`;
}

/** The cause, for a value of the wrong kind. */
export function isNot(value: unknown, kind: string): string {
  if (value === undefined) return 'missing.';
  return value === null ? 'has no value.' : `${show(value)} is not ${kind}.`;
}

function explainText(text: string, range: Range): string | undefined {
  if (/^[+-]?[\d.]*,[\d.,]*\d(e[+-]?\d+)?$/i.test(text)) return commaMend(text);
  if (/^\d{1,3}([ '’]\d{3})+$/.test(text)) {
    return `${show(text)} has a thousands separator. Write ${text.replace(/\D/g, '')}.`;
  }
  const [, digits, suffix] = WITH_SUFFIX.exec(text) ?? [];
  if (suffix === '%' && range.max === 1 && Number(digits) <= 100) {
    return `${show(text)} is a percentage. Write the share, ${Number(`${digits}e-2`)}.`;
  }
  return suffix ? `${show(text)} has a unit. Leave the unit out. ${wanted(range)}` : undefined;
}

/** Why a value is not a number of this range, and the mend. */
export function explainNumber(value: unknown, range: Range): string {
  const forText =
    typeof value === 'string' && value.length < 100 ? explainText(value.trim(), range) : undefined;
  if (forText) return forText;
  if (typeof value !== 'number') return `${isNot(value, 'a number')} ${wanted(range)}`;
  let cause = Number.isInteger(value) ? 'is too large' : 'is not a whole number';
  if (value < (range.min ?? -Infinity)) cause = 'is too small';
  if (value > (range.max ?? Infinity)) cause = 'is above the limit';
  if (!Number.isFinite(value)) cause = 'is not a finite number';
  return `${value} ${cause}. ${wanted(range)}`;
}

/** Reads the number that a flag or a field holds. An error begins with its `name`. */
export function parseNumber(name: string, text: string, range: Range): number {
  const value = toNumber(text);
  const { min = -Infinity, max = Infinity, whole } = range;
  const isNumber =
    typeof value === 'number' && (whole ? Number.isSafeInteger(value) : Number.isFinite(value));
  if (isNumber && value >= min && value <= max) return value;
  throw new InputError(`${name}: ${explainNumber(value, range)}`);
}
