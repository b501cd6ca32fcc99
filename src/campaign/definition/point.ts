import { createHash } from 'node:crypto';
import type { Scenario } from '../../../models/scenario.js';
import type { AgentDefinition } from '../../../sim/agent.js';
import type { Locate } from '../../input/problem.js';
import { isRecord } from '../../input/values.js';
import type { Override } from '../../scenario/overrides.js';
import { parseScenario } from '../../scenario/parse-scenario.js';
import { VERSION } from '../../version.js';
import type { Precision } from './precision.js';
import type { PluginFile } from '../../report/campaign/campaign-table.js';
import type { Task } from '../../operations/tasks.js';

/** What all points of a campaign share. */
export interface Basis {
  readonly task: Task;
  readonly scenario: unknown;
  readonly precision?: Precision;
  readonly refined?: boolean;
}

export const ID_LENGTH = 32;
/** An id ends with the point's replications, in this many hexadecimal digits. */
const COUNT_LENGTH = 5;

/** What the ids of points share that differ only in their replications. */
export const seriesOf = (id: string): string => id.slice(0, -COUNT_LENGTH);

export const replicationsIn = (id: string): number => parseInt(id.slice(-COUNT_LENGTH), 16);

/** JSON with every object's keys in order, so that equal values give equal text. */
export const canonical = (value: unknown): string =>
  JSON.stringify(value ?? null, (_, part: unknown) =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );

export const digest = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, ID_LENGTH);

/** The scenario that a point runs. Throws an `InputError`. */
export function resolvePoint(
  { task, scenario, precision }: Basis,
  overrides: readonly Override[],
  plugins: readonly AgentDefinition[],
  locate?: Locate,
): Scenario {
  const resolved = parseScenario(scenario, { plugins, overrides, locate, forSearch: task === 'search' });
  return {
    ...resolved,
    replications: Math.min(resolved.replications, precision?.maxReplications ?? Infinity),
  };
}

/**
 * All that a point's figures depend on, and nothing of its place in the sweep. A validated scenario has its
 * keys in the schema's order, whatever the file's.
 */
export function pointId(
  { task, precision, refined = false }: Basis,
  scenario: Scenario,
  files: readonly PluginFile[],
): string {
  const plugins = files.map(({ sha256 }) => sha256).sort();
  const { replications, ...rest } = scenario;
  const series = seriesOf(digest(JSON.stringify([VERSION, task, precision, refined, plugins, rest])));
  return series + replications.toString(16).padStart(COUNT_LENGTH, '0');
}
