import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder that is removed after the tests. Call it at the top of a file or of a `describe`. */
export function tempFolder() {
  const root = mkdtempSync(join(tmpdir(), 'dcfsim-test-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const path = (...names: string[]) => join(root, ...names);
  /** Writes a file in the folder, and gives its path. */
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  return { root, path, write };
}
