import { isMap, isNode } from 'yaml';
import { parseData } from '../../input/parse-data.js';
import type { KeyPath } from '../../input/problem.js';
import { tidy } from '../../input/text.js';
import { isList, isRecord } from '../../input/values.js';
import { setPath } from '../../scenario/set-path.js';
import { spliced, treeOf } from './yaml-splice.js';

/** As `--set` takes it: null removes the key. */
export type Edit = readonly [path: string, value: unknown];

/** The path of a group's key. A path takes brackets for an index, so a name that has them gives way to its place. */
export const groupPath = (name: string, index: number, key: string): string =>
  `stations.${/[[\]]/.test(name) ? index : name}.${key}`;

/** Throws an `InputError` if the text is no YAML. */
export const dataOf = (text: string): unknown => parseData(text, (line) => `line ${line}`).value;

export const areEqual = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The smallest parts that differ. New keys come before lost ones, so that no map is empty on the way. */
function differences(before: unknown, after: unknown, path: KeyPath): KeyPath[] {
  if (areEqual(before, after)) return [];
  if (isRecord(before) && isRecord(after)) {
    const kept = Object.keys(after).filter((key) => after[key] !== undefined);
    const keys = new Set([...kept, ...Object.keys(before)]);
    return [...keys].flatMap((key) => differences(before[key], after[key], [...path, key]));
  }
  if (!isList(before) || !isList(after) || Math.abs(after.length - before.length) > 1) return [path];
  return Array.from({ length: Math.max(before.length, after.length) }, (_, index) =>
    differences(before[index], after[index], [...path, index]),
  ).flat();
}

const isOfGroup = (path: KeyPath): boolean => path[0] === 'stations' && path.length > 2;

/** One change to each group, from the last to the first, and so on. A round then needs one parse, however many groups. */
function inRounds(paths: readonly KeyPath[]): KeyPath[] {
  const counts = new Map<unknown, number>();
  const ranked = paths.filter(isOfGroup).map((path) => {
    const round = counts.get(path[1]) ?? 0;
    counts.set(path[1], round + 1);
    return { path, round };
  });
  ranked.sort((a, b) => a.round - b.round || Number(b.path[1]) - Number(a.path[1]));
  return [...ranked.map(({ path }) => path), ...paths.filter((path) => !isOfGroup(path))];
}

/** The text with these edits, and with its comments and layout. Throws an `InputError` if a path leads nowhere. */
export function edited(source: string, edits: readonly Edit[]): string {
  const text = tidy(source);
  const before = dataOf(text);
  const after = edits.reduce((data, [path, value]) => setPath(data, path, value).document, before);
  let [changed, parsed, tree] = [text, text, treeOf(text)];
  for (const path of inRounds(differences(before, after, []))) {
    const group = isMap(tree) && isOfGroup(path) ? tree.getIn(path.slice(0, 2), true) : undefined;
    const end = isNode(group) ? group.range?.[1] : undefined;
    const isCurrent = end === undefined ? changed === parsed : changed.startsWith(parsed.slice(0, end));
    if (!isCurrent) [parsed, tree] = [changed, treeOf(changed)];
    changed = spliced(changed, tree, path, after);
  }
  return changed;
}
