import type * as z from 'zod';
import type { Phy } from '../../models/phy.js';
import type { OptionSpec, OptionSpecs } from '../../sim/agent.js';
import { boolean, choice, number, text } from '../input/fields.js';
import { type Problem, under } from '../input/problem.js';
import { list, object } from '../input/structures.js';
import { isList, isRecord } from '../input/values.js';
import { explainRate } from './phy-checks.js';
import { rate } from './phy-schema.js';

const MOST_LIST_ITEMS = 10_000;

/** The schema of an option's value, when it is given. */
export function valueSchema(spec: OptionSpec): z.ZodType {
  switch (spec.type) {
    case 'number':
    case 'integer':
      return number({ min: spec.min, max: spec.max, whole: spec.type === 'integer' });
    case 'rate':
      return rate();
    case 'boolean':
      return boolean();
    case 'string':
      return spec.choices ? choice(spec.choices) : text();
    case 'list': {
      const wanted = `a list of objects with the keys ${Object.keys(spec.items).join(', ')}`;
      return list(object(optionShape(spec.items)), { max: MOST_LIST_ITEMS, wanted });
    }
  }
}

function optionSchema(spec: OptionSpec): z.ZodType {
  let schema = valueSchema(spec);
  if ('default' in spec && spec.default !== undefined) schema = schema.default(spec.default);
  else if (!spec.required) schema = schema.optional();
  return spec.description ? schema.describe(spec.description) : schema;
}

/** The keys of an object that holds these options. */
export function optionShape(specs: OptionSpecs = {}): Record<string, z.ZodType> {
  return Object.fromEntries(Object.entries(specs).map(([key, spec]) => [key, optionSchema(spec)]));
}

/** The options of type `rate` whose value the PHY lacks. */
export function* optionRateProblems(
  specs: OptionSpecs | undefined,
  options: Readonly<Record<string, unknown>>,
  phy: Phy,
): Generator<Problem> {
  for (const [key, spec] of Object.entries(specs ?? {})) {
    const value = options[key];
    const message = spec.type === 'rate' && typeof value === 'number' && explainRate(phy, value);
    if (message) yield { path: [key], message };
    if (spec.type !== 'list' || !isList(value)) continue;
    for (const [index, item] of value.entries()) {
      if (isRecord(item)) yield* under([key, index], optionRateProblems(spec.items, item, phy));
    }
  }
}
