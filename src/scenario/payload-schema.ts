import type * as z from 'zod';
import { LIMITS } from '../../models/limits.js';
import type { Payload } from '../../models/scenario.js';
import { number, whole } from '../input/fields.js';
import { list, object, oneOf } from '../input/structures.js';
import { isRecord } from '../input/values.js';

const MOST_SIZES = 1000;
const FORMS = '{ uniform: [low, high] } or { sizes: [...], weights: [...] }';

const bytes = whole(1, LIMITS.payloadBytes, { unit: 'bytes' });
const fixed = whole(1, LIMITS.payloadBytes, { unit: 'bytes', or: FORMS });

const uniform = object({
  uniform: list(bytes, { min: 2, max: 2, wanted: '[low, high], in bytes' })
    .refine(([low, high]) => !(low > high), 'the low end is above the high end. Swap them.')
    .describe('Each frame draws its size from low to high, both included.'),
});

const weighted = object(
  {
    sizes: list(bytes, { min: 1, max: MOST_SIZES, wanted: 'a list of sizes, in bytes' }).describe(
      'Each frame draws one of these.',
    ),
    weights: list(number({ min: 0, max: 1e12 }), {
      min: 1,
      max: MOST_SIZES,
      wanted: 'a weight for each size',
    })
      .refine((weights) => weights.some((weight) => weight > 0), 'all weights are 0. Give some size more.')
      .optional()
      .describe('How often each size comes, on any scale. Default: all alike.'),
  },
  Object.fromEntries(['min', 'max', 'mean', 'kind', 'values'].map((key) => [key, `Give ${FORMS}.`])),
).refine(({ sizes, weights = sizes }) => weights.length === sizes.length, {
  path: ['weights'],
  error: 'there must be as many weights as sizes. Give one for each.',
});

/** As written: `completePayload` gives it the weights that it lacks. */
export type GivenPayload = Payload | { readonly sizes: readonly number[]; readonly weights?: undefined };

export const payloadSchema = oneOf<unknown>(
  () => [fixed, uniform, weighted],
  (value) => (!isRecord(value) ? fixed : 'uniform' in value ? uniform : weighted),
) as z.ZodType<GivenPayload>;

export const completePayload = (payload: GivenPayload): Payload =>
  typeof payload === 'object' && 'sizes' in payload
    ? { sizes: payload.sizes, weights: payload.weights ?? payload.sizes.map(() => 1) }
    : payload;
