import type { Command } from 'commander';
import { failCheck } from '../terminal/exit.js';
import { numberFlag } from '../options/flags.js';
import { printResult } from '../terminal/output.js';
import { addPageFlags, preparePage } from '../options/page-options.js';
import { openJob, simulatingCommand, type ScenarioFlags, simulate } from '../options/scenario-command.js';

interface CompareFlags extends ScenarioFlags {
  readonly tolerance?: number;
}

export function addCompareCommand(program: Command): void {
  const percent = numberFlag('--tolerance', { min: 0, unit: 'percent' });
  addPageFlags(simulatingCommand(program, 'compare', 'set the model beside slotted and standard simulation'))
    .option(
      '--tolerance <percent>',
      'exit with 1 if slotted simulation is further than this from the model',
      (text) => percent(text.replace(/ ?%$/, '')),
    )
    .action(compare);
}

async function compare(file: string, flags: CompareFlags): Promise<void> {
  const [job, { compareScenario }, { compareView }] = await Promise.all([
    openJob(file, flags),
    import('../../operations/compare.js'),
    import('../views/compare.js'),
  ]);
  const writePage = await preparePage('compare', file, flags);
  const result = await simulate(job, (options) =>
    compareScenario(job.scenario, { ...options, tolerancePercent: flags.tolerance }),
  );
  try {
    await printResult(flags, result, () => compareView(result, flags)).finally(() => writePage(result));
  } finally {
    if (result.tolerance?.passed === false) {
      failCheck(
        `slotted simulation is further from the model than the tolerance of ${result.tolerance.percent}%.`,
      );
    }
  }
}
