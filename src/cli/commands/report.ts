import type { Command } from 'commander';
import type { CampaignState } from '../../campaign/definition/types.js';
import { failCheck } from '../terminal/exit.js';
import { addOutputFlags, type OutputFlags } from '../options/flags.js';
import { interruptible } from '../terminal/interrupt.js';
import { type Log, openLog, timed } from '../terminal/log.js';
import { printResult } from '../terminal/output.js';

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
  const { impreciseText, unfinishedText } = await import('../views/campaign.js');
  try {
    await printResult(flags, state, () => text);
  } finally {
    const [imprecise, unfinished] = [impreciseText(state), unfinishedText(state)];
    for (const note of state.notes) log.warn(note);
    if (imprecise) log.warn(imprecise);
    if (unfinished) failCheck(unfinished);
  }
}

async function report(folder: string, flags: OutputFlags): Promise<void> {
  const [{ gatherFolder }, { stateText }] = await Promise.all([
    import('../../campaign/gather/gather.js'),
    import('../views/campaign.js'),
  ]);
  const log = openLog(flags);
  const state = await timed(log, 'report', () => interruptible((signal) => gatherFolder(folder, signal)));
  await printState(flags, log, state, stateText(state, folder));
}
