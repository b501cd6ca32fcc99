import { InputError } from '../errors.js';
import { isRecord, printable } from './values.js';

/** The way from a document's root to one of its values. */
export type KeyPath = readonly (string | number)[];

/** One fault in a document. The message gives the cause, and then the mend. */
export interface Problem {
  readonly path: KeyPath;
  readonly message: string;
}

/** Where a key was written, as in `cell.yaml:12`. For a key that is absent, where its parent was. */
export type Locate = (path: KeyPath) => string | undefined;

const MOST_PROBLEMS_SHOWN = 10;

/** A path as `--set` takes it: a list's item goes by its name, if it has one. */
function pathText(document: unknown, path: KeyPath): string {
  let value = document;
  const labels = path.map((key) => {
    value = typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
    const name = typeof key === 'number' && isRecord(value) ? value.name : undefined;
    return typeof name === 'string' && /^[\p{L}_][\p{L}\p{M}\p{N} _-]{0,39}$/u.test(name)
      ? name
      : String(key);
  });
  return labels.map((label) => (label.length > 60 ? `${label.slice(0, 60)}…` : label)).join('.');
}

/** The error for these problems, with a line for each: place, key, cause and mend. */
export function inputErrorOf(problems: readonly Problem[], document: unknown, locate?: Locate): InputError {
  const lines = problems
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map(({ path, message }) =>
      [locate?.(path), pathText(document, path), message].filter(Boolean).join(': '),
    );
  if (problems.length > lines.length) lines.push(`... and ${problems.length - lines.length} more.`);
  return new InputError([...new Set(lines)].map(printable).join('\n'));
}

/** Problems of a part, as problems of the whole. */
export function under(path: KeyPath, problems: Iterable<Problem>): Problem[] {
  return Array.from(problems, (problem) => ({ ...problem, path: [...path, ...problem.path] }));
}
