/** The commands of Slurm. No shell comes between. */
import { execFile, spawn } from 'node:child_process';
import { userInfo } from 'node:os';
import { promisify } from 'node:util';
import { WorkError } from '../../errors.js';
import { codeOf, messageOf } from '../../input/values.js';

const QUERY_MS = 30_000;
/** Slurm's own default. */
const DEFAULT_MAX_ARRAY_SIZE = 1001;

export interface Job {
  readonly id: string;
  /** Absent for the local cluster. */
  readonly cluster?: string;
}

/** A command is missing, failed or timed out. */
export class Unanswered extends Error {}

async function query(
  command: string,
  cluster: string | undefined,
  args: readonly string[],
  signal?: AbortSignal,
): Promise<string> {
  const all = cluster === undefined ? args : [`--clusters=${cluster}`, ...args];
  try {
    return (await promisify(execFile)(command, all, { signal, timeout: QUERY_MS, maxBuffer: 2 ** 26 }))
      .stdout;
  } catch (error) {
    signal?.throwIfAborted();
    const { killed, stderr } = error as { killed?: boolean; stderr?: string };
    let cause = stderr?.trim().split('\n').at(-1)?.replace(/\.$/, '') ?? '';
    if (killed) cause = `no answer in ${QUERY_MS / 1000} s`;
    if (codeOf(error) === 'ENOENT') cause = 'it is not on the PATH';
    throw new Unanswered(`${command} failed${cause && ` (${cause})`}`, { cause: error });
  }
}

/** The most tasks in one array; zero if the cluster has no arrays. */
export async function mostArrayTasks(cluster?: string, signal?: AbortSignal): Promise<number> {
  const config = await query('scontrol', cluster, ['show', 'config'], signal).catch((error: unknown) => {
    // `sbatch` then gets to say what is wrong.
    if (error instanceof Unanswered) return '';
    throw error;
  });
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE;
  return Math.min(Number(size), Number(/\bmax_array_tasks=(\d+)/i.exec(config)?.[1] ?? Infinity));
}

/** The user's queued or running jobs, with the paths of their scripts. Rejects with `Unanswered`. */
export async function queuedScripts(
  asked?: string,
  signal?: AbortSignal,
): Promise<(Job & { script: string })[]> {
  const args = [
    '--noheader',
    '--all',
    `--user=${process.getuid?.() ?? userInfo().username}`,
    '--format=%F %o',
  ];
  let cluster = asked;
  return (await query('squeue', asked, args, signal)).split('\n').flatMap((line) => {
    cluster = /^CLUSTER: (\S+)/.exec(line)?.[1] ?? cluster;
    const job = /^(\d+) (.*)/.exec(line);
    return job ? { id: job[1], cluster, script: job[2] } : [];
  });
}

export interface JobEnd {
  /** Undefined if sbatch refused the job. */
  readonly job: Job | undefined;
  /** The highest exit status of any task, or 1 for a task that a signal ended. */
  readonly status: number | null;
  readonly stderr: string;
}

/** Submits a job and waits for its end. Aborting ends the wait, and not the job. */
export function sbatch(
  args: readonly string[],
  onSubmitted: (job: Job) => void,
  signal?: AbortSignal,
): Promise<JobEnd> {
  return new Promise((resolve, reject) => {
    const child = spawn('sbatch', args, { stdio: ['ignore', 'pipe', 'pipe'], signal });
    let [stdout, stderr] = ['', ''];
    let job: Job | undefined;
    child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      if (job) return;
      const line = /^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S*))?\r?\n/m.exec((stdout += text));
      if (line) onSubmitted((job = { id: line[1], cluster: line.at(2) }));
    });
    child.on('close', (status) => resolve({ job, status, stderr: stderr.trim() }));
    child.on('error', (error) => {
      const cause = codeOf(error) === 'ENOENT' ? 'it is not on the PATH' : messageOf(error);
      const mend = 'Run this on a login node of a Slurm cluster, or leave out --slurm.';
      reject(new WorkError(`cannot run sbatch: ${cause}. ${mend}`));
    });
  });
}
