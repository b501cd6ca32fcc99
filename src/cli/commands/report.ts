import type { Command } from 'commander';
import type { CampaignState } from '../../campaign/types.js';
import { failCheck } from '../exit.js';
import { addOutputFlags, type OutputFlags } from '../flags.js';
import { interruptible } from '../interrupt.js';
import { type Log, openLog, timed } from '../log.js';
import { printResult } from '../output.js';

export function addReportCommand(program: Command): void {
  addOutputFlags(program.command('report'))
    .description("write a campaign's tables and report again, from its folder alone")
    .argument('<dir>', "the campaign's folder")
    .action(report);
}

/** Prints how far a campaign has come. The exit status is 1 unless every point is done. */
export async function printState(
  flags: OutputFlags,
  log: Log,
  state: CampaignState,
  text: string,
): Promise<void> {
  const { impreciseText, unfinishedText } = await import('../../campaign/wording.js');
  try {
    await printResult(flags, state, () => text);
  } finally {
    const [imprecise, unfinished] = [impreciseText(state), unfinishedText(state)];
    if (imprecise) log.warn(imprecise);
    if (unfinished) failCheck(unfinished);
  }
}

async function report(folder: string, flags: OutputFlags): Promise<void> {
  const [{ gatherFolder }, { stateText }] = await Promise.all([
    import('../../campaign/gather.js'),
    import('../../campaign/wording.js'),
  ]);
  const log = openLog(flags);
  const state = await timed(log, 'report', () => interruptible((signal) => gatherFolder(folder, signal)));
  await printState(flags, log, state, stateText(state, folder));
}
