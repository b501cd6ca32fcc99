/** Slips in YAML's lines of keys and items, outside any brackets. */
import { shown } from './bracket-slips.js';
import type { Slip, Token } from './slip-tokens.js';

/** A key, the dash of an item, or a value that stands without a key. */
interface Entry {
  readonly role: 'key' | 'item' | 'value';
  readonly token: Token;
  /** Whether what it holds is still to come. */
  readonly isOpen: boolean;
}

/** The entries of one object or list so far. They share a column. */
type Level = Entry[];

/** Each line's tokens, with all that stands in brackets left out. */
function linesOf(tokens: readonly Token[]): Token[][] {
  const lines: Token[][] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.depth > 0 || token.kind === 'close') continue;
    if (index === 0 || tokens[index - 1].line < token.line) lines.push([]);
    lines.at(-1)?.push(token);
  }
  return lines;
}

/** `rest` is what follows a line's dashes, and its key and colon. It should be one value at most. */
function valueSlip(key: Token | undefined, [value, extra]: readonly (Token | undefined)[]): Slip | undefined {
  const at = ({ offset }: Token, message: string): Slip => ({ offset, message });
  if (key?.kind === 'word' && /^-|:[[{]/.test(key.text)) return noColon(key);
  if (value?.kind === 'dash')
    return at(value, 'a list cannot start on the line of its key. Move the dash to the next line.');
  if (value?.kind === 'colon') return at(value, 'there is a colon too many, or a key is missing before it.');
  if (!extra) return undefined;
  if (extra.kind === 'colon')
    return at(
      extra,
      'this line has a second colon. Give each key a line of its own, or put a value that holds ": " in quotes.',
    );
  if (extra.text.startsWith(','))
    return at(
      extra,
      'a comma follows a whole value. Remove it, or put brackets around the values that it separates.',
    );
  return at(extra, `${shown(extra)} follows a whole value. Remove it, or start a comment with #.`);
}

function noColon(token: Token): Slip {
  const { text, offset } = token;
  if (/^-\S/.test(text))
    return { offset, message: `a space is missing after the dash in ${shown(token)}. Add it.` };
  const cause = text.includes(':') ? 'has no space after its colon' : 'has no colon';
  return { offset, message: `${shown(token)} ${cause}. Write "key: value", or start a comment with #.` };
}

const noDash = ({ offset }: Token): Slip => ({
  offset,
  message: 'this line starts an item of a list, and has no dash. Put "- " before it.',
});

function misaligned({ token, role }: Entry, { token: other, role: otherRole }: Entry): Slip {
  const what = (each: Entry['role']): string => (each === 'item' ? 'dash' : 'key');
  const shift = token.column - other.column;
  const distance = `${Math.abs(shift)} ${Math.abs(shift) === 1 ? 'space' : 'spaces'} to the ${shift > 0 ? 'right' : 'left'} of`;
  return {
    offset: token.offset,
    message:
      `the indentation is wrong: this ${what(role)} stands ${shift === 0 ? 'in line with' : distance} the ${what(otherRole)} on line ${other.line}. ` +
      'Line up the keys of one object, and the dashes of one list.',
  };
}

/** The first entry that fits no object or list above it. */
function indentSlip(entries: readonly Entry[]): Slip | undefined {
  const levels: Level[] = [];
  const columnOf = (level?: Level): number => level?.[0].token.column ?? -1;
  /** The outermost level that the last entry ended. */
  let endedBefore: Level | undefined;
  for (const [index, entry] of entries.entries()) {
    const { role, token } = entry;
    const before = entries[index - 1] as Entry | undefined;
    const isInner = token.column > columnOf(levels.at(-1));
    const isText = role === 'value' && token.kind === 'word';
    // Text may run on over several lines.
    if (isText && isInner) continue;
    if (isText) return noColon(token);
    if (isInner && before?.role === 'value' && before.token.kind === 'word') return noColon(before.token);
    if (role === 'value' && (!before || (isInner && before.isOpen))) continue;
    if (role === 'value') return noDash(token);
    if (role === 'item' && isInner && before?.role === 'value' && entries[index - 2]?.role === 'key')
      return noDash(before.token);
    // A list may stand in the column of its key.
    const isListOf = (level?: Level): boolean =>
      level?.[0].role === 'key' && columnOf(level) === token.column;
    if (!before || (before.isOpen && (isInner || (role === 'item' && isListOf(levels.at(-1)))))) {
      levels.push([entry]);
      endedBefore = undefined;
      continue;
    }
    let ended: Level | undefined;
    while (columnOf(levels.at(-1)) > token.column || (role === 'key' && isListOf(levels.at(-2))))
      ended = levels.pop();
    const level = levels.at(-1);
    if (level && columnOf(level) === token.column && level[0].role === role) {
      level.push(entry);
      endedBefore = ended;
      continue;
    }
    const isFirstItem =
      role === 'item' && columnOf(level) < token.column && columnOf(ended) === token.column + 2;
    if (isFirstItem && ended?.[0].role === 'key') return noDash(ended[0].token);
    const other = (columnOf(level) === token.column ? level : (ended ?? level))?.at(-1) ?? before;
    // Of two lines that disagree, the earlier is at fault if it stands alone, and the next agrees with the later.
    const standsAlone =
      other.token.column === other.token.indent &&
      (ended ? ended.length === 1 : columnOf(endedBefore) === token.column);
    const isConfirmed = !level || !ended || entries.at(index + 1)?.token.column === token.column;
    return standsAlone && isConfirmed && other.role === role
      ? misaligned(other, entry)
      : misaligned(entry, other);
  }
  return undefined;
}

/** The first slip within a line, and the first in the indentation of the lines above that. */
export function lineSlips(tokens: readonly Token[]): (Slip | undefined)[] {
  const entries: Entry[] = [];
  for (const line of linesOf(tokens)) {
    const start = line.findIndex(({ kind }) => kind !== 'dash');
    const [dashes, body] = start < 0 ? [line, []] : [line.slice(0, start), line.slice(start)];
    const key = body.at(1)?.kind === 'colon' ? body[0] : undefined;
    const rest = key ? body.slice(2) : body;
    const slip = valueSlip(key, rest);
    if (slip) return [indentSlip(entries), slip];
    for (const token of dashes) entries.push({ role: 'item', token, isOpen: true });
    if (body.length > 0)
      entries.push({ role: key ? 'key' : 'value', token: body[0], isOpen: rest.length === 0 });
  }
  return [indentSlip(entries)];
}
