import { refinedEquilibrium, throughputAtWindow } from '../../models/game/refined-equilibrium.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { sendsData, stationName } from '../../models/stations.js';
import { bestResponse } from '../../sim/agents/best-response.js';
import type { History } from '../../sim/results/types.js';
import { noteOn } from './model-limit.js';
import { assumptionNotes } from './model-notes.js';
import type { SearchOutcome, SearchResult } from './types.js';

const NOTABLE_SHARE = 1.01;

const adapts = (group: Group): boolean => group.agents.some(({ kind }) => kind === bestResponse.name);

/** The model's view of the cell in which a search ended. It is for comparison only: no searcher sees it. */
export class Yardstick {
  private readonly known = new Map<string, SearchResult['model']>();

  constructor(private readonly scenario: Scenario) {}

  /** W* of the senders that are in the cell at `timeS`. */
  bestAt(timeS: number): SearchResult['model'] {
    const cell = this.cellAt(timeS);
    const key = JSON.stringify(cell.stations.map(sendsData));
    const { window, throughputMbps } = this.known.get(key) ?? refinedEquilibrium(cell, adapts);
    this.known.set(key, { window, throughputMbps });
    return { window, throughputMbps };
  }

  /** 0 where the cell is empty, or can carry nothing. */
  shareOf(window: number, timeS: number): number {
    const bestMbps = this.bestAt(timeS).throughputMbps;
    if (bestMbps === 0 || this.presentAt(timeS).length === 0) return 0;
    return throughputAtWindow(this.cellAt(timeS), window, adapts) / bestMbps;
  }

  /** Where the comparison misleads. */
  notes(searches: readonly SearchOutcome[], history: History): string[] {
    const { airSeconds } = searches[0];
    const cell = this.cellAt(airSeconds);
    const present = this.presentAt(airSeconds);
    const absent = this.scenario.stations.filter((group) => sendsData(group) && !present.includes(group));
    const resized = history.changes.filter(
      ({ to }) => to.airtimeUs !== undefined && to.rateMbps === undefined,
    );
    return [
      ...(searches.every(({ throughputMbps }) => throughputMbps === 0)
        ? ['Nothing was delivered after the search, so the window that it found means nothing.']
        : []),
      ...noteOn(
        absent,
        (names) =>
          `The search ended without ${names}. The model has only the stations then in the cell, if any.`,
      ),
      ...assumptionNotes({
        ...cell,
        stations: cell.stations.map((group) => ({ ...group, joinS: 0, leaveS: undefined })),
      }),
      ...noteOn(
        this.scenario.stations.filter((group) => !sendsData(group) && this.coordinates(group)).slice(0, 1),
        (name) =>
          `The coordinator is of ${name}, which only receives and so takes no part. A sender led in its place.`,
      ),
      ...(resized.length > 0 ? ["Agents changed the length of frames. The model keeps the scenario's."] : []),
      ...(searches.some(({ modelShare }) => modelShare > NOTABLE_SHARE)
        ? [
            'The cell gets more than at W*, because some station does better at a smaller window. `game` shows which.',
          ]
        : []),
    ];
  }

  private coordinates({ name, count }: Group): boolean {
    const coordinator = this.scenario.search?.coordinator;
    return [name, ...Array.from({ length: count }, (_, index) => stationName(name, index))].some(
      (each) => each === coordinator,
    );
  }

  private presentAt(timeS: number): Group[] {
    return this.scenario.stations
      .filter(sendsData)
      .filter(({ joinS, leaveS = Infinity }) => joinS < timeS && timeS <= leaveS);
  }

  /** An absent group stays as one that only receives, since others' SNRs may depend on where it stands. */
  private cellAt(timeS: number): Scenario {
    const present = new Set(this.presentAt(timeS));
    if (present.size === 0) return this.scenario;
    const stations = this.scenario.stations.map((group): Group =>
      present.has(group) ? group : { ...group, traffic: { kind: 'none' }, hiddenFrom: [] },
    );
    return { ...this.scenario, stations };
  }
}
