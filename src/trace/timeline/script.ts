import { readFileSync } from 'node:fs';

const IMPORT = /^import .*'(.+)';\n/gm;

/** A compiled module with the modules that it imports in their place, each only once. */
function joined(module: URL, seen: Set<string>): string {
  if (seen.has(module.href)) return '';
  seen.add(module.href);
  return readFileSync(module, 'utf8')
    .replace(/\r|^export /gm, '')
    .replace(IMPORT, (_, path: string) => joined(new URL(path, module), seen));
}

/**
 * The page's script: browser/main.ts and all that it imports. They share one scope, so their top-level names must
 * differ, and they can import no package. Run from source, it takes the modules of the last build.
 */
export function pageScript(): string {
  const folder = import.meta.url.endsWith('.ts') ? '../../../dist/src/trace/timeline/' : '';
  return joined(new URL(`${folder}browser/main.js`, import.meta.url), new Set());
}
