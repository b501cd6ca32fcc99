/** Slips in and between brackets, which is all of JSON. */
import { show } from './values.js';
import type { Slip, Token } from './slip-tokens.js';

const PARTNERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', ']': '[', '}': '{' };

export const COMMENT_MEND = 'Start a comment with #, or give a // comment a line of its own.';
const isComment = (word: string): boolean => /(^|\s)\/[/*]/.test(word);

/** A bracket that has no partner. */
export function bracketSlip(tokens: readonly Token[]): Slip | undefined {
  const open: Token[] = [];
  // An inner bracket that is left open takes the partner of an outer one. The indentation shows which it was.
  const outdented: Token[] = [];
  const unclosed = (last: Token): Slip => {
    const { offset, text } = outdented.find((each) => each.text === last.text) ?? last;
    return { offset, message: `a "${text}" on this line is not closed. Add its "${PARTNERS[text]}".` };
  };
  const countOf = (bracket: string): number => tokens.filter(({ text }) => text === bracket).length;
  for (const token of tokens) {
    const { kind, text, offset, column, indent } = token;
    const last = open.at(-1);
    const leastColumn = (last?.indent ?? 0) + (kind === 'close' ? 0 : 1);
    if (last && last.indent > 0 && column === indent && column < leastColumn) outdented.push(last);
    if (kind === 'open') open.push(token);
    if (kind !== 'close') continue;
    if (last?.text === PARTNERS[text]) open.pop();
    else if (last && countOf(text) <= countOf(PARTNERS[text])) return unclosed(last);
    else {
      const mend = last ? `, put "${PARTNERS[last.text]}" in its place,` : ',';
      return {
        offset,
        message: `a "${text}" on this line closes nothing. Remove it${mend} or add the missing "${PARTNERS[text]}".`,
      };
    }
  }
  return open.length > 0 ? unclosed(open[open.length - 1]) : undefined;
}

const endsValue = ({ kind }: Token): boolean => kind === 'word' || kind === 'quoted' || kind === 'close';
const startsValue = ({ kind }: Token): boolean => kind === 'word' || kind === 'quoted' || kind === 'open';

/** A comma or a colon within brackets that is missing, or one too many. */
export function punctuationSlip(tokens: readonly Token[]): Slip | undefined {
  /** For each open bracket: whether it holds pairs, and whether its current item has had a colon. */
  const open: { readonly isObject: boolean; hasColon: boolean }[] = [];
  for (const [index, token] of tokens.entries()) {
    const { kind, text, offset } = token;
    const [inner, before] = [open.at(-1), tokens[index - 1]];
    if (kind === 'open') open.push({ isObject: text === '{', hasColon: false });
    if (kind === 'close') open.pop();
    if (!inner) continue;
    if (kind === 'word' && isComment(text))
      return { offset, message: `${show(text)} is no comment here. ${COMMENT_MEND}` };
    if (kind === 'word' && text.startsWith('- '))
      return {
        offset,
        message: 'an item within brackets takes no dash. Remove it, and put commas between items.',
      };
    if (kind === 'comma' && (before.kind === 'comma' || before.kind === 'open'))
      return { offset, message: 'there is a comma too many. Remove it.' };
    if (startsValue(token) && endsValue(before)) {
      const missing = inner.isObject && !inner.hasColon ? 'colon' : 'comma';
      return { offset: before.offset, message: `a ${missing} is missing after ${shown(before)}. Add it.` };
    }
    if (kind === 'colon' && inner.hasColon) {
      const key = tokens[index - 2];
      return {
        offset: key.offset,
        message: `a second colon follows ${shown(before)}. Put a comma between two pairs, and braces around an inner object.`,
      };
    }
    if (kind === 'colon' || kind === 'comma') inner.hasColon = kind === 'colon';
  }
  return undefined;
}

/** A token as a message quotes it. */
export const shown = ({ kind, text }: Token): string => show(kind === 'quoted' ? text.slice(1, -1) : text);
