import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { PluginFile } from '../../report/campaign/campaign-table.js';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;
const ENDINGS = ['', '.js', '.json', '/index.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '/index.ts'];

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A plug-in's fingerprint. It covers the file, and then the files that it imports by relative paths. */
export function pluginFileOf(path: string): PluginFile {
  const hash = createHash('sha256');
  const files = new Set([resolve(path)]);
  for (const file of files) {
    const bytes = readFileSync(file);
    hash.update(bytes);
    for (const [, specifier] of bytes.toString().matchAll(RELATIVE_IMPORT)) {
      // TypeScript names `./rule.ts` as `./rule.js`.
      const names = [...ENDINGS.map((ending) => specifier + ending), specifier.replace(/js$/, 'ts')];
      for (const found of names.map((name) => resolve(dirname(file), name)).filter(isFile)) files.add(found);
    }
  }
  return { name: basename(path), sha256: hash.digest('hex') };
}
