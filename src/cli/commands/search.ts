import type { Command } from 'commander';
import { failCheck } from '../terminal/exit.js';
import { addPageFlags, preparePage } from '../options/page-options.js';
import { openJob, simulatingCommand, type ScenarioFlags } from '../options/scenario-command.js';
import { addTraceFlags, printBesideTrace, simulateTraced } from '../options/trace-options.js';

export function addSearchCommand(program: Command): void {
  addPageFlags(
    addTraceFlags(
      simulatingCommand(
        program,
        'search',
        'let the stations search for the best window, on measured throughput',
      ),
    ),
  )
    .option('--variant <name>', 'robust (the default), or printed: Algorithm 1 as the paper lists it')
    .action(search);
}

async function search(file: string, flags: ScenarioFlags): Promise<void> {
  const [job, { searchScenario }, { searchView }] = await Promise.all([
    openJob(file, flags, { forSearch: true }),
    import('../../operations/search.js'),
    import('../views/search.js'),
  ]);
  const writePage = await preparePage('search', file, flags);
  const result = await simulateTraced('search', file, job, (options) =>
    searchScenario(job.scenario, options),
  );
  try {
    await printBesideTrace(flags, result, () => searchView(result, flags)).finally(() => writePage(result));
  } finally {
    const unfinished = result.searches.filter(({ reachedLimit }) => reachedLimit).length;
    // That the printed stop rule never fires is a finding about it, and no failure of the command.
    const report = result.variant === 'printed' ? job.log.warn : failCheck;
    if (unfinished > 0) {
      report(
        `${unfinished} of ${result.searches.length} searches reached the limit of simulated time. ` +
          'Raise it with --set search.limitS=SECONDS.',
      );
    }
  }
}
