import type { Command } from 'commander';
import { addPageFlags, preparePage } from '../options/page-options.js';
import { openJob, simulatingCommand, type ScenarioFlags } from '../options/scenario-command.js';
import { addTraceFlags, printBesideTrace, simulateTraced } from '../options/trace-options.js';

export function addRunCommand(program: Command): void {
  addPageFlags(addTraceFlags(simulatingCommand(program, 'run', 'simulate a scenario'))).action(run);
}

async function run(file: string, flags: ScenarioFlags): Promise<void> {
  const [job, { runScenario }, { runView }] = await Promise.all([
    openJob(file, flags),
    import('../../operations/run.js'),
    import('../views/run.js'),
  ]);
  const writePage = await preparePage('run', file, flags);
  const result = await simulateTraced('run', file, job, (options) => runScenario(job.scenario, options));
  await printBesideTrace(flags, result, () => runView(result, flags)).finally(() => writePage(result));
}
