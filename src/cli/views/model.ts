import type { ModelResult } from '../../operations/model.js';
import { figure } from '../../wording/numbers.js';
import { senders } from '../../wording/stations.js';
import { sections } from '../../wording/table.js';
import {
  cellText,
  figureTables,
  groupRows,
  headText,
  listsModelStations,
  notesText,
  timeText,
  type ViewFlags,
} from './common.js';

export function modelView(result: ModelResult, flags: ViewFlags): string {
  return sections(
    headText(result.scenario, `${cellText(result.scenario)}, by the Markov model.`),
    `Throughput: ${figure(result.throughputMbps)} Mb/s`,
    figureTables('group', groupRows(result)),
    listsModelStations(result.scenario, flags) &&
      figureTables('station', senders(result.scenario, result.stations)),
    timeText(result.timeShares),
    notesText(result.notes),
  );
}
