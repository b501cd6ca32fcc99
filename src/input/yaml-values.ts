import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { FILE_LIMITS } from './limits.js';
import { commaMend } from './numbers.js';
import type { KeyPath } from './problem.js';
import { COMMENT_MEND } from './bracket-slips.js';
import { isList, isRecord, show } from './values.js';
import { TOO_MANY } from './yaml-syntax.js';

const CURLY_QUOTED = /^[“”„«‘’‚](.*)[“”»‘’]$/su;

export interface Context {
  readonly text: string;
  readonly lineAt: (offset: number) => number;
  readonly refuse: (offset: number, message: string, path: KeyPath) => never;
}

type Offsets = Map<string | number, number>;

/** Turns a syntax tree into plain values, and remembers where each key was. An alias shares its anchor's value. */
export class ValueBuilder {
  readonly offsets = new WeakMap<object, Offsets>();
  private readonly anchors = new Map<string, { value: unknown; size: number }>();
  private size = 0;

  constructor(private readonly context: Context) {}

  build(node: ParsedNode | null, path: KeyPath): unknown {
    if (node === null) return null;
    const before = this.size++;
    let value: unknown;
    if (isAlias(node)) value = this.alias(node.source, node.range[0], path);
    else if (isMap(node)) value = this.object(node, path);
    else if (isSeq(node)) value = this.list(node, path);
    else value = scalar(node);
    if (this.size > FILE_LIMITS.values) this.context.refuse(node.range[0], TOO_MANY, []);
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before });
    return value;
  }

  private alias(name: string, offset: number, path: KeyPath): unknown {
    const anchor = this.anchors.get(name);
    if (!anchor) {
      const message = `the alias ${show(`*${name}`)} has no finished anchor above it. Define it first, or put the text in quotes.`;
      return this.context.refuse(offset, message, path);
    }
    this.size += anchor.size;
    return anchor.value;
  }

  private list({ items }: YAMLSeq.Parsed, path: KeyPath): unknown[] {
    // `[0,1, 0,2]`: digits touch a comma, in pairs, in a list that is otherwise spaced.
    const gaps = items
      .slice(1)
      .map((item, index) => this.context.text.slice(items[index].range[1], item.range[0]));
    if (gaps.includes(', ') && !gaps.some((gap, index) => gap === ',' && gaps[index + 1] === ',')) {
      for (let index = 1; index < items.length; index++)
        this.refuseComma(items[index - 1], items[index], path);
    }
    const list = items.map((item, index) => this.build(item, [...path, index]));
    this.offsets.set(list, new Map(items.map((item, index) => [index, item.range[0]])));
    return list;
  }

  private object({ items }: YAMLMap.Parsed, path: KeyPath): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    const offsets: Offsets = new Map();
    const own = new Map<string, number>();
    for (const [index, { key: keyNode, value: valueNode }] of items.entries()) {
      const offset = keyNode.range[0];
      const key = this.key(keyNode, path, own);
      // `{ errorRate: 0,1 }` parses as two keys, the second with no value.
      this.refuseComma(valueNode, items.at(index + 1)?.key, [...path, key]);
      const value = this.build(valueNode, [...path, key]);
      if (key === '<<') this.merge(value, entries, offsets, offset, path);
      else {
        entries.set(key, value);
        offsets.set(key, offset);
      }
    }
    const object = Object.fromEntries(entries);
    this.offsets.set(object, offsets);
    return object;
  }

  private key(node: ParsedNode, path: KeyPath, seen: Map<string, number>): string {
    const { refuse, lineAt } = this.context;
    const offset = node.range[0];
    if (!isScalar(node))
      return refuse(offset, 'a key must be a plain word. Remove the extra brackets.', path);
    const key = String(scalar(node)).trim();
    if (/^\/[/*]/.test(key))
      refuse(offset, `${show(key.slice(0, 2))} starts no comment here. ${COMMENT_MEND}`, path);
    const first = seen.get(key);
    if (first !== undefined) {
      const orItem = typeof path.at(-1) === 'number' ? ', or start a new item of the list here' : '';
      refuse(offset, `duplicate key, first given on line ${lineAt(first)}. Keep one of the two${orItem}.`, [
        ...path,
        key,
      ]);
    }
    seen.set(key, offset);
    return key;
  }

  private merge(
    value: unknown,
    entries: Map<string, unknown>,
    offsets: Offsets,
    at: number,
    path: KeyPath,
  ): void {
    for (const source of isList(value) ? value : [value]) {
      if (!isRecord(source))
        return this.context.refuse(at, '"<<" merges objects. Give it an alias of one.', path);
      for (const [key, merged] of Object.entries(source)) {
        if (entries.has(key)) continue;
        entries.set(key, merged);
        offsets.set(key, this.offsets.get(source)?.get(key) ?? at);
      }
    }
  }

  private refuseComma(left: ParsedNode | null, right: ParsedNode | undefined, path: KeyPath): void {
    if (!isScalar(left) || !isScalar(right) || right.range[0] !== left.range[1] + 1) return;
    const typed = this.context.text.slice(left.range[0], right.range[1]);
    if (!/^[+-]?\d+,\d+$/.test(typed)) return;
    this.context.refuse(
      left.range[0],
      `${commaMend(typed)} Between two values, put a space after the comma.`,
      path,
    );
  }
}

/**
 * Only the schema knows whether `007` or `1.10` is a name or a number. So a value stays text unless it can be
 * written back as it was typed, and every field that takes a number or a boolean takes such text too.
 */
function scalar({ type, value, source }: Scalar.Parsed): unknown {
  if (type !== 'PLAIN' || value === null) return value;
  if (typeof value === 'string') return value.replace(CURLY_QUOTED, '$1');
  return JSON.stringify(value) === source ? value : source;
}
