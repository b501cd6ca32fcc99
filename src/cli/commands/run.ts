import type { Command } from 'commander';
import { printResult } from '../output.js';
import { addPageFlags, preparePage } from '../page-options.js';
import { openJob, scenarioCommand, type ScenarioFlags, simulate } from '../scenario-command.js';

export function addRunCommand(program: Command): void {
  addPageFlags(scenarioCommand(program, 'run', 'simulate a scenario')).action(run);
}

async function run(file: string, flags: ScenarioFlags): Promise<void> {
  const [job, { runScenario }, { runView }] = await Promise.all([
    openJob(file, flags),
    import('../../operations/run.js'),
    import('../views/run.js'),
  ]);
  const writePage = await preparePage('run', file, flags);
  const result = await simulate(job, (options) => runScenario(job.scenario, options));
  await printResult(flags, result, () => runView(result, flags)).finally(() => writePage(result));
}
