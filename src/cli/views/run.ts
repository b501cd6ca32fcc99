import type { StationResult } from '../../../sim/results/types.js';
import type { RunResult } from '../../operations/types.js';
import { figure, numberColumn, textColumn } from '../../wording/numbers.js';
import { endedAlike, senders } from '../../wording/stations.js';
import { sections, table } from '../../wording/table.js';
import {
  cellText,
  figureTables,
  groupRows,
  headText,
  listsStations,
  samplingText,
  timeText,
  type ViewFlags,
} from './common.js';
import { storyText } from './story.js';

const MOST_FINAL_ROWS = 12;

/** Stations' final settings: those of one group that ended alike share a row, unless all are asked for. */
function finalTable(stations: readonly StationResult[], flags: ViewFlags): string {
  const all = flags.stations ? stations : endedAlike(stations);
  const rows = flags.stations ? all : all.slice(0, MOST_FINAL_ROWS);
  const finals = rows.map(({ final }) => final);
  const names = rows.map(({ name }) => name);
  const text = table([
    textColumn('station', names),
    numberColumn(
      'window',
      '',
      finals.map(({ window }) => window),
    ),
    numberColumn(
      'rate',
      'Mb/s',
      finals.map(({ rateMbps }) => rateMbps),
    ),
    numberColumn(
      'frame',
      'µs',
      finals.map(({ airtimeUs }) => airtimeUs),
    ),
  ]);
  const more = all.length > rows.length ? '\n... --stations lists them all.' : '';
  return `At the end of the first replication:\n${text}${more}`;
}

export function runView(result: RunResult, flags: ViewFlags): string {
  const { scenario, history } = result;
  const stations = senders(scenario, result.stations);
  const hasAgents = scenario.stations.some(({ agents }) => agents.length > 0);
  return sections(
    headText(scenario, `${cellText(scenario)}, ${scenario.mac.timing} timing.`, samplingText(scenario)),
    `Throughput: ${figure(result.throughputMbps)} Mb/s`,
    figureTables('group', groupRows(result)),
    listsStations(scenario, flags) && figureTables('station', stations),
    timeText(result.timeShares),
    hasAgents && history && storyText(history),
    hasAgents && finalTable(stations, flags),
  );
}
