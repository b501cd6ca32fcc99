import { Composer, type CST, type ErrorCode, Lexer, type ParsedNode, Parser, type YAMLError } from 'yaml';
import { FILE_LIMITS } from './limits.js';
import { findSlip } from './find-slip.js';
import type { Slip } from './slip-tokens.js';

/** Throws for a fault at this offset of the text. */
export type Refuse = (offset: number, message: string) => never;

const TOO_DEEP = `nested deeper than the limit of ${FILE_LIMITS.depth} levels. Check the brackets and the indentation.`;
export const TOO_MANY = `more than the limit of ${FILE_LIMITS.values} values, with aliases written out. Use fewer.`;

/** The faults that the parser places at their cause, in plain words. */
const EXACT: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'this line is indented with a tab. Indent with spaces.',
  TAG_RESOLVE_FAILED: 'a value that starts with "!" is a tag. Remove the tag, or put the value in quotes.',
  BAD_ALIAS: 'a value that starts with "*" is an alias. Start an item with "- ", or put the value in quotes.',
  BAD_DQ_ESCAPE: 'a backslash within double quotes starts an escape. Write two, or use single quotes.',
  BAD_SCALAR_START: 'a value cannot start with this character. Put it in quotes, or start a comment with #.',
};
const OUTDENTED =
  'this line is within brackets, and is indented too little. Indent it further than their key.';

function slipOf(text: string, faults: readonly YAMLError[]): Slip {
  const { code, pos, message } = faults.find((fault) => fault.code === 'TAB_AS_INDENT') ?? faults[0];
  const [offset] = pos;
  const isStrayComma = code === 'BAD_SCALAR_START' && text[offset] === ',';
  const exact = isStrayComma ? undefined : EXACT[code];
  if (exact) return { offset, message: exact };
  const unexplained = `${message.slice(0, 200)}. Check the quotes, commas and brackets here and just above.`;
  return (
    findSlip(text) ?? {
      offset,
      message: code === 'BAD_INDENT' && /^Flow/.test(message) ? OUTDENTED : unexplained,
    }
  );
}

/** The parser's tokens. Limits are checked on the way, so that a file beyond them is never held as a tree. */
function* tokensOf(text: string, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser();
  let items = 0;
  let pairs = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    if (lexeme === ',' || lexeme === '-') items++;
    if (lexeme === ':') pairs++;
    if (Math.max(items, pairs) > FILE_LIMITS.values) refuse(parser.offset, TOO_MANY);
    if (parser.stack.length > FILE_LIMITS.depth + 2) refuse(parser.offset, TOO_DEEP);
  }
  yield* parser.end();
}

/** The syntax tree of the text's one document, or undefined if it holds nothing. JSON is YAML too. */
export function parseSyntax(text: string, refuse: Refuse): ParsedNode | undefined {
  const composer = new Composer({ uniqueKeys: false, schema: 'core', resolveKnownTags: false });
  let root: ParsedNode | undefined;
  for (const { errors, warnings, contents, range } of composer.compose(
    tokensOf(text, refuse),
    true,
    text.length,
  )) {
    const faults = [...errors, ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
    if (faults.length > 0) {
      const { offset, message } = slipOf(text, faults);
      refuse(offset, `not valid YAML or JSON: ${message}`);
    }
    if (!contents || contents.range[0] === contents.range[1]) continue;
    if (root) refuse(range[0], 'a second document starts here. Keep one document in a file.');
    root = contents;
  }
  return root;
}
