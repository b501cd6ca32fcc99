import type { Command } from 'commander';
import { timed } from '../terminal/log.js';
import { printResult } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { addPageFlags, preparePage } from '../options/page-options.js';
import { openJob, scenarioCommand, type ScenarioFlags } from '../options/scenario-command.js';

export function addGameCommand(program: Command): void {
  addPageFlags(
    scenarioCommand(
      program,
      'game',
      'find the equilibrium, the optimum and the price of anarchy, from the model',
    ),
  ).action(game);
}

async function game(file: string, flags: ScenarioFlags): Promise<void> {
  const [{ scenario, log }, { gameScenario }, { gameView }] = await Promise.all([
    openJob(file, flags),
    import('../../operations/game.js'),
    import('../views/game.js'),
  ]);
  const writePage = await preparePage('game', file, flags);
  const result = await timed(log, 'solving', () =>
    withProgress('solving', flags, (onProgress) => Promise.resolve(gameScenario(scenario, onProgress))),
  );
  await printResult(flags, result, () => gameView(result, flags)).finally(() => writePage(result));
}
