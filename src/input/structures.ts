/** Zod schemas for objects, lists and alternatives, and the way from their issues to problems. */
import * as z from 'zod';
import { isNot } from './numbers.js';
import { inputErrorOf, type KeyPath, type Locate, type Problem } from './problem.js';
import { nearest } from './suggest.js';
import { either, isList, isRecord, show } from './values.js';

/** Keys that people try, in lower case, and the mend for each. */
export type Hints = Readonly<Record<string, string>>;

/** Past this, more unknown keys tell the user nothing new. */
const MOST_UNKNOWN_KEYS = 20;
const MOST_JOINED_CHARACTERS = 200;
const ONE_NUMBER = /^\d+(,\d+| \d{3})$/;
const NO_SPACE = /^\w+(:\S|\s*=)/;
const SPACE_MEND = 'Write "key: value", with a colon and a space.';

function explainKey(key: string, value: unknown, known: readonly string[], hints: Hints): string {
  const folded = key.toLowerCase();
  if (NO_SPACE.test(key) || (value === null && known.includes(key.split(' ')[0]))) return SPACE_MEND;
  if (Object.hasOwn(hints, folded)) return hints[folded];
  const best = nearest(key, known);
  if (best !== undefined) return `Did you mean "${best}"?`;
  // `{ at: 3, 4 }` has a key 4 with no value.
  if (value === null) return 'If it is a further value of the key before it, put those values in brackets.';
  return known.length > 0 ? `Use ${either(known, Infinity)}.` : 'Remove it.';
}

/** An object with these keys and no others. One with nothing under it, as in `mac:`, is empty. */
export function object<Shape extends z.ZodRawShape>(
  shape: Shape,
  hints: Hints = {},
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const known = Object.keys(shape).filter((key) => !key.startsWith('$'));
  const error = ({ input }: { input?: unknown }): string => {
    const mend = `Give "key: value" pairs, with keys such as ${known.slice(0, 4).join(', ')}.`;
    return `${isNot(input, 'an object')} ${typeof input === 'string' && NO_SPACE.test(input) ? SPACE_MEND : mend}`;
  };
  return z.preprocess(
    (value, context) => {
      if (!isRecord(value)) return value === null ? {} : value;
      const unknown = Object.keys(value).filter((key) => !Object.hasOwn(shape, key));
      for (const key of unknown.slice(0, MOST_UNKNOWN_KEYS)) {
        context.addIssue({
          code: 'custom',
          path: [key],
          message: `unknown key. ${explainKey(key, value[key], known, hints)}`,
        });
      }
      return value;
    },
    z.strictObject(shape, { error }),
  );
}

export interface ListOptions {
  readonly min?: number;
  readonly max: number;
  /** What to give, as a message words it: "a list of groups". */
  readonly wanted: string;
}

/** The mend for several items that were written as one text, as in `3, 4` or `(3 4)`. */
export function bracketsMend(text: unknown, isItem: (part: string) => boolean): string | undefined {
  if (typeof text !== 'string' || text.length > MOST_JOINED_CHARACTERS) return undefined;
  const parts = text
    .replace(/^\((.*)\)$/, '$1')
    .trim()
    .split(/[,;]/.test(text) ? /\s*[,;]\s*/ : /\s+/);
  if (parts.length < 2 || !parts.every(isItem)) return undefined;
  return `A list needs square brackets and commas: write [${parts.join(', ')}].`;
}

/** A list. A lone item is a list of one, and a key with no value is an empty list. */
export function list<Item>(item: z.ZodType<Item>, { min = 0, max, wanted }: ListOptions): z.ZodType<Item[]> {
  return z.preprocess(
    (value, context) => {
      if (value === undefined) return value;
      const items = isList(value) ? value : value === null ? [] : [value];
      const empty = items.indexOf(null);
      let message: string | undefined;
      if (empty >= 0) message = 'the item is empty. Fill it in, or remove it.';
      if (items.length < min)
        message = `${items.length ? 'too few items' : 'the list is empty'}. Give ${wanted}.`;
      if (items.length > max)
        message = `${items.length} items are above the limit of ${max}. Give ${wanted}.`;
      const isItem = (part: unknown): boolean => item.safeParse(part).success;
      const [lone] = items;
      // Where one item is enough, 5,5 is a decimal comma and 1 500 a thousands separator.
      const mayBeSeveral =
        items.length === 1 &&
        typeof lone === 'string' &&
        (min > 1 || !(ONE_NUMBER.test(lone) || isItem(lone)));
      const mend = mayBeSeveral && bracketsMend(lone, isItem);
      if (mend) message = `${show(lone)} is one value. ${mend}`;
      else if (min > 1 && isRecord(value)) message = `${isNot(value, 'a list')} Give ${wanted}.`;
      if (message) context.addIssue({ code: 'custom', message, path: empty >= 0 ? [empty] : [] });
      return items;
    },
    z.array(item, `missing. Give ${wanted}.`).min(min).max(max),
  );
}

/** Zod leaves out the default of a value that is preprocessed, as all of ours are. */
function keepDefault(node: { zodSchema: z.core.$ZodTypes; jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (node.zodSchema instanceof z.ZodDefault) node.jsonSchema.default = node.zodSchema.def.defaultValue;
}

/** The JSON Schema of what a schema takes. */
export function jsonSchemaOf(schema: z.ZodType): Record<string, unknown> {
  const json: Record<string, unknown> = {
    ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7', override: keepDefault }),
  };
  delete json.$schema;
  return json;
}

/**
 * One of several forms. `choose` picks the form that the user meant, so that a message is about that form
 * alone. `forms` is what the JSON Schema lists.
 */
export function oneOf<Value>(
  forms: () => readonly z.ZodType[],
  choose: (value: unknown) => z.ZodType<Value>,
): z.ZodType<Value> {
  const documented = z.any().meta({
    get anyOf() {
      return forms().map(jsonSchemaOf);
    },
  });
  return z.preprocess((value, context) => {
    const { data, problems } = check(choose(value), value);
    for (const { path, message } of problems) context.addIssue({ code: 'custom', path: [...path], message });
    return data;
  }, documented);
}

/** The parsed value, or else its problems. */
export function check<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
): { data?: Value; problems: Problem[] } {
  const { data, error } = schema.safeParse(value);
  return {
    data,
    problems: error?.issues.map(({ path, message }) => ({ path: path as KeyPath, message })) ?? [],
  };
}

/** The parsed value. Throws an `InputError` that names each problem's place. */
export function validate<Value>(schema: z.ZodType<Value>, value: unknown, locate?: Locate): Value {
  const { data, problems } = check(schema, value);
  if (problems.length > 0) throw inputErrorOf(problems, value, locate);
  return data as Value;
}
