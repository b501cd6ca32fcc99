/** What each task of a job array runs: `node task.js JOB_FILE TASK WORKERS`. */
import { readFileSync } from 'node:fs';
import { InputError, WorkError } from '../../errors.js';
import { printable } from '../../input/values.js';
import { loadPlugins } from '../../scenario/load-plugins.js';
import { VERSION } from '../../version.js';
import { dealt } from '../plan/plan.js';
import { resolvePoint } from '../definition/point.js';
import { runPoints } from '../workers/pool.js';
import { onDisk } from '../store/files.js';
import { PointIndex } from '../store/point-index.js';
import { overridesAt } from '../definition/sweep.js';
import type { JobFile } from './job.js';

async function runTask(path: string, task: number, jobs: number): Promise<void> {
  const job = JSON.parse(onDisk('read', path, () => readFileSync(path, 'utf8'))) as JobFile;
  if (job.version !== VERSION) {
    throw new WorkError(`dcfsim ${job.version} submitted this job, and ${VERSION} has replaced it since.`);
  }
  const agents = await loadPlugins(job.plugins.map((plugin) => plugin.path));
  const own = dealt(job.points, task, job.tasks);
  const ids = own.map(({ id }) => id);
  // A task that Slurm requeues starts from the top.
  const index = await new PointIndex(job.folder, ids).refresh();
  const points = own.filter(({ id }) => !index.isDone(id));
  await runPoints({
    ...job,
    jobs,
    index,
    points,
    scenarioAt: (point) => resolvePoint(job, overridesAt(job.axes, point), agents),
  });
  await index.refresh();
  const done = ids.filter((id) => index.isDone(id)).length;
  process.stderr.write(`Task ${task}: ${done} of ${ids.length} points done.\n`);
  if (done < ids.length) process.exitCode = 1;
}

try {
  const [path, task, jobs] = process.argv.slice(2);
  await runTask(path, Number(task), Number(jobs));
} catch (error) {
  if (!(error instanceof InputError || error instanceof WorkError)) throw error;
  process.stderr.write(`error: ${printable(error.message)}\n`);
  process.exitCode = 1;
}
