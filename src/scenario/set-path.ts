import { InputError } from '../errors.js';
import { matchWord, toName } from '../input/fields.js';
import { FILE_LIMITS } from '../input/limits.js';
import type { KeyPath } from '../input/problem.js';
import { suggest } from '../input/suggest.js';
import { isList, isRecord, show } from '../input/values.js';
import { alternativeKeys } from './complete-group.js';
import { groupNames } from './group-names.js';
import { namesMcsPhy } from './phy-schema.js';
import { keysUnusedByShape } from './radio-schema.js';
import { keysUnusedBy } from './traffic-schema.js';

/** Keys that hold a list, where a file may give a lone item or nothing. */
const LIST_KEYS = new Set<unknown>(['stations', 'agents', 'hiddenFrom']);

const LOAD_KEYS = ['loadMbps', 'framesPerS'];

/** `stations[0]` is `stations.0`. */
const dotted = (path: string): string => path.replace(/\[(\d+|\*)\]/g, '.$1');

const labelOf = (item: unknown, key: string): string | undefined => {
  const label = toName(isRecord(item) ? item[key] : key === 'kind' ? item : undefined);
  return typeof label === 'string' ? label : undefined;
};

/** What a path may call each item: a group by its name, an agent by its kind. */
function labelsOf(items: readonly unknown[], listKey: unknown): (string | undefined)[] {
  if (listKey === 'stations') return groupNames(items.map((item) => labelOf(item, 'name')));
  return items.map((item) => (listKey === 'agents' ? labelOf(item, 'kind') : undefined));
}

/** The items that a path's next segments select, and how many segments that took: a name may hold dots. */
function select(items: readonly unknown[], segments: readonly string[], at: KeyPath): [number[], number] {
  const labels = labelsOf(items, at.at(-1));
  const indexes = [...items.keys()];
  for (let length = segments.length; length > 0; length--) {
    const label = segments.slice(0, length).join('.');
    const exact = indexes.filter((index) =>
      at.at(-1) === 'agents' ? matchWord(labels[index], [label]) : labels[index] === label,
    );
    // A name such as ap[0] has lost its brackets in the path.
    const named =
      exact.length > 0 ? exact : indexes.filter((index) => dotted(labels[index] ?? '.') === label);
    if (named.length > 0) return [named, length];
  }
  const [segment] = segments;
  if (items.length === 0) throw new InputError(`the list ${show(at.at(-1))} is empty. Set the whole list.`);
  if (segment === '*') return [indexes, 1];
  if (/^\d+$/.test(segment) && Number(segment) < items.length) return [[Number(segment)], 1];
  const known = labels.filter((label) => label !== undefined);
  const byIndex = 'A path picks an item by its name or its index from 0, or all by *.';
  throw new InputError(
    `${show(at.at(-1))} has no item ${show(segment)}. ${known.length > 0 ? `${suggest(segment, known)} ` : ''}${byIndex}`,
  );
}

/** The object that a short form stands for: `phy: 802.11b` is `{ base: 802.11b }`. */
function longForm(value: unknown, at: KeyPath): Record<string, unknown> {
  if (isRecord(value)) return value;
  if (value === undefined || value === null || at.at(-1) === 'snrDb' || at.at(-1) === 'payloadBytes')
    return {};
  if (at.length === 1 && at[0] === 'phy') return { base: value };
  if (at.at(-1) === 'traffic' || at.at(-2) === 'agents') return { kind: value };
  throw new InputError(
    `${at.length > 0 ? show(at.at(-1)) : 'the scenario'} is ${show(value)}, which has no keys. Set it as a whole.`,
  );
}

/** The keys that setting this one makes void. */
function displacedBy(key: string, value: unknown, at: KeyPath, document: unknown): readonly string[] {
  if (value === null || at[0] !== 'stations') return [];
  if (at.length === 2)
    return (
      alternativeKeys(isRecord(document) && namesMcsPhy(document.phy))
        .find((pair) => pair.some((each) => each === key))
        ?.filter((each) => each !== key) ?? []
    );
  if (at.length === 3 && at[2] === 'traffic' && LOAD_KEYS.includes(key))
    return LOAD_KEYS.filter((each) => each !== key);
  if (at.length !== 3 || key !== 'kind') return [];
  return at[2] === 'at' ? keysUnusedByShape(value) : at[2] === 'traffic' ? keysUnusedBy(value) : [];
}

/**
 * A copy of a raw scenario with one value replaced, or removed if it is null, and the places that changed.
 * Only the objects along the path are copied. Throws an `InputError` if the path leads nowhere.
 */
export function setPath(
  document: unknown,
  path: string,
  value: unknown,
): { document: unknown; changed: KeyPath[] } {
  const changed: KeyPath[] = [];
  const visit = (node: unknown, segments: readonly string[], at: KeyPath): unknown => {
    if (segments.length === 0) {
      changed.push(at);
      return value;
    }
    if (isList(node) || LIST_KEYS.has(at.at(-1))) {
      const items = isList(node) ? node : node === undefined || node === null ? [] : [node];
      const [indexes, used] = select(items, segments, at);
      const chosen = new Set(indexes);
      if (value === null && used === segments.length) return items.filter((_, index) => !chosen.has(index));
      return items.map((item, index) =>
        chosen.has(index) ? visit(item, segments.slice(used), [...at, index]) : item,
      );
    }
    const [key, ...rest] = segments;
    const entries = new Map(Object.entries(longForm(node, at)));
    if (!entries.has(key) && rest.length > 0) changed.push([...at, key]);
    for (const displaced of displacedBy(key, value, at, document)) entries.delete(displaced);
    // A removed key stays, with no value, so that a misspelt one is still refused.
    entries.set(key, visit(entries.get(key), rest, [...at, key]) ?? undefined);
    return Object.fromEntries(entries);
  };
  const segments = dotted(path.normalize('NFC')).split('.');
  if (segments.at(0) === '' || segments.at(-1) === '' || segments.length > FILE_LIMITS.depth) {
    throw new InputError('this is not a path. Join keys with dots, as in stations.honest.count.');
  }
  return { document: visit(document, segments, []), changed };
}
