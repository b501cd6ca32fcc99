import type { Command } from 'commander';
import { parseNumber, type Range } from '../../input/numbers.js';
import { MOST_JOBS } from '../../operations/threads/cores.js';
import type { LogFlags } from '../terminal/log.js';

export interface OutputFlags extends LogFlags {
  readonly json?: boolean;
}

/** The parser of a flag that may be repeated. */
export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** The parser of a flag that takes a number. */
export function numberFlag(flag: string, range: Range): (text: string) => number {
  return (text) => parseNumber(flag, text, range);
}

export const addPluginFlag = (command: Command): Command =>
  command.option(
    '--plugin <file>',
    'load agents from a JavaScript or TypeScript module (repeatable)',
    repeated,
  );

export const addJobsFlag = (command: Command): Command =>
  command.option(
    '-j, --jobs <n>',
    'the most cores that a long run uses (default: all)',
    numberFlag('--jobs', { min: 1, max: MOST_JOBS, whole: true }),
  );

/** Adds the flags of `OutputFlags`. */
export const addOutputFlags = (command: Command): Command =>
  command
    .option('--json', 'print one JSON document')
    .option('-v, --verbose', 'log timings to stderr')
    .option('-q, --quiet', 'show no progress and no warnings')
    .option('--log-json', 'log to stderr as JSON lines');
