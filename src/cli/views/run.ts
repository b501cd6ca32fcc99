import { allAgents } from '../../../models/stations.js';
import { FAIRNESS_WINDOW_S } from '../../../sim/results/short-term-fairness.js';
import type { Figures, History, StationResult } from '../../../sim/results/types.js';
import type { RunResult } from '../../operations/types.js';
import { deferralsOf } from '../../wording/deferral.js';
import { figure, figureColumn, numberColumn, percentColumn, textColumn } from '../../wording/numbers.js';
import { finalSettings } from '../../wording/settings.js';
import { endedAlike, senders } from '../../wording/stations.js';
import { paragraphs, sections, table } from '../../wording/table.js';
import { cellText, listsStations, networkTable, samplingText, type ViewFlags } from './common.js';
import { figureTables, groupTables, timeText } from './figures.js';
import { screen } from './screen.js';
import { settingsTable } from './settings.js';
import { storyText } from './story.js';

const MOST_FINAL_ROWS = 12;

/** Stations' final settings: those of one group that ended alike share a row, unless all are asked for. */
function finalTable(stations: readonly StationResult[], flags: ViewFlags, history?: History): string {
  const all = flags.stations ? stations : endedAlike(stations);
  const rows = flags.stations ? all : all.slice(0, MOST_FINAL_ROWS);
  const finals = rows.map(({ final }) => final);
  const names = rows.map(({ name }) => name);
  const text = table([
    textColumn('station', names),
    ...finalSettings(stations, history).map(([key, name, unit]) =>
      numberColumn(
        name,
        unit,
        finals.map((final) => final[key]),
      ),
    ),
  ]);
  const more = all.length > rows.length ? '\n... --stations lists them all.' : '';
  return `At the end of the first replication:\n${text}${more}`;
}

/** How the stations' radios spent their time, and what they received. Those that only receive are here too. */
function radioTable(title: string, rows: readonly (Figures & { readonly name: string })[]): string {
  const of = <Key extends keyof Figures>(key: Key): Figures[Key][] => rows.map((row) => row[key]);
  return table([
    textColumn(
      title,
      rows.map(({ name }) => name),
    ),
    ...(['sending', 'receiving', 'idle'] as const).map((state) => ({
      ...percentColumn(state, of(`${state}Share`), 2),
      unit: '% of time',
    })),
    of('receivedMbps').some(Boolean) && figureColumn('received', 'Mb/s', of('receivedMbps')),
    of('lostAcks').some(Boolean) && numberColumn('lost ACKs', 'in all', of('lostAcks')),
  ]);
}

function fairnessText({ scenario, stations, shortTermFairness }: RunResult): string | false {
  if (!shortTermFairness || senders(scenario, stations).length < 2) return false;
  return `Short-term fairness: ${figure(shortTermFairness, 3)} (Jain's index within ${1000 * FAIRNESS_WINDOW_S} ms)`;
}

export function runView(result: RunResult, flags: ViewFlags): string {
  const { scenario, history } = result;
  const stations = senders(scenario, result.stations);
  const hasAgents = allAgents(scenario).length > 0;
  const [groups, groupDetails] = groupTables(result, deferralsOf(scenario));
  const [each, eachDetails] = listsStations(scenario, flags) ? figureTables('station', stations) : [];
  const radios = each && radioTable('station', flags.stations ? result.stations : stations);
  return screen(
    [
      paragraphs(`${cellText(scenario)}, ${scenario.mac.timing} timing.`, samplingText(scenario)),
      `Throughput: ${figure(result.throughputMbps)} Mb/s`,
      groups,
    ],
    result.notes,
    [
      ['agents', hasAgents && history && storyText(history)],
      ['stations', each],
      ...groupDetails,
      ['fairness', fairnessText(result)],
      ['time', timeText(result.timeShares)],
      ['time', radioTable('group', result.groups)],
      ['stations', sections(eachDetails, radios)],
      ['settings', networkTable(scenario)],
      ['settings', settingsTable(scenario)],
      ['settings', hasAgents && finalTable(stations, flags, history)],
    ],
    flags,
  );
}
