import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import type { Scenario } from '../../../models/scenario.js';
import type { AgentDefinition } from '../../../sim/agent.js';
import type { InternalOptions } from '../../operations/types.js';
import type { Override } from '../../scenario/overrides.js';
import { addJobsFlag, addOutputFlags, addPluginFlag, type OutputFlags, repeated } from './flags.js';
import { interruptible } from '../terminal/interrupt.js';
import { type Log, openLog, timed } from '../terminal/log.js';
import { inlineIfLong } from './inlining.js';
import { pluginsOf } from './plugins.js';
import { timeFlag } from './time-flag.js';
import { withProgress } from '../terminal/progress.js';

export interface ScenarioFlags extends OutputFlags {
  readonly seed?: string;
  readonly duration?: string;
  readonly replications?: string;
  readonly set?: readonly string[];
  readonly plugin?: readonly string[];
  readonly stations?: boolean;
  readonly details?: boolean;
  /** Only the commands that simulate have it. */
  readonly jobs?: number;
  /** Only `search` has it. */
  readonly variant?: string;
  /** Only `deviate` has these. */
  readonly group?: string;
  readonly only?: readonly string[];
}

/** What a command has once its scenario is read. */
export interface Job {
  readonly scenario: Scenario;
  readonly plugins: readonly AgentDefinition[];
  readonly flags: ScenarioFlags;
  readonly log: Log;
}

/** Flags that stand for a key of the scenario. They win over `--set`. */
const FLAG_PATHS = [
  ['seed', 'seed'],
  ['duration', 'durationS'],
  ['replications', 'replications'],
  ['variant', 'search.variant'],
  ['group', 'deviate.group'],
] as const;

/** Adds a command that takes a scenario, with the flags that all such commands share. */
export function scenarioCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<scenario>', 'a YAML or JSON file, or - for standard input')
    .option('--seed <n>', 'the seed of all random draws')
    .option('--duration <time>', 'the measured time of one replication: seconds, or as in 500ms')
    .option('--replications <n>', 'the number of independent runs')
    .option('--set <path=value>', 'replace a value, as in stations.honest.count=20 (repeatable)', repeated)
    .option('--details', 'print every table, and not only the first screen')
    .option('--stations', 'as --details, and list every station, however many');
  return addOutputFlags(addPluginFlag(command));
}

/** As `scenarioCommand`, for one that simulates. */
export const simulatingCommand = (program: Command, name: string, description: string): Command =>
  addJobsFlag(scenarioCommand(program, name, description));

/** The changes that the flags make to a scenario, in order. */
export async function overridesOf(flags: ScenarioFlags): Promise<Override[]> {
  const { parseAssignment } = await import('../../scenario/overrides.js');
  const fromFlags = FLAG_PATHS.flatMap(([flag, path]): Override[] => {
    const text = flags[flag];
    if (text === undefined) return [];
    const origin = `--${flag} ${text}`;
    const hasUnit = flag === 'duration' && /\d\.?\s*\p{L}+\s*$/u.test(text);
    return [{ path, value: hasUnit ? timeFlag(origin)(text) : text, origin }];
  });
  const only = flags.only?.join(',');
  if (only !== undefined)
    fromFlags.push({
      path: 'deviate.only',
      value: only.split(/[\s,]+/).filter(Boolean),
      origin: `--only ${only}`,
    });
  return [...(flags.set ?? []).map(parseAssignment), ...fromFlags];
}

/** Loads the plug-ins, and reads the scenario with the flags applied. */
export async function openJob(file: string, flags: ScenarioFlags, { forSearch = false } = {}): Promise<Job> {
  const { loadScenario } = await import('../../scenario/load-scenario.js');
  const log = openLog(flags);
  const plugins = await pluginsOf(flags.plugin);
  const overrides = await overridesOf(flags);
  const scenario = loadScenario(file, { plugins, overrides, forSearch, onWarning: log.warn });
  return { scenario, plugins, flags, log };
}

/**
 * Runs a simulation with progress, Ctrl-C and a log of its time. A plug-in may loop for ever, and no handler
 * of Ctrl-C would run then; so with plug-ins Ctrl-C simply ends the process, unless the work `writesFiles`.
 */
export function simulate<Result>(
  { scenario, plugins, flags, log }: Job,
  work: (options: InternalOptions) => Promise<Result>,
  { writesFiles = false } = {},
): Promise<Result> {
  const { jobs = availableParallelism(), plugin: pluginFiles } = flags;
  const threads = { jobs, pluginFiles, onThreads: log.info };
  const start = (signal?: AbortSignal): Promise<Result> => {
    const { replications, warmupS, durationS } = scenario;
    inlineIfLong(scenario);
    log.info(`simulating ${replications} × (${warmupS} + ${durationS}) s`, {
      replications,
      warmupS,
      durationS,
    });
    return timed(log, 'simulation', () =>
      withProgress('simulating', flags, (onProgress) => work({ plugins, onProgress, signal, ...threads })),
    );
  };
  return plugins.length > 0 && !writesFiles ? start() : interruptible(start);
}
