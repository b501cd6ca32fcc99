import type { Command } from 'commander';
import type { RunOptions, Shard } from '../../campaign/definition/types.js';
import { InputError } from '../../errors.js';
import { printable, show } from '../../input/values.js';
import { addOutputFlags, addPluginFlag, numberFlag, repeated } from '../options/flags.js';
import { interruptible } from '../terminal/interrupt.js';
import { type Log, openLog, timed } from '../terminal/log.js';
import { printResult } from '../terminal/output.js';
import { pluginsOf } from '../options/plugins.js';
import { withProgress } from '../terminal/progress.js';
import { overridesOf, type ScenarioFlags } from '../options/scenario-command.js';
import { printState } from './report.js';

interface CampaignFlags
  extends ScenarioFlags, Pick<RunOptions, 'out' | 'jobs' | 'shard' | 'dryRun' | 'replace'> {
  readonly slurm?: boolean;
  readonly tasks?: number;
}

const COUNT = { min: 1, whole: true };

function parseShard(text: string): Shard {
  const [, index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? [];
  if (Number(index) < Number(count)) return { index: Number(index), count: Number(count) };
  throw new InputError(
    `--shard: ${show(text)} is no shard. Give I/N with I from 0 to N-1, as in 0/3, 1/3 and 2/3.`,
  );
}

export function addCampaignCommand(program: Command): void {
  const command = program
    .command('campaign')
    .description('run a sweep, or what its folder still lacks')
    .usage('[options] <file> [-- sbatch options]')
    .argument('<file>', 'a campaign in YAML or JSON, or - for standard input')
    .argument('[sbatch...]', 'with --slurm, and after "--": options for sbatch')
    .option('-o, --out <dir>', 'the folder for the results')
    .option(
      '-j, --jobs <n>',
      'worker threads (default: all cores; with --slurm, of each task)',
      numberFlag('--jobs', COUNT),
    )
    .option('--shard <i/n>', 'run one of N parts, counted from 0; "dcfsim report" gathers them', parseShard)
    .option('--slurm', 'submit a job array, wait for it and gather')
    .option(
      '--tasks <n>',
      'with --slurm: the most tasks in the array (default: 16)',
      numberFlag('--tasks', COUNT),
    )
    .option('--dry-run', 'check every point and say how much work there is')
    .option('--replace', 'if the folder holds another campaign, set its files aside')
    .option('--seed <n>', "the base scenario's seed")
    .option('--duration <time>', "the base scenario's measured time: seconds, or as in 500ms")
    .option('--replications <n>', "the base scenario's replications")
    .option('--set <path=value>', 'replace a value in the base scenario (repeatable)', repeated);
  addOutputFlags(addPluginFlag(command)).action(campaign);
}

function optionsOf(flags: CampaignFlags, sbatch: readonly string[], log: Log): RunOptions {
  const { out, jobs, shard, dryRun, replace, slurm, tasks, plugin, quiet, logJson } = flags;
  if (!slurm && tasks !== undefined)
    throw new InputError('--tasks: it needs --slurm. Add that, or use --jobs.');
  if (!slurm && sbatch.length > 0) {
    throw new InputError(
      `${show(sbatch[0])} is one argument too many. Give one campaign, and options for sbatch only with --slurm.`,
    );
  }
  const onNotice = (message: string): void => {
    if (quiet || logJson) log.info(message);
    else process.stderr.write(`${printable(message)}\n`);
  };
  const onCluster = slurm ? { tasks, sbatch } : undefined;
  return {
    out,
    jobs,
    shard,
    dryRun,
    replace,
    slurm: onCluster,
    pluginFiles: plugin,
    onNotice,
    onWarning: log.warn,
  };
}

async function campaign(file: string, sbatch: readonly string[], flags: CampaignFlags): Promise<void> {
  const log = openLog(flags);
  const options = optionsOf(flags, sbatch, log);
  const [{ readCampaign }, { isDryRun, runCampaign }, { dryRunText, resultText }] = await Promise.all([
    import('../../campaign/read/read-campaign.js'),
    import('../../campaign/run-campaign.js'),
    import('../views/campaign.js'),
  ]);
  // Both may block, so they come before Ctrl-C gets its handler.
  const read = readCampaign(file, { overrides: await overridesOf(flags), onWarning: log.warn });
  await pluginsOf(flags.plugin);
  const result = await timed(log, 'campaign', () =>
    interruptible((signal) =>
      withProgress('campaign', flags, (onProgress) =>
        runCampaign(read, { ...options, signal, onProgress }),
      ).finally(() => {
        if (signal.aborted && !isDryRun(options))
          options.onNotice?.('Finished points are stored, and the same command resumes.');
      }),
    ),
  );
  if (isDryRun(options)) await printResult(flags, result, () => dryRunText(result));
  else await printState(flags, log, result, resultText(result, flags.out ?? ''));
}
