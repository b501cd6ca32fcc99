import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AgentDefinition } from '../../sim/agent.js';
import { InputError } from '../errors.js';
import { unreadable } from '../input/read-bytes.js';
import { codeOf, isList, isRecord, messageOf, printable } from '../input/values.js';
import { checkPlugins } from './plugin-checks.js';

async function importFile(path: string, origin: string): Promise<unknown> {
  try {
    readFileSync(path);
  } catch (error) {
    throw unreadable(origin, error);
  }
  try {
    return await import(pathToFileURL(resolve(path)).href);
  } catch (error) {
    const mend =
      codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION'
        ? 'Give a JavaScript module (.mjs, .cjs or .js); compile TypeScript first.'
        : `Run "node ${path}" to see where it fails.`;
    const cause = messageOf(error).split('\n')[0].replace(/\.$/, '');
    throw new InputError(printable(`${origin}: cannot be loaded: ${cause}. ${mend}`), { cause: error });
  }
}

function defaultExportOf(module: unknown): unknown {
  const exported = isRecord(module) ? module.default : undefined;
  // CommonJS that was compiled from `export default`.
  return isRecord(exported) && exported.__esModule === true ? exported.default : exported;
}

/**
 * The agents of `--plugin` files, in order. Each file is an ES or CommonJS module whose default export is an
 * agent's definition or a list of them. It works in a worker too; a relative path starts from the current folder.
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
