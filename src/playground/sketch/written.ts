/** A scenario's data as the user wrote it: with its short forms, without defaults, and perhaps with faults. */
import { toName } from '../../input/fields.js';
import { toNumber } from '../../input/numbers.js';
import { isList, isRecord } from '../../input/values.js';
import { groupNames } from '../../scenario/group-names.js';
import { groupPath } from './edit.js';
import { valueAt } from './yaml-splice.js';

export interface WrittenGroup {
  readonly name: string;
  readonly keys: Readonly<Record<string, unknown>>;
  readonly pathOf: (key: string) => string;
}

/** A lone item stands for a list of one. */
export const itemsOf = (value: unknown): readonly unknown[] =>
  isList(value) ? value : value === undefined || value === null ? [] : [value];

/** Of an agent or of traffic, whose short form is the kind alone. */
export const kindOf = (value: unknown): unknown => (isRecord(value) ? value.kind : value);

export function numberOf(written: unknown): number | undefined {
  const value = toNumber(written);
  return typeof value === 'number' ? value : undefined;
}

export function writtenGroups(data: unknown): WrittenGroup[] {
  const groups = itemsOf(valueAt(data, ['stations'])).map((group) => (isRecord(group) ? group : {}));
  const given = groups.map(({ name }) => toName(name));
  return groupNames(given.map((name) => (typeof name === 'string' ? name : undefined))).map(
    (name, index) => ({ name, keys: groups[index], pathOf: (key) => groupPath(name, index, key) }),
  );
}

export const writtenKeys = (data: unknown, group: string): WrittenGroup['keys'] =>
  writtenGroups(data).find(({ name }) => name === group)?.keys ?? {};

/**
 * Every value that is no map, by the path that an edit would give it. A list is one value, and the short form
 * of `phy` or `traffic` counts as the long one.
 */
export function leavesOf(data: unknown): Map<string, unknown> {
  const leaves = new Map<string, unknown>();
  const visit = (keys: object, pathOf: (key: string) => string): void => {
    for (const [key, value] of Object.entries(keys) as [string, unknown][]) {
      if (isRecord(value)) visit(value, (inner) => pathOf(`${key}.${inner}`));
      else if (value !== null && value !== undefined)
        leaves.set(pathOf(key === 'phy' ? 'phy.base' : key === 'traffic' ? 'traffic.kind' : key), value);
    }
  };
  if (isRecord(data)) visit({ ...data, stations: undefined }, (key) => key);
  for (const { keys, pathOf } of writtenGroups(data)) visit(keys, pathOf);
  return leaves;
}
