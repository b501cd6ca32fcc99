import type { Scenario } from '../../../models/scenario.js';
import type { AgentDefinition } from '../../../sim/agent.js';
import { InputError } from '../../errors.js';
import { inputErrorOf } from '../../input/problem.js';
import { messageOf, printable } from '../../input/values.js';
import { checkGameSize } from '../../operations/game.js';
import type { Override } from '../../scenario/overrides.js';
import { VERSION } from '../../version.js';
import { forEachIndex } from '../../operations/abortable-loop.js';
import { columnsOf, plotProblems } from '../figures/columns.js';
import { costOf, replicationsOf } from './cost.js';
import { pointId, resolvePoint } from '../definition/point.js';
import type { Campaign } from '../read/read-campaign.js';
import { FORMAT, FORMAT_VERSION, type Manifest } from '../store/manifest.js';
import { overridesAt, pointCount, pointText, stepsAt, valuesAt } from '../definition/sweep.js';
import { plainValues, withPlainNumbers } from '../read/swept-places.js';
import type { PluginFile } from '../../report/campaign/campaign-table.js';

export interface PlannedPoint {
  /** Its first row in the sweep. */
  readonly index: number;
  readonly id: string;
  readonly cost: number;
  readonly replications: number;
  readonly simulatedS: number;
}

/** A campaign whose every point is valid. */
export interface Plan {
  readonly manifest: Manifest;
  /** Each distinct point once, the longest first: that keeps all workers busy to the end. */
  readonly points: readonly PlannedPoint[];
}

export interface Plugins {
  readonly agents: readonly AgentDefinition[];
  readonly files: readonly PluginFile[];
}

/** A point's overrides, with the file and line of each value. Finding lines is slow, so only errors do it. */
function locatedOverrides({ axes, locate }: Campaign, point: number): Override[] {
  const places = stepsAt(axes, point).flatMap((step, at) => axes[at].places.map((place) => [...place, step]));
  return overridesAt(axes, point).map((each, at) => ({ ...each, origin: locate(places[at]) ?? 'sweep' }));
}

function checkedScenario(campaign: Campaign, point: number, { agents }: Plugins): Scenario {
  const resolve = (overrides: readonly Override[]): Scenario => {
    const scenario = resolvePoint(campaign, overrides, agents, campaign.locateInScenario);
    if (campaign.task === 'game') checkGameSize(scenario);
    return scenario;
  };
  try {
    return resolve(overridesAt(campaign.axes, point));
  } catch (error) {
    if (!(error instanceof InputError) || campaign.axes.length === 0) throw error;
  }
  try {
    return resolve(locatedOverrides(campaign, point));
  } catch (error) {
    const where = printable(pointText(point, valuesAt(campaign.axes, point)));
    throw new InputError(`${messageOf(error)}\nThis is at ${where}. No point has run.`);
  }
}

/** Validates every point and names it. Throws an `InputError` for the first that is not valid. */
export async function planCampaign(
  campaign: Campaign,
  plugins: Plugins,
  signal?: AbortSignal,
): Promise<Plan> {
  const { title, task, plots } = campaign;
  const axes = campaign.axes.map(({ paths }) => ({ paths, steps: [] as unknown[][] }));
  const ids: string[] = [];
  const points = new Map<string, PlannedPoint>();
  const groups = new Set<string>();
  await forEachIndex(pointCount(campaign.axes), signal, (index) => {
    const scenario = checkedScenario(campaign, index, plugins);
    const steps = stepsAt(campaign.axes, index);
    if (steps.some((step, at) => step === axes[at].steps.length)) {
      const values = plainValues(campaign.scenario, overridesAt(campaign.axes, index), scenario);
      for (const [at, axis] of axes.entries()) {
        const own = values.splice(0, axis.paths.length);
        axis.steps[steps[at]] ??= own;
      }
    }
    for (const { name } of scenario.stations) groups.add(name);
    const id = pointId(campaign, scenario, plugins.files);
    ids.push(id);
    if (points.has(id)) return;
    const replications = replicationsOf(task, scenario);
    const simulatedS = replications * (scenario.warmupS + scenario.durationS);
    points.set(id, { index, id, cost: costOf(task, scenario), replications, simulatedS });
  });
  const problems = [...plotProblems(plots, axes, columnsOf(task, [...groups]))];
  if (problems.length > 0) throw inputErrorOf(problems, campaign.document, campaign.locate);
  const document = withPlainNumbers(campaign.document, [
    title,
    plots,
    axes,
    checkedScenario(campaign, 0, plugins),
  ]);
  const header = { format: FORMAT, formatVersion: FORMAT_VERSION, version: VERSION, title, task } as const;
  return {
    manifest: { ...header, document, plugins: plugins.files, axes, groups: [...groups], plots, ids },
    points: [...points.values()].sort((a, b) => b.cost - a.cost || a.index - b.index),
  };
}

/** The share of hand `index` when items are dealt to `count` hands, to and fro, so that none gets all the first picks. */
export function dealt<Item>(items: readonly Item[], index: number, count: number): Item[] {
  const hand: Item[] = [];
  for (let round = 0; round * count < items.length; round++) {
    const at = round * count + (round % 2 === 0 ? index : count - 1 - index);
    if (at < items.length) hand.push(items[at]);
  }
  return hand;
}
