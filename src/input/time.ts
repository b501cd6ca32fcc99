/** The parser of a time, for the command's flags and the timeline's fields. That page's script can import no package. */
import { LIMITS } from '../../models/limits.js';
import { NS_PER_S } from '../../models/units.js';
import { InputError } from '../errors.js';
import { parseNumber } from './numbers.js';
import { show } from './values.js';

const UNITS_NS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/i, NS_PER_S],
  [/^(ms|msecs?|milliseconds?)$/i, 1e6],
  [/^([uµμ]s|[uµμ]secs?|microseconds?)$/i, 1e3],
  [/^(ns|nsecs?|nanoseconds?)$/i, 1],
  [/^(mins?|minutes?)$/i, 60 * NS_PER_S],
  [/^(h|hrs?|hours?)$/i, 3600 * NS_PER_S],
  [/^(d|days?)$/i, 86_400 * NS_PER_S],
];

/** Reads seconds, or a number with a unit, and gives seconds. An error begins with the `name` of the flag or field. */
export function parseTime(name: string, text: string): number {
  const [, digits = text, unit = 's'] = /^([^\p{L}]*[\d.](?:e[+-]?\d+)?)\s*(\p{L}+)\s*$/iu.exec(text) ?? [];
  const unitNs = UNITS_NS.find(([spelling]) => spelling.test(unit))?.[1];
  if (unitNs === undefined)
    throw new InputError(`${name}: ${show(unit)} is no unit of time. Use ns, us, ms, s, min, h or d.`);
  const max = (LIMITS.simulatedS * NS_PER_S) / unitNs;
  const range = { min: 0, max, unit: unit === 's' ? 'seconds' : unit, or: 'a time such as 1.5ms' };
  const value = parseNumber(name, digits, range);
  // Rounded, so that 1.1ms is the same number as 0.0011.
  return unitNs === NS_PER_S ? value : Number(((value * unitNs) / NS_PER_S).toPrecision(15));
}
