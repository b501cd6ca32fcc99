import { coverageOf } from '../../../models/coverage.js';
import type { Scenario } from '../../../models/scenario.js';
import type { CellResult } from '../../../sim/results/types.js';
import { hiddenText, outOfRangeText } from '../../wording/coverage.js';
import { networkRows } from '../../wording/stations.js';
import { mapsOf, type Throughputs } from '../chart/map/maps.js';
import { paragraph } from '../html/blocks.js';
import type { Content } from '../html/markup.js';
import type { Section } from '../page.js';
import { longTable } from './common.js';

export const simulatedThroughputs = ({ stations }: CellResult, source: string): Throughputs => ({
  source,
  mbps: new Map(stations.map(({ name, throughputMbps }) => [name, throughputMbps.mean])),
});

/** What the head of a page says of hidden stations and of range, and the section with the maps. */
export function networkOf(scenario: Scenario, throughputs: Throughputs): { head: Content; section: Section } {
  const coverage = coverageOf(scenario);
  const sentences = [hiddenText(coverage), outOfRangeText(coverage)].filter(Boolean);
  return {
    head: sentences.length > 0 && paragraph(sentences.join(' ')),
    section: {
      heading: 'Network',
      figures: mapsOf(coverage, throughputs),
      content: longTable(networkRows(scenario, coverage), [
        { title: 'Group', text: true, cell: ({ name }) => name },
        { title: 'Stations', cell: ({ count }) => count },
        { title: 'Sends to', text: true, cell: ({ to }) => to },
        { title: 'SNR (dB)', cell: ({ snrDb }) => snrDb },
        { title: 'Senders hidden from each', cell: ({ hidden }) => hidden },
      ]),
    },
  };
}
