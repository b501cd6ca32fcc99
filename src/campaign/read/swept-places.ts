/** What a sweep's paths lead to in the scenario. */
import type { Scenario } from '../../../models/scenario.js';
import { InputError } from '../../errors.js';
import { toNumber } from '../../input/numbers.js';
import type { KeyPath } from '../../input/problem.js';
import { printable } from '../../input/values.js';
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

/** A point's swept values as the scenario understood them: "5" is 5, and 11A is 802.11a. */
export function plainValues(base: unknown, overrides: readonly Override[], resolved: Scenario): unknown[] {
  if (!overrides.some(({ value }) => typeof value === 'string')) return overrides.map(({ value }) => value);
  return placesOf(base, overrides).map(([place = []], index) => {
    const { value } = overrides[index];
    if (typeof value !== 'string') return value;
    const understood = place.reduce<unknown>(
      (node, key): unknown =>
        typeof node === 'object' && node !== null ? Reflect.get(node, key) : undefined,
      resolved,
    );
    if (understood === undefined) return toNumber(value);
    return typeof understood === 'object' ? value : understood;
  });
}
