/** Who cheats in a scenario, and the same scenario with those stations complying. */
import { DCF_AIFSN } from '../../../models/phy.js';
import type { AgentSpec, Group, Scenario } from '../../../models/scenario.js';
import { groupOfStation, sendsData } from '../../../models/stations.js';
import { script } from '../../../sim/agents/script.js';
import { isDeviation } from '../../operations/deviate-station.js';

export interface Cheater {
  /** Of a group, or of the station that `deviator` names. */
  readonly name: string;
  readonly isGroup: boolean;
  /** What complying changes, as in "without the script agent". */
  readonly changes: readonly string[];
}

type Access = Partial<Pick<Group, 'window' | 'maxStage' | 'aifsn' | 'txopUs'>> & {
  readonly extraDurationUs?: number;
};

/** The settings in which `own` takes more of the medium than the rule allows. */
function excesses(own: Access, rule: Group): string[] {
  const {
    window = rule.window,
    maxStage = Infinity,
    aifsn = Infinity,
    txopUs = 0,
    extraDurationUs = 0,
  } = own;
  return Object.entries({
    window: window < rule.window,
    maxStage: maxStage < rule.maxStage && window <= rule.window,
    aifsn: aifsn < (rule.aifsn ?? DCF_AIFSN),
    txopUs: txopUs > (rule.txopUs ?? 0),
    extraDurationUs: extraDurationUs > 0,
  }).flatMap(([key, isBeyond]) => (isBeyond ? key : []));
}

const cheatsWith = (agent: AgentSpec, rule: Group): boolean =>
  isDeviation(agent) ||
  (agent.kind === script.name &&
    (agent.changes as Access[]).some((change) => excesses(change, rule).length > 0));

/**
 * The group that sets the rule for a sender: the largest with the same addressee and access category. Of two
 * that are as large, it is the one with the wider window.
 */
const ruleFor = ({ to, accessCategory }: Group, groups: readonly Group[]): Group =>
  groups
    .filter((peer) => sendsData(peer) && peer.to === to && peer.accessCategory === accessCategory)
    .sort((a, b) => b.count - a.count || b.window - a.window)[0];

/** The keys that complying takes from the rule, with what the page calls them. A backoff's keys go together. */
const RULES: readonly (readonly [name: string, keys: readonly (keyof Group)[]])[] = [
  ['backoff', ['window', 'maxStage', 'cwMax']],
  ['AIFSN', ['aifsn']],
  ['TXOP limit', ['txopUs']],
];

/** A script that cheats goes whole, with any harmless changes in it. */
function complyingGroup(group: Group, groups: readonly Group[]): [Group, changes: string[]] {
  if (!sendsData(group)) return [group, []];
  const rule = ruleFor(group, groups);
  const beyond = excesses(group, rule);
  const broken = RULES.filter(([, keys]) => keys.some((key) => beyond.includes(key)));
  const cheats = group.agents.filter((agent) => cheatsWith(agent, rule));
  return [
    {
      ...group,
      ...Object.fromEntries(broken.flatMap(([, keys]) => keys.map((key) => [key, rule[key]]))),
      agents: group.agents.filter((agent) => !cheats.includes(agent)),
    },
    [
      ...cheats.map(({ kind }) => `without the ${kind} agent`),
      ...broken.map(([name]) => `with the ${name} of "${rule.name}"`),
    ],
  ];
}

/** Defences stay as they are in `complying`. */
export function cheatersOf(scenario: Scenario): { cheaters: Cheater[]; complying: Scenario } {
  const { deviator, ...cell } = scenario;
  const groups = cell.stations.map((group) => complyingGroup(group, cell.stations));
  const cheaters = groups.flatMap(([{ name }, changes]) =>
    changes.length > 0 ? { name, isGroup: true, changes } : [],
  );
  const complying = { ...cell, stations: groups.map(([group]) => group) };
  if (!deviator) return { cheaters, complying };
  const own = groupOfStation(scenario, deviator.station);
  const deviates = own && sendsData(own) && deviator.agents.some((agent) => cheatsWith(agent, own));
  if (!deviates) return { cheaters, complying: { ...complying, deviator } };
  const station = { name: deviator.station, isGroup: false, changes: ['without the deviator key'] };
  return {
    cheaters: cheaters.some(({ name }) => name === own.name) ? cheaters : [...cheaters, station],
    complying,
  };
}
