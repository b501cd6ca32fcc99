import { Console } from 'node:console';
import type { AgentDefinition } from '../../../sim/agent.js';

/** The agents of the `--plugin` flags. What a plug-in prints goes to stderr, so that stdout holds the result alone. */
export async function pluginsOf(paths: readonly string[] = []): Promise<AgentDefinition[]> {
  if (paths.length === 0) return [];
  globalThis.console = new Console(process.stderr);
  const { loadPlugins } = await import('../../scenario/load-plugins.js');
  return loadPlugins(paths);
}
