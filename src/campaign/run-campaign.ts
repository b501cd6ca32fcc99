import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { sum } from '../../models/statistics.js';
import { InputError } from '../errors.js';
import { whole } from '../input/fields.js';
import { validate } from '../input/structures.js';
import { loadPlugins } from '../scenario/load-plugins.js';
import { gather } from './gather/gather.js';
import { CAMPAIGN_LIMITS } from './definition/limits.js';
import { dealt, planCampaign, type PlannedPoint, type Plugins } from './plan/plan.js';
import { pluginFileOf } from './definition/plugin-fingerprint.js';
import { resolvePoint } from './definition/point.js';
import type { Campaign } from './read/read-campaign.js';
import { checkSbatchOptions } from './slurm/job.js';
import { runOnSlurm } from './slurm/run-on-slurm.js';
import { stateOf } from './gather/state.js';
import { inspectFolder, takeFolder } from './store/folder.js';
import { PointIndex } from './store/point-index.js';
import { overridesAt } from './definition/sweep.js';
import type { CampaignResult, RunOptions, Work } from './definition/types.js';

function checkOptions({ out, dryRun, jobs, shard, slurm }: RunOptions): void {
  const check = (name: string, value: unknown, min: number, max: number): unknown =>
    validate(whole(min, max).optional(), value, () => name);
  if (out === '' || (out === undefined && !dryRun)) {
    throw new InputError('--out: missing. Name a folder for the results, as in --out out/first.');
  }
  if (shard && slurm) throw new InputError('--shard: --slurm makes its own shards. Give one of the two.');
  check('--jobs', jobs, 1, CAMPAIGN_LIMITS.jobs);
  check('--tasks', slurm?.tasks, 1, CAMPAIGN_LIMITS.shards);
  check('--shard I/N: N', shard?.count, 1, CAMPAIGN_LIMITS.shards);
  check('--shard I/N: I counts from 0', shard?.index, 0, (shard?.count ?? 1) - 1);
  checkSbatchOptions(slurm?.sbatch ?? []);
}

const workOf = (points: readonly PlannedPoint[]): Work => ({
  points: points.length,
  replications: sum(points.map(({ replications }) => replications)),
  simulatedS: Number(sum(points.map(({ simulatedS }) => simulatedS)).toPrecision(10)),
});

async function execute(
  campaign: Campaign,
  { agents, files }: Plugins,
  points: readonly PlannedPoint[],
  index: PointIndex,
  options: RunOptions,
): Promise<void> {
  const { task, precision, scenario, axes } = campaign;
  const paths = options.pluginFiles ?? [];
  const plugins = files.map(({ sha256 }, at) => ({ path: resolve(paths[at]), sha256 }));
  if (options.slurm) return runOnSlurm({ task, precision, scenario, axes, plugins }, points, index, options);
  const { runPoints } = await import('./workers/pool.js');
  const { signal, onProgress, jobs = availableParallelism() } = options;
  await runPoints({
    ...{ task, precision, plugins, points, jobs, signal, onProgress },
    folder: index.folder,
    scenarioAt: (point) => resolvePoint(campaign, overridesAt(axes, point), agents),
  });
}

/** Runs what a campaign's folder lacks, and gathers it. */
export async function runCampaign(campaign: Campaign, options: RunOptions): Promise<CampaignResult> {
  checkOptions(options);
  const { out, shard, dryRun, signal, pluginFiles = [] } = options;
  const plugins = { agents: await loadPlugins(pluginFiles), files: pluginFiles.map(pluginFileOf) };
  const { manifest, points: all } = await planCampaign(campaign, plugins, signal);
  const points = shard ? dealt(all, shard.index, shard.count) : all;
  const ids = new Set(points.map(({ id }) => id));
  if (out === undefined) return { ...stateOf(manifest, undefined, ids), work: workOf(points) };

  await (dryRun ? inspectFolder(out, manifest, options.replace) : takeFolder(out, manifest, options));
  const index = await new PointIndex(out, ids).refresh(signal);
  const todo = points.filter(({ id }) => !index.isDone(id));
  const work = workOf(todo);
  if (!dryRun && todo.length > 0) await execute(campaign, plugins, todo, index, options);
  if (dryRun || shard) return { ...stateOf(manifest, await index.refresh(signal), ids), work };
  // Another process may have put its own manifest there meanwhile, and the tables must match the manifest.
  await takeFolder(out, manifest);
  return { ...(await gather(manifest, index, signal)), work };
}
