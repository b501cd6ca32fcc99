/** The commands of Slurm. No shell comes between. */
import { execFile, spawn } from 'node:child_process';
import { userInfo } from 'node:os';
import { promisify } from 'node:util';
import { WorkError } from '../../errors.js';
import { codeOf, messageOf } from '../../input/values.js';

const QUERY_MS = 30_000;
/** Slurm's own default. */
const DEFAULT_MAX_ARRAY_SIZE = 1001;

/** Empty if the command is missing or fails: `sbatch` then gets to say what is wrong. */
async function query(command: string, args: readonly string[], signal?: AbortSignal): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { signal, timeout: QUERY_MS, maxBuffer: 2 ** 26 }))
      .stdout;
  } catch {
    signal?.throwIfAborted();
    return '';
  }
}

/** The most tasks in one array; zero if the cluster has no arrays. */
export async function mostArrayTasks(signal?: AbortSignal): Promise<number> {
  const config = await query('scontrol', ['show', 'config'], signal);
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE;
  return Math.min(Number(size), Number(/\bmax_array_tasks=(\d+)/i.exec(config)?.[1] ?? Infinity));
}

/** The ids of the user's queued or running jobs whose script lies in this folder. */
export async function activeJobs(folder: string, signal?: AbortSignal): Promise<string[]> {
  const args = [
    '--noheader',
    '--all',
    `--user=${process.getuid?.() ?? userInfo().username}`,
    '--format=%F %o',
  ];
  const lines = (await query('squeue', args, signal)).split('\n');
  const ours = lines.filter((line) => line.startsWith(`${folder}/`, line.indexOf(' ') + 1));
  return [...new Set(ours.map((line) => line.split(' ')[0]))];
}

export interface JobEnd {
  /** Undefined if sbatch refused the job. */
  readonly id: string | undefined;
  /** The highest exit status of any task, or 1 for a task that a signal ended. */
  readonly status: number | null;
  readonly stderr: string;
}

/** Submits a job and waits for its end. Aborting ends the wait, and not the job. */
export function sbatch(
  args: readonly string[],
  onSubmitted: (id: string) => void,
  signal?: AbortSignal,
): Promise<JobEnd> {
  return new Promise((resolve, reject) => {
    const child = spawn('sbatch', args, { stdio: ['ignore', 'pipe', 'pipe'], signal });
    let [stdout, stderr] = ['', ''];
    let id: string | undefined;
    child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      if (id !== undefined) return;
      id = /^(?:Submitted batch job )?(\d+)(;.*)?\r?\n/m.exec((stdout += text))?.[1];
      if (id !== undefined) onSubmitted(id);
    });
    child.on('close', (status) => resolve({ id, status, stderr: stderr.trim() }));
    child.on('error', (error) => {
      const cause = codeOf(error) === 'ENOENT' ? 'it is not on the PATH' : messageOf(error);
      const mend = 'Run this on a login node of a Slurm cluster, or leave out --slurm.';
      reject(new WorkError(`cannot run sbatch: ${cause}. ${mend}`));
    });
  });
}
