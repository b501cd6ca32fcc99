import type { Figures } from '../../../sim/results/types.js';
import type { RunResult } from '../../operations/types.js';
import { counted } from '../../wording/numbers.js';
import { folded, note } from '../html/blocks.js';
import type { TableColumn } from '../html/table.js';
import type { Section } from '../page.js';
import { longTable } from './common.js';
import { stationChart } from './stations.js';

/** How each radio spent its time, and what it received. Stations that only receive are here too. */
export function radioSection({ scenario, groups, stations, lostAcks, receivedMbps }: RunResult): Section {
  const addressed = new Set(scenario.stations.map(({ to }) => to));
  const columns = (title: string): TableColumn<Figures & { readonly name: string }>[] => [
    { title, text: true, cell: ({ name }) => name },
    { title: 'Share of time sending', cell: (row) => row.sendingShare },
    { title: 'Share of time receiving', cell: (row) => row.receivingShare },
    { title: 'Share of time idle', cell: (row) => row.idleShare },
    { title: 'Received (Mb/s)', cell: (row) => row.receivedMbps },
    { title: 'Lost ACKs, in all', cell: (row) => (lostAcks > 0 ? row.lostAcks : undefined) },
  ];
  return {
    heading: 'Radios',
    charts: receivedMbps?.mean
      ? [
          stationChart(stations, 'received', { label: 'Received payload (Mb/s)' }, (row) =>
            addressed.has(row.group) ? row.receivedMbps : undefined,
          ),
        ]
      : [],
    content: [
      longTable(groups, columns('Group')),
      note(
        "A radio receives while it senses another's frame, whoever that is for. A group's shares are means over its stations.",
      ),
      stations.length > groups.length &&
        folded(
          `The radios of ${counted(stations.length, 'station')}, one by one`,
          longTable(stations, columns('Station')),
        ),
    ],
  };
}
