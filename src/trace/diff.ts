import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../errors.js';
import { explainNumber } from '../input/numbers.js';
import { Comparison, type Divergence } from './comparison.js';
import { TraceReader } from './read/reader.js';

export const DEFAULT_CONTEXT = 5;
export const CONTEXT_RANGE = { min: 0, max: 1000, whole: true };
const MOST_HEADER_DIFFERENCES = 20;

export interface DiffOptions {
  /** How many events to give before and after the first that differs. Default: 5. */
  readonly context?: number;
}

export interface HeaderDifference {
  readonly path: string;
  readonly first: unknown;
  readonly second: unknown;
}

export interface DiffResult {
  /** The events are the same. The headers need not be. */
  readonly equal: boolean;
  /** The number of events before the divergence, or of all. */
  readonly equalEvents: number;
  readonly divergence: Divergence | null;
  /** The first 20. A value that is absent is null. */
  readonly headerDifferences: readonly HeaderDifference[];
  /** For equal traces: whether they have their end line. */
  readonly complete: boolean | null;
}

function* differences(first: unknown, second: unknown, path: readonly string[]): Generator<HeaderDifference> {
  if (isDeepStrictEqual(first, second)) return;
  if (typeof first !== 'object' || typeof second !== 'object' || !first || !second) {
    yield { path: path.join('.'), first: first ?? null, second: second ?? null };
    return;
  }
  for (const key of Object.keys({ ...first, ...second }))
    yield* differences(Reflect.get(first, key), Reflect.get(second, key), [...path, key]);
}

async function compare(first: TraceReader, second: TraceReader, context: number): Promise<DiffResult> {
  const comparison = new Comparison(second, context, {
    acrossVersions: first.header.version !== second.header.version,
  });
  let complete = false;
  for (let entries; !comparison.settled && (entries = await first.next());) {
    await comparison.take(entries);
    complete = entries.at(-1)?.event.type === 'end';
  }
  await comparison.finish();
  const { divergence, agreed } = comparison;
  return {
    equal: divergence === null,
    equalEvents: agreed,
    divergence,
    headerDifferences: [...differences(first.header, second.header, [])].slice(0, MOST_HEADER_DIFFERENCES),
    complete: divergence === null ? complete : null,
  };
}

/** Finds the first event at which two trace files differ. Rejects with an `InputError`. */
export async function diff(first: string, second: string, options: DiffOptions = {}): Promise<DiffResult> {
  const { context = DEFAULT_CONTEXT } = options;
  if (!Number.isInteger(context) || context < CONTEXT_RANGE.min || context > CONTEXT_RANGE.max)
    throw new InputError(`context: ${explainNumber(context, CONTEXT_RANGE)}`);
  if (first === '-' && second === '-')
    throw new InputError('only one trace can be standard input. Name a file for the other.');
  return TraceReader.with(first, (a) => TraceReader.with(second, (b) => compare(a, b, context)));
}
