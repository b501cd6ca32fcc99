/** Who deviates, and what becomes of its agents. */
import type { AgentSpec, Group, Scenario } from '../../models/scenario.js';
import { sendsData, stationsOf, type StationSpec } from '../../models/stations.js';
import { DEVIATIONS } from '../../sim/agents/deviations/index.js';
import { BUILT_IN_AGENTS } from '../../sim/agents/index.js';

/** The built-in agents that neither cheat nor answer a cheat. Nothing tells what a plug-in is for. */
const BYSTANDERS = ['arf', 'aarf', 'minstrel', 'best-response', 'script'];

export const isDeviation = ({ kind }: AgentSpec): boolean => DEVIATIONS.some(({ name }) => name === kind);

export const mayChangeRate = ({ kind }: AgentSpec): boolean =>
  BYSTANDERS.includes(kind) || !BUILT_IN_AGENTS.some(({ name }) => name === kind);

export const mayDefend = (agent: AgentSpec): boolean =>
  !isDeviation(agent) && !BYSTANDERS.includes(agent.kind);

/** Of the senders: one that complies, then a saturated one, then the largest, then the first. */
function defaultGroup({ stations }: Scenario): Group {
  const cheats = ({ agents }: Group): number => Number(agents.some(isDeviation));
  const isSaturated = ({ traffic }: Group): number => Number(traffic.kind === 'saturated');
  return stations
    .filter(sendsData)
    .toSorted((a, b) => cheats(a) - cheats(b) || isSaturated(b) - isSaturated(a) || b.count - a.count)[0];
}

/** The station that `deviate.group` names, or the first of that group. */
export function deviatingStation(scenario: Scenario): StationSpec {
  const wanted = scenario.deviate?.group ?? defaultGroup(scenario).name;
  const specs = stationsOf(scenario);
  return specs.find(({ group }) => group.name === wanted) ?? specs.filter(({ name }) => name === wanted)[0];
}

export const keptAgents = ({ deviate }: Scenario, { agents }: Group): AgentSpec[] =>
  agents.filter(({ kind }) => (deviate?.keep ?? BYSTANDERS).includes(kind));
