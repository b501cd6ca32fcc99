import { LIMITS } from '../../../models/limits.js';
import { nsFromS } from '../../../models/units.js';
import { InputError } from '../../errors.js';
import { explainNumber } from '../../input/numbers.js';
import type { Span } from './format.js';

const TIME_RANGE = { min: 0, max: LIMITS.simulatedS, unit: 'seconds' };

/** A user's time in seconds, as nanoseconds. */
export function instantOf(name: string, timeS: unknown): number {
  if (typeof timeS === 'number' && timeS >= 0 && timeS <= TIME_RANGE.max) return nsFromS(timeS);
  throw new InputError(`${name}: ${explainNumber(timeS, TIME_RANGE)}`);
}

export function spanOf({ fromS = 0, toS }: { readonly fromS?: number; readonly toS?: number }): Span {
  const fromNs = instantOf('fromS', fromS);
  const toNs = toS === undefined ? null : instantOf('toS', toS);
  if (toNs === null || toNs > fromNs) return { fromNs, toNs };
  throw new InputError(`the span from ${fromS} s to ${toS ?? 0} s is empty. Give an end after its start.`);
}
