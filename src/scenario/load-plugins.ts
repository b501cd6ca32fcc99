import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AgentDefinition } from '../../sim/agent.js';
import { InputError } from '../errors.js';
import { unreadable } from '../input/read-bytes.js';
import { codeOf, isList, isRecord, messageOf, printable } from '../input/values.js';
import { checkPlugins } from './plugin-checks.js';

const TYPESCRIPT = /\.[cm]?ts$/i;

/** Node 20 cannot load TypeScript, and later versions only some of it. The compiler loads only when it is needed. */
async function importTypeScript(path: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  return createJiti(import.meta.url, { fsCache: false, interopDefault: false }).import(path);
}

async function importModule(path: string): Promise<unknown> {
  if (TYPESCRIPT.test(path)) return importTypeScript(path);
  try {
    return await import(pathToFileURL(path).href);
  } catch (error) {
    // JavaScript that imports TypeScript.
    if (codeOf(error) !== 'ERR_UNKNOWN_FILE_EXTENSION' || !/\.[cm]?js$/i.test(path)) throw error;
    return importTypeScript(path);
  }
}

function mendFor(path: string, error: unknown): string {
  if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION') return 'Give a JavaScript or TypeScript module.';
  if (!TYPESCRIPT.test(path)) return `Run "node ${path}" to see where it fails.`;
  // The compiler's message holds the place of a syntax error, and the stack that of any other.
  const words = `${messageOf(error)}\n${error instanceof Error ? (error.stack ?? '') : ''}`;
  const place = /[^\s(][^\n(]*\.[cm]?ts:\d+/.exec(words)?.[0].replace(/^at (async )?/, '');
  return `Look at ${place ?? 'the file and its imports'}.`;
}

async function importFile(path: string, origin: string): Promise<unknown> {
  try {
    readFileSync(path);
  } catch (error) {
    throw unreadable(origin, error);
  }
  try {
    return await importModule(resolve(path));
  } catch (error) {
    const cause = messageOf(error)
      .split('\n')[0]
      .replace(/\.?\s*$/, '');
    const message = `${origin}: cannot be loaded: ${cause}. ${mendFor(path, error)}`;
    throw new InputError(printable(message), { cause: error });
  }
}

function defaultExportOf(module: unknown): unknown {
  const exported = isRecord(module) ? module.default : undefined;
  // CommonJS that was compiled from `export default`.
  return isRecord(exported) && exported.__esModule === true ? exported.default : exported;
}

/**
 * The agents of `--plugin` files, in order. Each file is an ES, CommonJS or TypeScript module whose default export
 * is an agent's definition or a list of them. It works in a worker too. Paths start from the current folder.
 */
export async function loadPlugins(paths: readonly string[]): Promise<AgentDefinition[]> {
  let plugins: AgentDefinition[] = [];
  for (const path of paths) {
    const origin = `--plugin ${printable(path)}`;
    const exported = defaultExportOf(await importFile(path, origin)) ?? [];
    const definitions = isList(exported) ? exported : [exported];
    if (definitions.length === 0) {
      throw new InputError(
        `${origin}: it exports no agent. Add "export default { name, create(radio, options) { … } }".`,
      );
    }
    plugins = checkPlugins(definitions, origin, plugins);
  }
  return plugins;
}
