import type { Scenario } from '../../../models/scenario.js';
import { NS_PER_S } from '../../../models/units.js';
import { figure, figureColumn, plural, textColumn } from '../../wording/numbers.js';
import { senders } from '../../wording/stations.js';
import { type Column, sections, table } from '../../wording/table.js';
import { cellText, headText, listsStations, notesText } from './common.js';
import { airtimeColumn } from './figures.js';
import { reachNotes } from '../../trace/format/describe.js';
import { asRecorded } from '../../trace/format/edition.js';
import { clock } from '../../trace/format/format.js';
import type { ReplayResult } from '../../trace/replay-types.js';
import type { ReplayFigures } from '../../trace/figures/tally.js';

type Row = Omit<ReplayFigures['groups'][number], 'count' | 'jainFairness'>;

const recordedScenario = ({ scenario, recordedBy }: ReplayResult): Scenario =>
  asRecorded({ scenario, productVersion: recordedBy });

const countColumn = <Item>(
  title: string,
  rows: readonly Item[],
  count: (row: Item) => number | null,
): Column => ({
  title,
  cells: rows.map((row) => String(count(row) ?? '-')),
});

function figureTable(title: string, rows: readonly Row[]): string {
  const ifAny = (name: string, key: 'withheldAcks' | 'internalCollisions'): Column | false =>
    rows.some((row) => row[key] > 0) && countColumn(name, rows, (row) => row[key]);
  return table([
    textColumn(
      title,
      rows.map(({ name }) => name),
    ),
    figureColumn(
      'throughput',
      'Mb/s',
      rows.map(({ throughputMbps }) => throughputMbps),
    ),
    airtimeColumn(rows.map(({ airtimeShare }) => airtimeShare)),
    countColumn('attempts', rows, ({ attempts }) => attempts),
    countColumn('successes', rows, ({ successes }) => successes),
    countColumn('collisions', rows, ({ collisions }) => collisions),
    countColumn('errors', rows, ({ channelErrors }) => channelErrors),
    countColumn('drops', rows, ({ drops }) => drops),
    ifAny('withheld ACKs', 'withheldAcks'),
    ifAny('internal collisions', 'internalCollisions'),
    rows.some(({ mpdusPerFrame }) => mpdusPerFrame) &&
      figureColumn(
        'MPDUs',
        'a frame',
        rows.map(({ mpdusPerFrame }) => mpdusPerFrame),
      ),
    figureColumn(
      'access delay',
      'mean, ms',
      rows.map(({ accessDelayMs }) => accessDelayMs),
    ),
  ]);
}

export function figuresView(result: ReplayResult, flags: { readonly stations?: boolean }): string {
  const { scenario, task, fromS, toS, measured, complete } = result;
  const remarks = [!measured && ', before measuring began', !complete && ', where the trace is cut short'];
  return sections(
    headText(
      recordedScenario(result),
      `${cellText(scenario)}, ${scenario.mac.timing} timing.`,
      `The first replication of a ${task}, seed ${scenario.seed}, from ${fromS} s to ${toS} s${remarks.filter(Boolean).join('')}.`,
    ),
    `Throughput: ${figure(result.throughputMbps)} Mb/s`,
    figureTable('group', senders(scenario, result.groups)),
    (result.categories?.length ?? 0) > 1 && figureTable('category', result.categories ?? []),
    listsStations(scenario, flags) && figureTable('station', senders(scenario, result.stations)),
  );
}

export function stateView({ timeS, stations }: NonNullable<ReplayResult['state']>): string {
  const text = table([
    textColumn(
      'station',
      stations.map(({ name }) => name),
    ),
    countColumn('counter', stations, ({ counter }) => counter),
    countColumn('stage', stations, ({ stage }) => stage),
    countColumn('window', stations, ({ window }) => window),
    countColumn('attempt', stations, ({ attempt }) => attempt),
    stations.some(({ queued }) => queued !== null) && countColumn('queued', stations, ({ queued }) => queued),
    textColumn(
      'waits for',
      stations.map((station) => station.text),
    ),
  ]);
  return `At ${clock(Math.round(timeS * NS_PER_S))} s:\n${text}`;
}

/** The head of the figures has already said who is hidden, or out of range. */
export function notesView(result: ReplayResult, hasHead: boolean): string {
  const said = hasHead ? reachNotes(recordedScenario(result)) : [];
  return notesText(result.notes.filter((note) => !said.includes(note)));
}

export function verdictsView({ check, rerun, eventCount }: ReplayResult): string {
  const events = plural(eventCount, 'event');
  return [
    check?.passed && `Check passed: no rule is broken in ${events}.`,
    rerun?.passed && `Rerun passed: the scenario gives the same ${events}.`,
  ]
    .filter(Boolean)
    .join('\n');
}
