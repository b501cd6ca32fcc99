import { inputErrorOf, type KeyPath, type Locate } from './problem.js';
import { lineAt, tidy } from './text.js';
import { parseSyntax } from './yaml-syntax.js';
import { ValueBuilder } from './yaml-values.js';

/** A YAML or JSON document, not yet validated. */
export interface DataFile {
  /** Undefined if the text holds nothing. Aliases share their values, so never change it in place. */
  readonly value: unknown;
  readonly locate: Locate;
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
