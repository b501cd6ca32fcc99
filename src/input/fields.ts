/** Zod schemas for single values, which accept what people type and explain what they refuse. */
import * as z from 'zod';
import { explainNumber, isNot, type Range, toNumber } from './numbers.js';
import { nearest } from './suggest.js';
import { either, printable, show } from './values.js';

const MOST_NAME_CHARACTERS = 100;
const BOOLEANS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

const asText = (value: unknown): unknown =>
  typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;

/** A number, which may be quoted. */
export function number(range: Range = {}): z.ZodType<number> {
  const params = {
    error: ({ input }: { input?: unknown }): string => explainNumber(input, range),
    abort: true,
  };
  let schema = z.number(params);
  if (range.whole) schema = schema.int(params);
  if (range.min !== undefined) schema = schema.min(range.min, params);
  if (range.max !== undefined) schema = schema.max(range.max, params);
  return z.preprocess(toNumber, schema);
}

export const whole = (min: number, max: number, more: Range = {}): z.ZodType<number> =>
  number({ min, max, whole: true, ...more });

export const share = (): z.ZodType<number> => number({ min: 0, max: 1 });

/** True or false; also yes, no, on and off. */
export function boolean(): z.ZodType<boolean> {
  return z.preprocess(
    (value) => {
      const word = asText(toNumber(value));
      return typeof word === 'string' ? (BOOLEANS.get(word.trim().toLowerCase()) ?? value) : value;
    },
    z.boolean({ error: ({ input }) => `${isNot(input, 'true or false')} Give true or false.` }),
  );
}

export const text = (): z.ZodType<string> =>
  z.preprocess(
    asText,
    z.string({ error: ({ input }) => `${isNot(input, 'text')} Give a word or a phrase.` }),
  );

/** A name in the form in which names are compared. */
export function toName(value: unknown): unknown {
  const word = asText(value);
  return typeof word === 'string' ? word.trim().normalize('NFC') : word;
}

/** A user's name for something: one line of any script. */
export function name(mostCharacters = MOST_NAME_CHARACTERS): z.ZodType<string> {
  return z.preprocess(
    toName,
    z
      .string({ error: ({ input }) => `${isNot(input, 'a name')} Give a word or a phrase.` })
      .min(1, 'the name is empty. Give a word or a phrase.')
      .max(mostCharacters, `the name is longer than the limit of ${mostCharacters} characters. Shorten it.`)
      .refine((word) => printable(word) === word, {
        error: ({ input }) => `${show(input)} holds a control character. Remove it.`,
      }),
  );
}

export interface ChoiceOptions {
  /** What the words are, as a message words it: "a known PHY". */
  readonly what?: string;
  /** Maps the spellings of a word to one. */
  readonly fold?: (word: string) => string;
  /** A sentence to end the message. */
  readonly note?: string;
  /** The message for a word that is no slip, but names something that is not on offer. */
  readonly explain?: (word: string) => string | undefined;
}

const foldWord = (word: string): string => word.toLowerCase().replace(/[\s_\p{Pd}]/gu, '');

/** The word that a value means, whatever its case and its hyphens. */
export function matchWord<Word extends string>(
  value: unknown,
  words: readonly Word[],
  fold = foldWord,
): Word | undefined {
  const typed = asText(value);
  if (typeof typed !== 'string') return undefined;
  return words.find((word) => word === typed) ?? words.find((word) => fold(word) === fold(typed));
}

export function explainChoice(value: unknown, words: readonly string[], options: ChoiceOptions = {}): string {
  const typed = asText(value);
  const explained = typeof typed === 'string' ? options.explain?.(typed) : undefined;
  if (explained) return explained;
  const best = typeof value === 'string' ? nearest(value, words) : undefined;
  const guess = best && `Did you mean "${best}"?`;
  return [
    isNot(value, options.what ?? 'a choice here'),
    guess,
    `Use ${either(words, Infinity)}.`,
    options.note,
  ]
    .filter(Boolean)
    .join(' ');
}

/** One of some words. */
export function choice<const Word extends string>(
  words: readonly Word[],
  options: ChoiceOptions = {},
): z.ZodType<Word> {
  return z.preprocess(
    (value) => matchWord(value, words, options.fold) ?? matchWord(toNumber(value), words) ?? value,
    z.enum(words, { error: ({ input }) => explainChoice(input, words, options) }),
  );
}
