import { coverageOf } from '../../../models/coverage.js';
import type { Scenario } from '../../../models/scenario.js';
import type { CellResult } from '../../../sim/results/types.js';
import { hiddenText, outOfRangeText } from '../../wording/coverage.js';
import { deferralSpan, deferralsOf, deferralText } from '../../wording/deferral.js';
import { networkRows } from '../../wording/stations.js';
import { mapsOf, type Throughputs } from '../chart/map/maps.js';
import { paragraph } from '../html/blocks.js';
import type { Content } from '../html/markup.js';
import type { TableColumn } from '../html/table.js';
import type { Section } from '../page.js';
import { longTable } from './common.js';

export const simulatedThroughputs = ({ stations }: CellResult, source: string): Throughputs => ({
  source,
  mbps: new Map(stations.map(({ name, throughputMbps }) => [name, throughputMbps.mean])),
});

interface Network {
  /** Paragraphs for the top of a page: on hidden stations and range, and on who defers to how many. */
  readonly head: Content;
  readonly deferral: Content;
  /** For a table of groups. */
  readonly columns: readonly TableColumn<{ readonly name: string }>[];
  /** The maps, and who sends to whom. */
  readonly section: Section;
}

export function networkOf(scenario: Scenario, throughputs: Throughputs): Network {
  const deferrals = deferralsOf(scenario);
  const deferral = deferrals && deferralText(deferrals);
  const columns: Network['columns'] = [
    { title: 'Senders that each defers to', cell: ({ name }) => deferralSpan(deferrals, name) },
  ];
  const coverage = coverageOf(scenario);
  const sentences = [hiddenText(coverage), outOfRangeText(coverage)].filter(Boolean);
  return {
    head: sentences.length > 0 && paragraph(sentences.join(' ')),
    deferral: deferral && paragraph(deferral),
    columns,
    section: {
      heading: 'Network',
      figures: mapsOf(coverage, throughputs, deferrals?.ofStation),
      content: longTable(networkRows(scenario, coverage), [
        { title: 'Group', text: true, cell: ({ name }) => name },
        { title: 'Stations', cell: ({ count }) => count },
        { title: 'Sends to', text: true, cell: ({ to }) => to },
        { title: 'SNR (dB)', cell: ({ snrDb }) => snrDb },
        ...columns,
        { title: 'Senders hidden from each', cell: ({ hidden }) => hidden },
      ]),
    },
  };
}
