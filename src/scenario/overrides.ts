import { InputError } from '../errors.js';
import { parseData } from '../input/parse-data.js';
import type { KeyPath, Locate } from '../input/problem.js';
import { messageOf, printable } from '../input/values.js';
import { setPath } from './set-path.js';

/** A value to put in a scenario before it is validated. */
export interface Override {
  /** As in `stations.honest.count`. */
  readonly path: string;
  /** Null removes the key. */
  readonly value: unknown;
  /** Where it was given, for messages: `--seed 7`, or `sweep.yaml:5`. */
  readonly origin?: string;
}

/** The override of `--set PATH=VALUE`. The value is YAML. */
export function parseAssignment(assignment: string): Override {
  const origin = `--set ${printable(assignment.length > 200 ? `${assignment.slice(0, 200)}…` : assignment)}`;
  const equals = assignment.indexOf('=');
  const path = assignment.slice(0, equals).trim();
  const text = assignment.slice(equals + 1).trim();
  if (equals < 1 || text === '') {
    throw new InputError(`${origin}: give PATH=VALUE with no spaces, as in --set stations.honest.count=20.`);
  }
  const { value } = parseData(text, () => origin);
  // A name such as #1 is a comment to YAML.
  return { path, value: value === undefined ? text : value, origin };
}

/** The document with the overrides applied in order, and a `Locate` that blames them for what they set. */
export function applyOverrides(
  input: unknown,
  overrides: readonly Override[],
  locate?: Locate,
): { document: unknown; locate: Locate } {
  let document = input;
  const origins: { at: KeyPath; origin: string }[] = [];
  for (const { path, value, origin = printable(path) } of overrides) {
    try {
      const next = setPath(document, path, value);
      document = next.document;
      for (const at of next.changed) origins.push({ at, origin });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${origin}: ${messageOf(error)}`);
    }
  }
  return {
    document,
    locate: (path) =>
      origins.findLast(({ at }) => at.every((key, depth) => key === path[depth]))?.origin ?? locate?.(path),
  };
}
