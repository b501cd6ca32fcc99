import { basename } from 'node:path';
import type { Command } from 'commander';
import { isStdout } from '../../output/output-paths.js';
import type { Destination } from '../../report/destination.js';
import type { Results } from '../../report/pages/result-pages.js';
import type { ScenarioFlags } from './scenario-command.js';

type PageFlags = ScenarioFlags & Destination & { readonly trace?: string };

export const addPageFlags = (command: Command): Command =>
  command
    .option('--html <file>', 'write a page with plots, which needs no network')
    .option('--figures <folder>', 'write the plots as SVG files');

/**
 * Checks `--html` and `--figures`, and gives the function that writes them. Call it before the work, so that
 * a bad path costs none. Without the flags it loads nothing.
 */
export async function preparePage<Kind extends keyof Results>(
  kind: Kind,
  scenarioFile: string,
  flags: PageFlags,
): Promise<(result: Results[Kind]) => Promise<void>> {
  if (flags.html === undefined && flags.figures === undefined) return () => Promise.resolve();
  const { plugin = [], trace } = flags;
  const { checkDestination, writeReport } = await import('../../report/destination.js');
  // Stdout is taken, by the result or by the trace.
  checkDestination(
    flags,
    [scenarioFile, ...plugin],
    trace !== undefined && isStdout(trace) ? [trace] : [trace, '-'],
  );
  return async (result) => {
    const { PAGES } = await import('../../report/pages/result-pages.js');
    writeReport(flags, PAGES[kind](result, { plugins: plugin.map((file) => basename(file)) }));
  };
}
