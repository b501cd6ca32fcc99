import { InputError } from '../errors.js';
import { decode, lineAt, tidy } from './decode.js';
import { inputErrorOf, type KeyPath, type Locate } from './problem.js';
import { readBytes } from './read-bytes.js';
import { printable } from './values.js';
import { parseSyntax } from './yaml-syntax.js';
import { ValueBuilder } from './yaml-values.js';

/** A YAML or JSON document, not yet validated. */
export interface DataFile {
  /** Undefined if the text holds nothing. Aliases share their values, so never change it in place. */
  readonly value: unknown;
  readonly locate: Locate;
}

export interface ReadOptions {
  /** Told when the reader had to guess, as at a code page. */
  readonly onWarning?: (message: string) => void;
}

/** Parses YAML or JSON. `place` words a line number for messages. */
export function parseData(source: string, place: (line: number) => string): DataFile {
  // Editors allow whole-line `//` comments in JSON.
  const text = tidy(source).replace(/^([ \t]*)\/\//gm, '$1#');
  const refuse = (offset: number, message: string, path: KeyPath = []): never => {
    throw inputErrorOf([{ path, message }], undefined, () => place(lineAt(text, offset)));
  };
  const root = parseSyntax(text, refuse);
  const builder = new ValueBuilder({ text, refuse, lineAt: (offset): number => lineAt(text, offset) });
  const value = root && builder.build(root, []);
  const locate: Locate = (path) => {
    let offset = root?.range[0] ?? 0;
    let parent = value;
    for (const key of path) {
      if (typeof parent !== 'object' || parent === null) break;
      const found = builder.offsets.get(parent)?.get(key);
      // One item may stand for a list of one.
      if (found === undefined && key === 0) continue;
      if (found === undefined) break;
      offset = found;
      parent = Reflect.get(parent, key);
    }
    return place(lineAt(text, offset));
  };
  return { value, locate };
}

const SCENARIO_HINT = 'The shortest scenario is "stations: [{ count: 10 }]".';

/** Reads a YAML or JSON file as people save it, or standard input for `-`. */
export function readDataFile(
  path: string,
  { onWarning }: ReadOptions = {},
  emptyHint = SCENARIO_HINT,
): DataFile {
  const name = path === '-' ? 'stdin' : printable(path || '""');
  const { text, guessedAtLine } = decode(readBytes(path, name), name);
  const file = parseData(text, (line) => `${name}:${line}`);
  if (file.value === undefined) {
    throw new InputError(`${name}: the file is empty. ${emptyHint}`);
  }
  if (guessedAtLine !== undefined) {
    onWarning?.(`${name}:${guessedAtLine}: not UTF-8, so read as Windows-1252. Save it as UTF-8 to be sure.`);
  }
  return file;
}
