import type { Scenario, SearchSettings } from '../../../models/scenario.js';
import { sendsData, stationName } from '../../../models/stations.js';
import type { AgentDefinition } from '../../agent.js';
import { Searcher } from './searcher.js';

/** Gives each sender its own searcher, and keeps them for whoever reports on the search. They never see this. */
export class SearchParty implements AgentDefinition {
  readonly name = 'search';
  readonly searchers = new Map<string, Searcher>();
  private readonly coordinator: string;

  constructor(
    { stations: groups }: Scenario,
    private readonly settings: SearchSettings,
  ) {
    const { coordinator = (groups.find(sendsData) ?? groups[0]).name } = settings;
    this.coordinator = groups.some(({ name }) => name === coordinator)
      ? stationName(coordinator, 0)
      : coordinator;
  }

  create: AgentDefinition['create'] = (radio) => {
    const searcher = new Searcher(radio, this.settings, this.coordinator);
    this.searchers.set(radio.name, searcher);
    return searcher;
  };
}
