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
import { replicationsIn, resolvePoint } from './definition/point.js';
import type { Campaign } from './read/read-campaign.js';
import type { JobSettings } from './slurm/job.js';
import { checkSbatchOptions, isTestOnly } from './slurm/sbatch-options.js';
import { runOnSlurm, testOnSlurm } from './slurm/run-on-slurm.js';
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

/** Replications that the folder holds already are not counted. */
function workOf(points: readonly PlannedPoint[], index?: PointIndex): Work {
  const shares = points.map(
    ({ id }) => 1 - (index?.forerunnerOf(id)?.replications ?? 0) / replicationsIn(id),
  );
  const total = (key: 'replications' | 'simulatedS'): number =>
    sum(points.map((point, at) => point[key] * shares[at]));
  return {
    points: points.length,
    replications: Math.round(total('replications')),
    simulatedS: Number(total('simulatedS').toPrecision(10)),
  };
}

async function execute(
  settings: JobSettings,
  { agents }: Plugins,
  points: readonly PlannedPoint[],
  index: PointIndex,
  options: RunOptions,
): Promise<void> {
  if (options.slurm) return runOnSlurm(settings, points, index, options);
  const { runPoints } = await import('./workers/pool.js');
  const { signal, onProgress, jobs = availableParallelism() } = options;
  await runPoints({
    ...{ ...settings, points, index, jobs, signal, onProgress },
    scenarioAt: (point) => resolvePoint(settings, overridesAt(settings.axes, point), agents),
  });
}

/** Whether nothing is to run, and nothing to be written. */
export const isDryRun = ({ dryRun = false, slurm }: RunOptions): boolean =>
  dryRun || isTestOnly(slurm?.sbatch ?? []);

/** Runs what a campaign's folder lacks, and gathers it. */
export async function runCampaign(campaign: Campaign, options: RunOptions): Promise<CampaignResult> {
  const dryRun = isDryRun(options);
  checkOptions({ ...options, dryRun });
  const { out, shard, signal, pluginFiles = [] } = options;
  const plugins = { agents: await loadPlugins(pluginFiles), files: pluginFiles.map(pluginFileOf) };
  const { manifest, points: all } = await planCampaign(campaign, plugins, signal);
  const points = shard ? dealt(all, shard.index, shard.count) : all;
  const ids = new Set(points.map(({ id }) => id));
  const { task, precision, refined, scenario, axes } = campaign;
  const paths = plugins.files.map(({ sha256 }, at) => ({ path: resolve(pluginFiles[at]), sha256 }));
  const settings = { task, precision, refined, scenario, axes, plugins: paths };

  if (out !== undefined)
    await (dryRun ? inspectFolder(out, manifest, options.replace) : takeFolder(out, manifest, options));
  const index = out === undefined ? undefined : await new PointIndex(out, ids).refresh(signal);
  const todo = points.filter(({ id }) => !index?.isDone(id));
  const work = workOf(todo, index);
  if (dryRun || !index) {
    if (todo.length > 0 && isTestOnly(options.slurm?.sbatch ?? []))
      await testOnSlurm(settings, todo, options);
    return { ...stateOf(manifest, index, ids), work };
  }
  if (todo.length > 0) await execute(settings, plugins, todo, index, options);
  if (shard) return { ...stateOf(manifest, await index.refresh(signal), ids), work };
  // Another process may have put its own manifest there meanwhile, and the tables must match the manifest.
  await takeFolder(index.folder, manifest);
  return { ...(await gather(manifest, index, signal)), work };
}
