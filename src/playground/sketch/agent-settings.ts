import type { Scenario } from '../../../models/scenario.js';
import { sendsData } from '../../../models/stations.js';
import { police } from '../../../sim/agents/defences/police.js';
import { BUILT_IN_AGENTS } from '../../../sim/agents/index.js';
import { matchWord } from '../../input/fields.js';
import { type Edit, groupPath } from './edit.js';
import type { Drafts, Setting, Toggle } from './settings.js';
import { itemsOf, kindOf, writtenKeys } from './written.js';

/** A switch for each agent among `shown` that suits the group and needs no options, and a menu of the others. */
export function agentSettings(scenario: Scenario, index: number, shown: ReadonlySet<string>): Setting[] {
  const { name, agents } = scenario.stations[index];
  const path = groupPath(name, index, 'agents');
  // An agent that is turned on again gets the options and the place in the list that it last had.
  const switching = (kind: string, isOn: boolean, drafts: Drafts): Edit[] => {
    const isIt = (agent: unknown): boolean => matchWord(kindOf(agent), [kind]) !== undefined;
    const lists = drafts.map((data) => itemsOf(writtenKeys(data, name).agents));
    const [written] = lists;
    if (written.some(isIt) === isOn) return [];
    if (!isOn) return [[`${path}.${kind}`, null]];
    const last = lists.find((list) => list.some(isIt)) ?? [...written, kind];
    return [[path, written.toSpliced(last.findIndex(isIt), 0, last.find(isIt))]];
  };
  const has = (kind: string): boolean => agents.some((agent) => agent.kind === kind);
  const isAddressee = scenario.stations.some(({ to }) => to === name);
  const suits = (kind: string): boolean =>
    kind === police.name ? isAddressee : sendsData(scenario.stations[index]);
  const kinds = BUILT_IN_AGENTS.filter(
    ({ options = {} }) => !Object.values(options).some(({ required }) => required),
  )
    .map((agent) => agent.name)
    .filter((kind) => has(kind) || suits(kind));
  const toggles = kinds
    .filter((kind) => shown.has(kind))
    .map((kind): Toggle => ({
      kind: 'toggle',
      id: `agent-${kind}`,
      label: kind,
      value: has(kind),
      edits: (isOn, drafts) => switching(kind, isOn, drafts),
    }));
  const options = kinds.filter((kind) => !shown.has(kind));
  if (options.length === 0) return toggles;
  const edits = (kind: string, drafts: Drafts): Edit[] => switching(kind, true, drafts.slice(0, 1));
  return [...toggles, { kind: 'menu', id: 'agent', label: 'Agent to add', value: '', options, edits }];
}
