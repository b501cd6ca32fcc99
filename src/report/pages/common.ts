import { phyText, stationsText } from '../../wording/cell.js';
import { counted } from '../../wording/numbers.js';
import type { Provenance } from '../../operations/types.js';
import { howToRepeat, list, note } from '../html/blocks.js';
import { table, type TableColumn } from '../html/table.js';
import type { Content } from '../html/markup.js';
import type { Section } from '../page.js';

/** What a page needs beside its result. */
export interface PageContext {
  /** The names of the plug-in files, without their folders. */
  readonly plugins: readonly string[];
}

export const notesBlock = (notes: readonly string[]): Content => list(notes.map((text) => `Note: ${text}`));

export const titleOf = (what: string, { scenario }: Provenance): string =>
  `${what}: ${stationsText(scenario, counted)} on ${phyText(scenario, (base) => `a variant of ${base}`)}`;

export const effortText = ({ scenario: { replications, durationS, warmupS, seed } }: Provenance): string =>
  `${counted(replications, 'replication')} of ${durationS} s after a warm-up of ${warmupS} s, from seed ${seed}`;

export function repeatSection(
  command: string,
  { version, scenario }: Provenance,
  { plugins }: PageContext,
): Section {
  return {
    heading: 'To repeat it',
    content: [
      howToRepeat(
        version,
        'scenario.json',
        scenario,
        `dcfsim ${command} scenario.json${' --plugin FILE'.repeat(plugins.length)}`,
      ),
      plugins.length > 0 && note(`Plug-ins: ${plugins.join(', ')}`),
    ],
  };
}

const MOST_ROWS = 500;

/** A table of the first items, with a note if there are more. */
export function longTable<Item>(
  items: readonly Item[],
  columns: readonly TableColumn<Item>[],
  classOf?: (item: Item) => string | undefined,
): Content {
  return [
    table(items.slice(0, MOST_ROWS), columns, classOf),
    items.length > MOST_ROWS &&
      note(`The table shows the first ${MOST_ROWS} of ${counted(items.length, 'row')}. --json has them all.`),
  ];
}
