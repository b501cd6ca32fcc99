import type * as z from 'zod';
import { number } from '../../input/fields.js';
import type { Problem } from '../../input/problem.js';
import { object } from '../../input/structures.js';
import { CAMPAIGN_LIMITS } from './limits.js';

export interface ValueRange {
  readonly from: number;
  readonly to: number;
  readonly step?: number;
  readonly factor?: number;
}

/** The share of a step by which rounding may hide the end. */
const SLACK = 1e-7;

export const rangeSchema: z.ZodType<ValueRange> = object(
  {
    from: number().describe('The first value.'),
    to: number().describe('The last value, if a step lands on it.'),
    step: number().optional().describe('Added to each value for the next. Default: 1, or -1 downwards.'),
    factor: number().optional().describe('In place of step: each value is this many times the last.'),
  },
  { start: 'Did you mean "from"?', stop: 'Did you mean "to"?', end: 'Did you mean "to"?' },
);

const stepOf = ({ from, to, step }: ValueRange): number => step ?? (to < from ? -1 : 1);

/** How many steps lead from one end to the other. It is negative if they lead away. */
function spanOf(range: ValueRange): number {
  const { from, to, factor } = range;
  return factor === undefined ? (to - from) / stepOf(range) : Math.log(to / from) / Math.log(factor);
}

export function rangeProblem(range: ValueRange): Problem | undefined {
  const { from, to, step, factor } = range;
  const path = [factor === undefined ? 'step' : 'factor'];
  const problem = (message: string): Problem => ({ path, message });
  if (step !== undefined && factor !== undefined) return problem('"step" is given too. Keep one of the two.');
  if (step === 0) return problem('a step of 0 never reaches the end. Give another.');
  if (factor !== undefined && (factor <= 0 || factor === 1 || from <= 0 || to <= 0)) {
    return problem('it never reaches the end. Give from, to and factor above 0, and a factor other than 1.');
  }
  const span = spanOf(range);
  if (span < 0) {
    const mend = factor === undefined ? `a step of ${-stepOf(range)}` : `a factor of ${1 / factor}`;
    return problem(`it leads away from ${to}. Swap the ends, or give ${mend}.`);
  }
  if (span + SLACK < CAMPAIGN_LIMITS.points) return undefined;
  return problem(
    `the range has more values than the limit of ${CAMPAIGN_LIMITS.points} points. Take larger steps.`,
  );
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, digits.replace(/^-?\d\.?/, '').length - Number(exponent));
}

/** The values of a range that has no problem, as one would type them: 0.3, not 0.30000000000000004. */
export function rangeValues(range: ValueRange): number[] {
  const { from, factor } = range;
  const step = stepOf(range);
  const decimals = Math.min(100, Math.max(decimalsOf(from), decimalsOf(step)));
  const textAt = (index: number): string =>
    factor === undefined ? (from + index * step).toFixed(decimals) : (from * factor ** index).toPrecision(12);
  // Adding 0 turns -0 into 0.
  return Array.from({ length: Math.floor(spanOf(range) + SLACK) + 1 }, (_, at) => Number(textAt(at)) + 0);
}
