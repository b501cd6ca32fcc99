import { type Coverage, coverageOf } from '../../../models/coverage.js';
import type { Scenario } from '../../../models/scenario.js';
import { figureColumn, numberColumn, plural, textColumn } from '../../wording/numbers.js';
import { phyText, stationsText } from '../../wording/cell.js';
import { hiddenText, outOfRangeText } from '../../wording/coverage.js';
import { hasFewStations, networkRows } from '../../wording/stations.js';
import { type Column, paragraphs, sections, table, wrap } from '../../wording/table.js';

export interface ViewFlags {
  readonly stations?: boolean;
  readonly details?: boolean;
}

export const listsStations = (scenario: Scenario, flags: ViewFlags): boolean =>
  flags.stations ?? hasFewStations(scenario);

/** To the model, the stations of a group are alike unless they draw their SNRs, or have positions. */
export const listsModelStations = (scenario: Scenario, flags: ViewFlags): boolean =>
  flags.stations ??
  (scenario.stations.some(({ snrDb, at }) => typeof snrDb === 'object' || at) &&
    listsStations(scenario, flags));

export function cellText(scenario: Scenario): string {
  const { mac } = scenario;
  return [
    `${stationsText(scenario)} on ${phyText(scenario, (base) => `custom ${base}`)}`,
    mac.rtsCts && 'RTS/CTS',
    mac.eifs && 'EIFS',
    mac.maxAttempts === 'unlimited' ? 'unlimited attempts' : `at most ${plural(mac.maxAttempts, 'attempt')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** These paragraphs, and who is hidden or out of range. */
export const coverageText = (coverage: Coverage, ...texts: readonly string[]): string =>
  paragraphs(...texts, hiddenText(coverage), outOfRangeText(coverage));

/** As `coverageText`, followed by who sends to whom. */
export function headText(scenario: Scenario, ...texts: readonly string[]): string {
  const coverage = coverageOf(scenario);
  return sections(coverageText(coverage, ...texts), networkTable(scenario, coverage));
}

/** Who sends to whom. A plain cell has no such table. */
export function networkTable(scenario: Scenario, coverage: Coverage = coverageOf(scenario)): string | false {
  const rows = networkRows(scenario, coverage);
  const spans = (title: string, unit: string, key: 'snrDb' | 'hidden'): Column | false =>
    rows.some((row) => row[key]) && { title, unit, cells: rows.map((row) => row[key] ?? '-') };
  return (
    rows.length > 0 &&
    table([
      textColumn(
        'group',
        rows.map(({ name }) => name),
      ),
      numberColumn(
        'stations',
        '',
        rows.map(({ count }) => count),
      ),
      textColumn(
        'sends to',
        rows.map(({ to }) => to),
      ),
      spans('SNR', 'dB', 'snrDb'),
      spans('hidden from', 'senders', 'hidden'),
    ])
  );
}

export const snrColumn = (rows: readonly { readonly snrDb?: number }[]): Column | false =>
  rows.some(({ snrDb }) => snrDb !== undefined) &&
  figureColumn(
    'SNR',
    'dB',
    rows.map(({ snrDb }) => snrDb),
    1,
  );

export function samplingText({ replications, durationS, warmupS, seed }: Scenario): string {
  const intervals = replications > 1 ? '± is a 95% interval' : 'intervals need two';
  return `${plural(replications, 'replication')} of ${durationS} s after ${warmupS} s of warm-up, seed ${seed}; ${intervals}.`;
}

export const notesText = (notes: readonly string[]): string =>
  notes.map((note) => wrap(`Note: ${note}`, '  ')).join('\n');
