/** Runs in a worker thread of the pool. */
import type { Scenario } from '../../../models/scenario.js';
import type { AgentDefinition } from '../../../sim/agent.js';
import { messageOf } from '../../input/values.js';
import { loadInWorker } from '../../operations/threads/load-in-worker.js';
import { evaluate } from './evaluate.js';
import { pluginFileOf } from '../definition/plugin-fingerprint.js';
import type { Precision } from '../definition/precision.js';
import { doneLine, failedLine } from '../store/record.js';
import type { Task } from '../../operations/tasks.js';

export interface WorkerSettings {
  readonly task: Task;
  readonly precision?: Precision;
  readonly refined?: boolean;
  /** Absolute paths, and the fingerprints that the points' ids hold. */
  readonly plugins: readonly { readonly path: string; readonly sha256: string }[];
}

export interface Batch extends WorkerSettings {
  readonly points: readonly {
    readonly id: string;
    readonly scenario: Scenario;
    readonly checkpoint?: string;
  }[];
  /** After this long, the worker starts no further point, so that finished ones reach the disk. */
  readonly budgetMs: number;
  /** In shared memory: the share done of the point under way. */
  readonly share: Float64Array;
}

export interface BatchResult {
  /** The records of the batch's first points: at least one, unless the worker cannot work at all. */
  readonly lines: readonly string[];
  readonly tookMs: number;
  readonly refusal?: string;
}

async function load(plugins: WorkerSettings['plugins']): Promise<AgentDefinition[]> {
  const agents = await loadInWorker(plugins.map(({ path }) => path));
  const changed = plugins.find(({ path, sha256 }) => pluginFileOf(path).sha256 !== sha256);
  if (changed) throw new Error(`${changed.path} has changed since the campaign started.`);
  return agents;
}

let loading: Promise<AgentDefinition[]> | undefined;

export default async function runBatch(batch: Batch): Promise<BatchResult> {
  let plugins: AgentDefinition[];
  try {
    plugins = await (loading ??= load(batch.plugins));
  } catch (error) {
    return { lines: [], tookMs: 0, refusal: messageOf(error) };
  }
  const startMs = performance.now();
  const onProgress = (share: number): void => void (batch.share[0] = share);
  const lines: string[] = [];
  for (const { id, scenario, checkpoint } of batch.points) {
    try {
      lines.push(
        doneLine(
          id,
          await evaluate(
            batch.task,
            scenario,
            batch.precision,
            { plugins, onProgress, refined: batch.refined },
            checkpoint,
          ),
        ),
      );
    } catch (error) {
      lines.push(failedLine(id, messageOf(error)));
    }
    if (performance.now() - startMs > batch.budgetMs) break;
  }
  return { lines, tookMs: performance.now() - startMs };
}
