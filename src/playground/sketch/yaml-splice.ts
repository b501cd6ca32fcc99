/**
 * Changes one value of a YAML text. The document tells where its nodes are, and only their text is replaced:
 * writing the whole document again would lay it out anew.
 */
import {
  Document,
  isCollection,
  isMap,
  isSeq,
  Lexer,
  type Pair,
  type ParsedNode,
  parseDocument,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import type { KeyPath } from '../../input/problem.js';
import { isList, isRecord } from '../../input/values.js';

type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;
type Entry = Pair<ParsedNode, ParsedNode | null>;
type Span = readonly [from: number, to: number];

export const valueAt = (root: unknown, path: KeyPath): unknown =>
  path.reduce<unknown>(
    (value, key) => (typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined),
    root,
  );

/** On one line, as the examples have it: `{ kind: ring, center: [0, 5] }`. */
export function flowText(value: unknown): string {
  if (isList(value)) return `[${value.map(flowText).join(', ')}]`;
  if (isRecord(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return `{ ${entries.map(([key, item]) => `${flowText(key)}: ${flowText(item)}`).join(', ')} }`;
  }
  const options = { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 } as const;
  return new Document([value]).toString(options).trim().slice(1, -1);
}

const isJson = (text: string): boolean => /^\s*\{\s*"/.test(text.replace(/^\s*\/\/.*$/gm, ''));

/** The text with these lines as comments at its end. */
export function withComments(text: string, lines: readonly string[]): string {
  if (lines.length === 0) return text;
  const mark = isJson(text) ? '//' : '#';
  return `${text.trimEnd()}\n${lines.map((line) => `${mark} ${line}\n`).join('')}`;
}

class Splicer {
  /** A JSON file stays one. */
  private readonly write: (value: unknown) => string;

  constructor(private readonly text: string) {
    this.write = isJson(text) ? JSON.stringify : flowText;
  }

  /** `key` is that of the node, where it is a map's value. */
  replace(node: ParsedNode | null, key: ParsedNode | undefined, value: unknown): string {
    const isInPlace = node && node.range[0] < node.range[1] && (!isCollection(node) || node.flow);
    if (node && (isInPlace || !key)) return this.splice([node.range[0], this.endOf(node)], this.write(value));
    const from = key?.range[1] ?? 0;
    const anchor = node?.anchor ? `&${node.anchor} ` : '';
    return this.splice([from, node ? this.endOf(node) : from], `: ${anchor}${this.write(value)}`);
  }

  /** A key of a block goes before `stations`, which reads best at the end. */
  add(parent: Collection, key: string | number, value: unknown): string {
    const item = isMap(parent) ? `${this.write(key)}: ${this.write(value)}` : this.write(value);
    const spans = this.spansOf(parent);
    const last = spans.at(-1);
    if (!last)
      return this.splice([parent.range[0], parent.range[1]], isMap(parent) ? `{ ${item} }` : `[${item}]`);
    if (parent.flow) {
      const before = this.text.slice(this.lineStart(last[0]), last[0]);
      return this.splice([last[1], last[1]], `,${before.trim() === '' ? `\n${before}` : ' '}${item}`);
    }
    const indent = this.indentAt(spans[0][0]);
    const line = isMap(parent) ? item : `- ${item}`;
    const isBeforeLast = isMap(parent) && this.text.startsWith('stations:', last[0]);
    const previous = isBeforeLast ? spans.at(-2) : last;
    if (!previous) return this.splice([last[0], last[0]], `${line}\n${indent}`);
    const end = this.lineEnd(previous[1]);
    return this.splice([end, end], `\n${indent}${line}`);
  }

  /** The parent must have another item. */
  remove(parent: Collection, index: number): string {
    const spans = this.spansOf(parent);
    const [from, to] = spans[index];
    if (index === 0) return this.splice([from, spans[1][0]], '');
    if (parent.flow) return this.splice([spans[index - 1][1], to], '');
    return this.splice([this.lineStart(from) - 1, this.lineEnd(to)], '');
  }

  /** The text of each item, with its key or its dash. */
  private spansOf(parent: Collection): Span[] {
    if (isMap(parent))
      return parent.items.map(({ key, value }: Entry) => [key.range[0], this.endOf(value ?? key)]);
    return parent.items.map((item) => [
      parent.flow ? item.range[0] : this.text.lastIndexOf('-', item.range[0] - 1),
      this.endOf(item),
    ]);
  }

  /** A block's own range runs on over the line's end, and over comments. */
  private endOf(node: ParsedNode): number {
    const last = isCollection(node) && !node.flow ? this.spansOf(node).at(-1) : undefined;
    return last?.[1] ?? this.text.slice(0, node.range[1]).trimEnd().length;
  }

  private lineStart(offset: number): number {
    return this.text.slice(0, offset).lastIndexOf('\n') + 1;
  }

  private lineEnd(offset: number): number {
    return `${this.text}\n`.indexOf('\n', offset);
  }

  private indentAt(offset: number): string {
    return ' '.repeat(offset - this.lineStart(offset));
  }

  /** The comments within the span move to lines of their own, above it. */
  private splice([from, to]: Span, insert: string): string {
    const { text } = this;
    const start = this.lineStart(from);
    const indent = /^ */.exec(text.slice(start))?.[0] ?? '';
    const comments = [...new Lexer().lex(text.slice(from, to))].filter((token) => token.startsWith('#'));
    const above = comments.map((comment) => `${indent}${comment}\n`).join('');
    return text.slice(0, start) + above + text.slice(start, from) + insert + text.slice(to);
  }
}

/** Whole-line `//` comments are allowed in JSON. */
export const treeOf = (text: string): ParsedNode | null =>
  parseDocument(text.replace(/^([ \t]*)\/\//gm, '$1# '), { uniqueKeys: false }).contents;

/** The text with what `data` has at this path, or without the key if it has nothing. An alias on the way is written out. */
export function spliced(text: string, tree: ParsedNode | null, path: KeyPath, data: unknown): string {
  const splicer = new Splicer(text);
  let node = tree;
  let key: ParsedNode | undefined;
  let depth = 0;
  for (; depth < path.length && (isMap(node) || isSeq(node)); depth++) {
    const parent: Collection = node;
    const step = path[depth];
    const value = valueAt(data, path.slice(0, depth + 1));
    const index: number = isMap(parent)
      ? parent.items.findIndex((entry) => String(entry.key) === step)
      : Number(step);
    const isOwn = index in parent.items;
    // A key that a merge brought can go only if the whole map is written out.
    if (value === undefined && (!isOwn || parent.items.length === 1)) break;
    if (value === undefined) return splicer.remove(parent, index);
    if (!isOwn) return splicer.add(parent, step, value);
    key = isMap(parent) ? parent.items[index].key : undefined;
    node = isMap(parent) ? parent.items[index].value : parent.items[index];
  }
  return splicer.replace(node, key, valueAt(data, path.slice(0, depth)));
}
