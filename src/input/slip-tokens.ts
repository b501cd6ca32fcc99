/**
 * A forgiving reader of YAML and JSON, for a text that the parser has refused. YAML lets a value run on over
 * several lines, so the parser's own tokens swallow the lines after a slip. These end with their line.
 */

/** What a user mistyped, and where. The message gives the cause, and then the mend. */
export interface Slip {
  readonly offset: number;
  readonly message: string;
}

export interface Token {
  readonly kind: 'word' | 'quoted' | 'open' | 'close' | 'comma' | 'colon' | 'dash';
  readonly text: string;
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 0. */
  readonly column: number;
  /** The column of its line's first token. */
  readonly indent: number;
  /** How many brackets hold it. A bracket does not hold itself. */
  readonly depth: number;
}

type Patterns = readonly (readonly [Token['kind'] | 'skipped' | 'unclosed', RegExp])[];

const ANYWHERE: Patterns = [
  // Space, comments, anchors, tags and the markers of documents.
  ['skipped', /\s+|#.*|[&!][^\s,[\]{}]*|^(---|\.\.\.)(?=\s|$)|^%YAML.*/my],
  ['open', /[[{]/y],
  ['close', /[\]}]/y],
  // On one line, or over several if it holds no key and no item.
  [
    'quoted',
    /"([^"\\\n]|\\.)*"(?![\p{L}\d])|'([^'\n]|'')*'(?![\p{L}\d'])|(["'])((?!\3|:\s|\n *- )[^])*\3(?= *$)/muy,
  ],
  ['unclosed', /["']/y],
];
const IN_BLOCK: Patterns = [
  ...ANYWHERE,
  ['colon', /:(?=\s|$)/y],
  ['dash', /-(?=\s|$)/y],
  ['word', /.+?(?=:(\s|$)|\s#|$)/my],
];
const IN_BRACKETS: Patterns = [
  ...ANYWHERE,
  ['comma', /,/y],
  ['colon', /:/y],
  ['word', /.+?(?=:[\s,[\]{}]|\s#|\s"|[,[\]{}]|$)/my],
];

function matchAt(text: string, offset: number, patterns: Patterns): [Patterns[number][0], string] {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = offset;
    const found = pattern.exec(text);
    if (found) return [kind, found[0]];
  }
  return ['skipped', text[offset]];
}

/** The lines of text that follow `|` or `>`. */
function blockTextAt(text: string, offset: number, indent: number): string {
  const pattern = new RegExp(`[|>][+\\d-]* *(#.*)?(\\n( {${indent + 1}}.*| *$))*$`, 'my');
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

/** The tokens of a text, or the slip of a quote that is not closed: what follows one cannot be read. */
export function tokensOf(text: string): Token[] | Slip {
  const tokens: Token[] = [];
  let [line, lineStart, depth] = [1, 0, 0];
  for (let offset = 0; offset < text.length;) {
    const last = tokens.at(-1);
    const column = offset - lineStart;
    const indent = last?.line === line ? last.indent : column;
    const block = depth === 0 && '|>'.includes(text[offset]) && blockTextAt(text, offset, indent);
    const [kind, found] = block
      ? ['quoted' as const, block]
      : matchAt(text, offset, depth > 0 ? IN_BRACKETS : IN_BLOCK);
    if (kind === 'unclosed') {
      const inner = found === '"' ? '\\"' : "''";
      const message = `a quote (${found}) on this line is not closed. Add the closing one, or write ${inner} for a quote within the text.`;
      return { offset, message };
    }
    if (kind === 'close') depth = Math.max(0, depth - 1);
    if (kind !== 'skipped') tokens.push({ kind, text: found.trimEnd(), offset, line, column, indent, depth });
    if (kind === 'open') depth++;
    for (let at = found.indexOf('\n'); at >= 0; at = found.indexOf('\n', at + 1))
      [line, lineStart] = [line + 1, offset + at + 1];
    offset += found.length;
  }
  return tokens;
}
