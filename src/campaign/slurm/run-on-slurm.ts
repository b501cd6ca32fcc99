import { rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { sum } from '../../../models/statistics.js';
import { WorkError } from '../../errors.js';
import type { PoolPoint } from '../workers/pool.js';
import type { PointIndex } from '../store/point-index.js';
import type { RunOptions, Watch } from '../definition/types.js';
import { activeJobs, mostArrayTasks, sbatch } from './commands.js';
import { jobsFolder, type JobSettings, shellWord, writeJob } from './job.js';

const DEFAULT_TASKS = 16;
const PROGRESS_MS = 2000;
/** The queue is asked ever more rarely, since each question loads the cluster's controller. */
const FIRST_POLL_MS = 1000;
const LONGEST_POLL_MS = 30_000;

/** Waits for the end of a job, and shows the progress that the logs tell of. */
async function watch<End>(
  ending: Promise<End>,
  points: readonly PoolPoint[],
  index: PointIndex,
  { onProgress }: Watch,
): Promise<End> {
  const costOf = (some: readonly PoolPoint[]): number => sum(some.map(({ cost }) => cost));
  const ended = new AbortController();
  const end = (): void => ended.abort();
  ending.then(end, end);
  while (onProgress && !ended.signal.aborted) {
    await index.refresh();
    onProgress(costOf(points.filter(({ id }) => index.isDone(id))) / costOf(points));
    await setTimeout(PROGRESS_MS, undefined, { signal: ended.signal }).catch(() => undefined);
  }
  return ending;
}

async function untilNoJob(folder: string, signal?: AbortSignal): Promise<void> {
  let waitMs = FIRST_POLL_MS;
  do {
    await setTimeout(waitMs, undefined, { signal });
    waitMs = Math.min(1.5 * waitMs, LONGEST_POLL_MS);
  } while ((await activeJobs(jobsFolder(folder), signal)).length > 0);
}

async function submit(
  settings: JobSettings,
  points: readonly PoolPoint[],
  index: PointIndex,
  options: RunOptions,
  onSubmitted: (id: string) => void,
): Promise<void> {
  const { signal, jobs, slurm = {}, onNotice, onWarning } = options;
  const most = await mostArrayTasks(signal);
  if ((slurm.tasks ?? 0) > most)
    onWarning?.(`this cluster allows ${most} tasks in a job array, and no more.`);
  const arraySize = Math.min(slurm.tasks ?? DEFAULT_TASKS, most, Math.ceil(points.length / (jobs ?? 1)));
  const shape = { arraySize, jobs, sbatch: slurm.sbatch ?? [] };
  const { jobFolder, args } = writeJob(index.folder, settings, points, shape);
  const announce = (id: string): void => {
    onSubmitted(id);
    onNotice?.(`Submitted Slurm job ${id}. Points: ${points.length}; tasks: ${Math.max(1, arraySize)}.`);
  };
  const { id, status, stderr } = await watch(sbatch(args, announce, signal), points, index, options);
  // Ctrl-C reaches sbatch too, and its end may be seen first.
  if (status === null) await setTimeout(100);
  signal?.throwIfAborted();
  if (id === undefined && status !== null) {
    rmSync(jobFolder, { recursive: true, force: true });
    const words = stderr || `it gave no job id, and exited with ${status}.`;
    throw new WorkError(`sbatch did not take the job:\n${words}\nMend its options, which go after "--".`);
  }
  if (status === 0) return;
  const end = status === null ? 'sbatch was killed, and the job may go on' : `exit status ${status}`;
  onWarning?.(
    `Slurm job ${id ?? ''} did not end well (${end}). Its output is in ${jobFolder}. ${stderr}`.trim(),
  );
}

/** Runs points as a job array. A job that an earlier command left running on this folder is waited for first. */
export async function runOnSlurm(
  settings: JobSettings,
  points: readonly PoolPoint[],
  index: PointIndex,
  options: RunOptions,
): Promise<void> {
  const { signal, onNotice, onWarning } = options;
  let running = await activeJobs(jobsFolder(index.folder), signal);
  try {
    if (running.length > 0) {
      onNotice?.(`Waiting for Slurm job ${running.join(', ')}, which an earlier command submitted.`);
      await watch(untilNoJob(index.folder, signal), points, index, options);
      running = [];
    }
    await index.refresh(signal);
    const todo = points.filter(({ id }) => !index.isDone(id));
    if (todo.length > 0) await submit(settings, todo, index, options, (id) => running.push(id));
  } catch (error) {
    if (running.length > 0) {
      onWarning?.(
        `Slurm job ${running.join(', ')} goes on. The same command waits for it again, ` +
          `dcfsim report ${shellWord(index.folder)} gathers what is done, and scancel ${running.join(' ')} stops it.`,
      );
    }
    signal?.throwIfAborted();
    throw error;
  }
}
