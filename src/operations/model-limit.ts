const MOST_NAMES = 3;

export type ModelName = 'markov' | 'refined';

/** Something in a scenario that an analytic model leaves out. */
export interface Limit {
  /** In a few words, as "hidden stations". */
  readonly cause: string;
  readonly note: string;
  /** The model that it concerns, if not both. */
  readonly only?: ModelName;
  /** Whether a simulation in slotted timing has it. */
  readonly inSlotted: boolean;
}

type Subjects = readonly { readonly name: string }[];

/** A note on these stations or groups, or none if there are none. */
export function noteOn(subjects: Subjects, words: (names: string) => string): string[] {
  if (subjects.length === 0) return [];
  const names = subjects.slice(0, MOST_NAMES).map(({ name }) => `"${name}"`);
  const others = subjects.length - names.length;
  return [words(names.join(', ') + (others > 0 ? ` and ${others} more` : ''))];
}

export const limitOn = (
  subjects: Subjects,
  limit: Omit<Limit, 'note'>,
  words: (names: string) => string,
): Limit[] => noteOn(subjects, words).map((note) => ({ ...limit, note }));

export const limitsOf = (model: ModelName, limits: readonly Limit[]): Limit[] =>
  limits.filter(({ only = model }) => only === model);

export const causesOf = (limits: readonly Limit[]): string[] => limits.map(({ cause }) => cause);

/** As in "capture, fading and EIFS". */
export const listed = (causes: readonly string[]): string =>
  [causes.slice(0, -1).join(', '), ...causes.slice(-1)].filter(Boolean).join(' and ');
