/** What a sweep's paths lead to in the scenario. */
import type { Scenario } from '../../../models/scenario.js';
import { InputError } from '../../errors.js';
import { toName } from '../../input/fields.js';
import { toNumber } from '../../input/numbers.js';
import type { KeyPath } from '../../input/problem.js';
import { isList, isRecord, printable } from '../../input/values.js';
import { applyOverrides, type Override } from '../../scenario/overrides.js';
import { setPath } from '../../scenario/set-path.js';

const holds = (outer: KeyPath, inner: KeyPath): boolean => outer.every((key, depth) => key === inner[depth]);

/** For each override, the keys that it sets. Throws an `InputError` if a path leads nowhere. */
function placesOf(scenario: unknown, overrides: readonly Override[]): KeyPath[][] {
  let document = scenario;
  return overrides.map((override) => {
    const before = document;
    document = applyOverrides(before, [override]).document;
    const { changed } = setPath(before, override.path, override.value);
    // An object that was made on the way comes just before its key.
    return changed.filter((place, index) => !holds(place, changed[index + 1] ?? []));
  });
}

/** Refuses a flag or a swept path that has no effect, since a later swept path replaces all that it sets. */
export function refuseOverwritten(
  scenario: unknown,
  flags: readonly Override[],
  swept: readonly Override[],
): void {
  const all = [...flags, ...swept];
  const places = placesOf(scenario, all);
  for (const [index, own] of places.entries()) {
    const winner = places.findIndex(
      (later, at) =>
        at > index && at >= flags.length && own.every((place) => later.some((outer) => holds(outer, place))),
    );
    if (own.length === 0 || winner < 0) continue;
    const { path, origin = path } = all[index];
    const mend = index < flags.length ? 'Change the sweep instead.' : 'Remove one, or swap the two.';
    throw new InputError(
      printable(`${origin}: it has no effect, for the sweep then sets ${all[winner].path}. ${mend}`),
    );
  }
}

/** A value with each of its parts as a name, a number or a boolean, whichever the scenario took it for. */
function typedLike(value: unknown, understood: unknown): unknown {
  const items = isList(understood) ? understood : [understood];
  if (isList(value)) return value.map((item, index) => typedLike(item, items[index] ?? items[0]));
  // A lone item stands for a list of one.
  const [like] = items;
  if (isRecord(value)) {
    const parts = isRecord(like) ? like : {};
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, typedLike(part, parts[key])]));
  }
  if (typeof value !== 'string') return typeof like === 'string' && value !== null ? toName(value) : value;
  if (typeof like === 'boolean') return like;
  return like === undefined || typeof like === 'number' ? toNumber(value) : value;
}

/** A point's swept values as the scenario understood them: "5" is 5, and 11A is 802.11a. */
export function plainValues(base: unknown, overrides: readonly Override[], resolved: Scenario): unknown[] {
  return placesOf(base, overrides).map(([place = []], index) => {
    const { value } = overrides[index];
    const understood = place.reduce<unknown>(
      (node, key): unknown =>
        typeof node === 'object' && node !== null ? Reflect.get(node, key) : undefined,
      resolved,
    );
    return typeof value === 'string' && typeof understood === 'string'
      ? understood
      : typedLike(value, understood);
  });
}

/** The document with `0.10` and `True` as a number and a boolean. Text that `understood` holds too, as a name does, stays. */
export function withPlainNumbers<Document>(document: Document, understood: unknown): Document {
  const texts = new Set<unknown>();
  JSON.stringify(understood, (_, value: unknown) => (texts.add(value), value));
  const plain = (_: string, value: unknown): unknown => {
    if (typeof value !== 'string' || texts.has(value)) return value;
    return /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : toNumber(value);
  };
  return JSON.parse(JSON.stringify(document), plain) as Document;
}
