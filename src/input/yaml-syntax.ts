import { Composer, type CST, type ErrorCode, Lexer, type ParsedNode, Parser } from 'yaml';
import { FILE_LIMITS } from './limits.js';

/** Throws for a fault at this offset of the text. */
export type Refuse = (offset: number, message: string) => never;

const TOO_DEEP = `nested deeper than the limit of ${FILE_LIMITS.depth} levels. Check the brackets and the indentation.`;
export const TOO_MANY = `more than the limit of ${FILE_LIMITS.values} values, with aliases written out. Use fewer.`;

const ALIGN = 'Line up the keys of one object, and put a space after each colon.';
const MENDS: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY: `${ALIGN} Put a value that holds ": " in quotes.`,
  TAG_RESOLVE_FAILED: 'Remove the tag, or put the value in quotes.',
};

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
    const fault = faults.find(({ code }) => code === 'TAB_AS_INDENT') ?? faults.at(0);
    if (fault) {
      const mend = MENDS[fault.code] ?? `Check the quotes, commas and brackets here and just above. ${ALIGN}`;
      refuse(fault.pos[0], `not valid YAML or JSON: ${fault.message.slice(0, 200)}. ${mend}`);
    }
    if (!contents || contents.range[0] === contents.range[1]) continue;
    if (root) refuse(range[0], 'a second document starts here. Keep one document in a file.');
    root = contents;
  }
  return root;
}
