/** Characters that move a terminal's cursor, break a line or reorder text, and halves of a surrogate pair. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const MOST_CHARACTERS_SHOWN = 60;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** One line of text that a terminal shows and does not obey. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A user's value, as a message quotes it. */
export function show(value: unknown): string {
  if (isList(value)) return 'a list';
  if (isRecord(value)) return 'an object';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'string') return String(value);
  const cut = value.length > MOST_CHARACTERS_SHOWN ? `${value.slice(0, MOST_CHARACTERS_SHOWN)}…` : value;
  return `"${printable(cut)}"`;
}

/** "a, b or c", cut short if there are more than `most`. */
export function either(items: readonly (string | number)[], most = 24): string {
  if (items.length > most) return `${items.slice(0, 20).join(', ')} or one of ${items.length - 20} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${String(items.at(-1))}`;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The `code` of a system error, such as ENOENT. */
export const codeOf = (error: unknown): string | undefined =>
  isRecord(error) && typeof error.code === 'string' ? error.code : undefined;
