import { CommanderError } from 'commander';
import { AgentError } from '../../../sim/agent-error.js';
import { InputError, WorkError } from '../../errors.js';
import { printable } from '../../input/values.js';
import { Interrupted } from './interrupt.js';
import { OutputClosed } from './output.js';

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;

function say(message: string): void {
  for (const line of message.split('\n')) process.stderr.write(`error: ${printable(line)}\n`);
}

/** Says that a check failed, and sets the exit status to 1. The command goes on to print its result. */
export function failCheck(message: string): void {
  say(message);
  process.exitCode = EXIT.failed;
}

/** Tells the user why the command ended, and gives its exit status. Only a fault of ours gets a stack trace. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof OutputClosed) return Number(process.exitCode ?? EXIT.done);
  if (error instanceof Interrupted) {
    process.stderr.write(`${error.message}\n`);
    return error.exitStatus;
  }
  if (error instanceof InputError || error instanceof WorkError || error instanceof AgentError) {
    say(error.message);
    return error instanceof InputError ? EXIT.badInput : EXIT.failed;
  }
  console.error('This is a fault in dcfsim. Please report it, with the command and its input.\n', error);
  return EXIT.failed;
}
