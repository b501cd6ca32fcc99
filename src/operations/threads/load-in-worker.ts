import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { Writable } from 'node:stream';
import type { AgentDefinition } from '../../../sim/agent.js';

const STDERR = 2;

/** What a plug-in prints goes to stderr, and at once: a worker's own streams lose it when the worker ends. */
function printToStderr(): void {
  const write = (chunk: Buffer, _: unknown, done: () => void): void => {
    try {
      writeSync(STDERR, chunk);
    } catch {
      // A full or closed pipe is no reason to fail the work.
    }
    done();
  };
  globalThis.console = new Console(new Writable({ write }));
}

/** The agents of plug-in files, for a worker thread. */
export async function loadInWorker(paths: readonly string[]): Promise<AgentDefinition[]> {
  if (paths.length === 0) return [];
  printToStderr();
  const { loadPlugins } = await import('../../scenario/load-plugins.js');
  return loadPlugins(paths);
}
