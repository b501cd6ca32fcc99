import type { Command } from 'commander';
import { timed } from '../terminal/log.js';
import { printResult } from '../terminal/output.js';
import { openJob, scenarioCommand, type ScenarioFlags } from '../options/scenario-command.js';

export function addModelCommand(program: Command): void {
  scenarioCommand(program, 'model', 'solve the Markov model').action(model);
}

async function model(file: string, flags: ScenarioFlags): Promise<void> {
  const [{ scenario, log }, { modelScenario }, { modelView }] = await Promise.all([
    openJob(file, flags),
    import('../../operations/model.js'),
    import('../views/model.js'),
  ]);
  const result = await timed(log, 'solving', () => modelScenario(scenario));
  await printResult(flags, result, () => modelView(result, flags));
}
