import { coverageOf } from '../../../models/coverage.js';
import type { RefinedResult } from '../../operations/model-refined.js';
import type { ModelResult } from '../../operations/model.js';
import { figure, percent } from '../../wording/numbers.js';
import { saturationText } from '../../wording/saturation.js';
import { senders } from '../../wording/stations.js';
import { paragraphs } from '../../wording/table.js';
import { cellText, coverageText, listsModelStations, networkTable, type ViewFlags } from './common.js';
import { figureTables, groupTables, timeText } from './figures.js';
import { screen } from './screen.js';
import { settingsTable } from './settings.js';

function queueText({ delayMs, queueLossProbability }: RefinedResult): string | undefined {
  if (queueLossProbability === undefined) return undefined;
  const delay = delayMs === undefined ? '' : `Mean delay from arrival to ACK: ${figure(delayMs)} ms\n`;
  return `${delay}Queue loss: ${percent(queueLossProbability)}`;
}

export function modelView(result: ModelResult | RefinedResult, flags: ViewFlags): string {
  const refined = 'converged' in result ? result : undefined;
  const { scenario } = result;
  const coverage = coverageOf(scenario);
  const [groups, groupDetails] = groupTables(result);
  const [each, eachDetails] = listsModelStations(scenario, flags)
    ? figureTables('station', senders(scenario, result.stations))
    : [];
  return screen(
    [
      coverageText(coverage, `${cellText(scenario)}, by the ${refined ? 'refined' : 'Markov'} model.`),
      [
        `Throughput: ${figure(result.throughputMbps)} Mb/s`,
        refined && queueText(refined),
        refined && paragraphs(saturationText(refined)),
      ]
        .filter(Boolean)
        .join('\n'),
      groups,
    ],
    result.notes,
    [
      ['stations', each],
      ...groupDetails,
      ['time', timeText(result.timeShares)],
      ['stations', eachDetails],
      ['settings', networkTable(scenario, coverage)],
      ['settings', settingsTable(scenario)],
    ],
    flags,
  );
}
