import type { Command } from 'commander';
import { repeated } from '../options/flags.js';
import { addPageFlags, preparePage } from '../options/page-options.js';
import { openJob, type ScenarioFlags, simulate, simulatingCommand } from '../options/scenario-command.js';
import { failCheck } from '../terminal/exit.js';
import { printResult } from '../terminal/output.js';

export function addDeviateCommand(program: Command): void {
  addPageFlags(
    simulatingCommand(program, 'deviate', 'let one station try each way to cheat, and say what pays'),
  )
    .option('--group <name>', 'the group whose first station deviates, or a station (default: the largest)')
    .option('--only <names>', 'try these deviations alone, as in skewed,broadcasts (repeatable)', repeated)
    .action(deviate);
}

/** The file and the flags that make the same cell for another command. */
const scenarioWords = (file: string, flags: ScenarioFlags): string[] => [
  file,
  ...(['plugin', 'set', 'seed', 'duration', 'replications'] as const).flatMap((flag) =>
    [flags[flag] ?? []].flat().flatMap((value) => [`--${flag}`, value]),
  ),
];

async function deviate(file: string, flags: ScenarioFlags): Promise<void> {
  const [job, { deviateScenario }, { deviateView }] = await Promise.all([
    openJob(file, flags),
    import('../../operations/deviate.js'),
    import('../views/deviate.js'),
  ]);
  const writePage = await preparePage('deviate', file, flags);
  const result = await simulate(job, (options) => deviateScenario(job.scenario, options));
  if (result.deviations.length === 0) failCheck('no deviation could be tried. The notes say why.');
  await printResult(flags, result, () => deviateView(result, scenarioWords(file, flags), flags)).finally(() =>
    writePage(result),
  );
}
