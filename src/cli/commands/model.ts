import type { Command } from 'commander';
import { timed } from '../terminal/log.js';
import { printResult } from '../terminal/output.js';
import { openJob, scenarioCommand, type ScenarioFlags } from '../options/scenario-command.js';

interface ModelFlags extends ScenarioFlags {
  readonly refined?: boolean;
}

export function addModelCommand(program: Command): void {
  scenarioCommand(program, 'model', 'solve the Markov model, or the refined one')
    .option('--refined', 'solve the refined model: standard timing, AIFS and Poisson load')
    .action(model);
}

async function model(file: string, flags: ModelFlags): Promise<void> {
  const [{ scenario, log }, solve, { modelView }] = await Promise.all([
    openJob(file, flags),
    flags.refined
      ? import('../../operations/model-refined.js').then(({ refinedScenario }) => refinedScenario)
      : import('../../operations/model.js').then(({ modelScenario }) => modelScenario),
    import('../views/model.js'),
  ]);
  const result = await timed(log, 'solving', () => solve(scenario));
  await printResult(flags, result, () => modelView(result, flags));
}
