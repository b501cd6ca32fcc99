import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** The built command. `npm test` builds it first; before a bare `vitest`, run `npm run build`. */
export const MAIN = fileURLToPath(new URL('../../dist/bin/dcfsim.js', import.meta.url));

export interface CliOptions {
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  readonly stdin?: string | Uint8Array;
  /** A file descriptor to take the place of the pipe. */
  readonly stdout?: number;
}

export interface CliResult {
  /** Null if a signal ended the process. */
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Starts the built command, for tests that signal it or close its pipes. */
export function startDcfsim(args: readonly string[], options: CliOptions = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], {
    cwd: options.cwd ?? ROOT,
    env: { ...process.env, ...options.env },
    stdio: ['pipe', options.stdout ?? 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr!.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  child.stdin!.on('error', () => undefined).end(options.stdin);
  const done = new Promise<CliResult>((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
  return { child, done };
}

/** Runs the built command to its end, by default from the checkout's root. */
export const dcfsim = (args: readonly string[], options?: CliOptions) => startDcfsim(args, options).done;

/** The document that a command prints with `--json`. Throws unless it exits with 0. */
export async function dcfsimJson<Result = any>(args: readonly string[], options?: CliOptions) {
  const { status, stdout, stderr } = await dcfsim([...args, '--json'], options);
  if (status !== 0) throw new Error(`dcfsim ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return JSON.parse(stdout) as Result;
}
