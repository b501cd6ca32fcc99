import type { Command } from 'commander';
import { InputError } from '../../errors.js';
import { codeOf } from '../../input/values.js';
import type { InternalOptions } from '../../operations/types.js';
import { isStdout } from '../../output/output-paths.js';
import type { Task } from '../../trace/format/format.js';
import { timeFlag } from './time-flag.js';
import { OutputClosed, printResult } from '../terminal/output.js';
import { type Job, type ScenarioFlags, simulate } from './scenario-command.js';

interface TraceFlags extends ScenarioFlags {
  readonly trace?: string;
  readonly traceFrom?: number;
  readonly traceTo?: number;
}

export const addTraceFlags = (command: Command): Command =>
  command
    .option('--trace <file>', 'record the events of the first replication (.gz compresses; - is stdout)')
    .option(
      '--trace-from <time>',
      'start the trace at this time, counted from the start of the warm-up',
      timeFlag('--trace-from'),
    )
    .option('--trace-to <time>', 'end the trace at this time', timeFlag('--trace-to'));

/** True if one of these outputs takes stdout, which then holds nothing else. */
export function takesStdout(
  paths: readonly (string | undefined)[],
  flags: { readonly json?: boolean },
): boolean {
  const taken = paths.some((path) => path !== undefined && isStdout(path));
  if (taken && flags.json)
    throw new InputError('--json needs stdout for itself. Send the other output to a file.');
  return taken;
}

/** A reader of stdout that has had enough, as `head` does, ends the command quietly. */
export function quietIfClosed(error: unknown): never {
  throw error instanceof Error && codeOf(error.cause) === 'EPIPE' ? new OutputClosed() : error;
}

/** As `simulate`, with the trace that the flags ask for. */
export async function simulateTraced<Result>(
  task: Task,
  scenarioFile: string,
  job: Job,
  work: (options: InternalOptions) => Promise<Result>,
): Promise<Result> {
  const { trace, traceFrom, traceTo, plugin = [] }: TraceFlags = job.flags;
  if (trace === undefined) {
    if ((traceFrom ?? traceTo) !== undefined)
      throw new InputError('--trace-from and --trace-to need a trace. Add --trace FILE.');
    return simulate(job, work);
  }
  const toStdout = takesStdout([trace], job.flags);
  const { recordTrace } = await import('../../trace/record.js');
  const { scenario, log } = job;
  const inputs = [scenarioFile, ...plugin];
  const recording = {
    task,
    scenario,
    file: trace,
    fromS: traceFrom,
    toS: traceTo,
    inputs,
    onWarning: log.warn,
  };
  const done = simulate(job, (options) => recordTrace(recording, options, work), { writesFiles: true });
  return toStdout ? done.catch(quietIfClosed) : done;
}

/** As `printResult`, unless the trace has stdout. */
export async function printBesideTrace(
  flags: TraceFlags,
  result: unknown,
  view: () => string,
): Promise<void> {
  if (!takesStdout([flags.trace], flags)) await printResult(flags, result, view);
}
