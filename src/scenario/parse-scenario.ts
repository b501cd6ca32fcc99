import type * as z from 'zod';
import { Phy } from '../../models/phy.js';
import { DEFAULT_RADIO } from '../../models/propagation.js';
import type { Scenario } from '../../models/scenario.js';
import type { AgentDefinition } from '../../sim/agent.js';
import { agentsWith } from '../../sim/agents/index.js';
import { inputErrorOf, type Locate, type Problem, under } from '../input/problem.js';
import { check, validate } from '../input/structures.js';
import { cellProblems } from './cell-checks.js';
import { completeGroup, conflictProblems } from './complete-group.js';
import { queueProblems, withHostsKeys, withoutInherited } from './further-queues.js';
import { deviateProblems } from './deviate-checks.js';
import { groupProblems } from './group-checks.js';
import { groupNames } from './group-names.js';
import { networkProblems } from './network-checks.js';
import { applyOverrides, type Override } from './overrides.js';
import { withPhyAdvice } from './phy-advice.js';
import { customPhyProblems } from './phy-checks.js';
import { checkPlugins } from './plugin-checks.js';
import { type GivenScenario, scenarioSchema, searchSchema } from './scenario-schema.js';

export interface ParseOptions {
  /** Agents beyond the built-in ones. */
  readonly plugins?: readonly AgentDefinition[];
  readonly overrides?: readonly Override[];
  /** Gives messages their file and line. */
  readonly locate?: Locate;
  /** The scenario is for a search: `search` is filled in even if absent, and a search's limits hold. */
  readonly forSearch?: boolean;
}

interface Vocabulary {
  readonly plugins: readonly AgentDefinition[];
  readonly agents: readonly AgentDefinition[];
  readonly schema: z.ZodType<GivenScenario>;
}

/** Building a schema costs far more than using it, and a sweep uses one set of plug-ins throughout. */
let latest: Vocabulary | undefined;

function vocabularyOf(plugins: readonly AgentDefinition[]): Vocabulary {
  if (
    latest?.plugins.length === plugins.length &&
    latest.plugins.every((each, index) => each === plugins[index])
  ) {
    return latest;
  }
  const checked = checkPlugins(plugins, 'plugins');
  const agents = agentsWith(checked);
  return (latest = { plugins: checked, agents, schema: scenarioSchema(agents) });
}

/**
 * Validates a raw scenario and fills in its defaults. The result is plain JSON that shares nothing with the
 * input, and parses to itself. Throws an `InputError`.
 */
export function parseScenario(input: unknown, options: ParseOptions = {}): Scenario {
  const { agents, schema } = vocabularyOf(options.plugins ?? []);
  const { document, locate } = applyOverrides(input, options.overrides ?? [], options.locate);
  const refuse = (problems: readonly Problem[]): void => {
    if (problems.length > 0) throw inputErrorOf(problems, document, locate);
  };

  const checked = check(schema, document);
  refuse(withPhyAdvice(checked.problems, document));
  // The trip through JSON drops keys whose value is undefined.
  const given = JSON.parse(JSON.stringify(checked.data)) as GivenScenario;
  const phy = new Phy(
    given.phy,
    given.stations.some(({ accessCategory }) => accessCategory !== undefined),
  );
  if (typeof given.phy !== 'string') refuse(under(['phy'], customPhyProblems(given.phy, phy)));
  refuse(given.stations.flatMap((group, index) => under(['stations', index], conflictProblems(group, phy))));

  const scenario = complete(given, phy, options.forSearch ?? false);
  const problems = [
    ...scenario.stations.flatMap((group, index) =>
      under(['stations', index], groupProblems(group, phy, agents)),
    ),
    ...queueProblems(scenario.stations),
    ...cellProblems(scenario),
    ...networkProblems(scenario),
    ...deviateProblems(scenario, phy, agents),
  ];
  refuse(withoutInherited(problems, given.stations));
  return scenario;
}

function complete(given: GivenScenario, phy: Phy, forSearch: boolean): Scenario {
  const { mac, durationS, warmupS, replications, seed } = given;
  const names = groupNames(given.stations.map(({ name }) => name));
  const positioned = given.stations.some(({ at }) => at !== undefined);
  const stations = withHostsKeys(given.stations, names).map((group, index) =>
    completeGroup(group, names[index], phy, positioned),
  );
  const radio = given.radio ?? (positioned ? { ...DEFAULT_RADIO } : undefined);
  const search = given.search ?? (forSearch ? validate(searchSchema, {}) : undefined);
  return {
    phy: given.phy,
    mac,
    ...(radio && { radio }),
    durationS,
    warmupS,
    replications,
    seed,
    stations,
    ...(search && { search }),
    ...(given.deviate && { deviate: given.deviate }),
    ...(given.deviator && { deviator: given.deviator }),
  };
}
