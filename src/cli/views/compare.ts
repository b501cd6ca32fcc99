import type { CompareResult, Gap } from '../../operations/compare.js';
import { figure, figureColumn, percentColumn, textColumn } from '../../wording/numbers.js';
import { senders } from '../../wording/stations.js';
import { sections, table, wrap } from '../../wording/table.js';
import {
  cellText,
  headText,
  snrColumn,
  listsStations,
  notesText,
  type Row,
  samplingText,
  type ViewFlags,
} from './common.js';

const SOURCES = ['model', 'slotted', 'standard'] as const;

function gapText({ percent, ci95Percent }: Gap): string {
  return figure({ mean: percent, ci95: ci95Percent ?? null }, 2).replace(/^(?!-)/, '+');
}

function cellTable(result: CompareResult): string {
  const { gaps } = result;
  const cells = SOURCES.map((source) => result[source]);
  return table([
    textColumn('', ['Markov model', 'slotted simulation', 'standard simulation']),
    figureColumn(
      'throughput',
      'Mb/s',
      cells.map(({ throughputMbps }) => throughputMbps),
    ),
    gaps && { title: 'against model', unit: '%', cells: ['', gapText(gaps.decoupling), gapText(gaps.total)] },
    percentColumn(
      'collided',
      cells.map(({ collisionProbability }) => collisionProbability),
    ),
    figureColumn(
      'τ',
      'per slot',
      cells.map(({ tau }) => tau),
    ),
    figureColumn(
      'access delay',
      'mean, ms',
      cells.map(({ accessDelayMs }) => accessDelayMs),
    ),
  ]);
}

function throughputTable(result: CompareResult, title: string, key: 'groups' | 'stations'): string {
  const rowsOf = (source: (typeof SOURCES)[number]): readonly Row[] =>
    senders<Row>(result.scenario, result[source][key]);
  return table([
    textColumn(
      title,
      rowsOf('model').map(({ name }) => name),
    ),
    snrColumn(rowsOf('model')),
    ...SOURCES.map((source) =>
      figureColumn(
        source,
        'Mb/s',
        rowsOf(source).map(({ throughputMbps }) => throughputMbps),
      ),
    ),
  ]);
}

export function compareView(result: CompareResult, flags: ViewFlags): string {
  const { scenario, tolerance } = result;
  return sections(
    headText(scenario, `${cellText(scenario)}.`, samplingText(scenario)),
    cellTable(result),
    senders(scenario, scenario.stations).length > 1 && throughputTable(result, 'group', 'groups'),
    listsStations(scenario, flags) && throughputTable(result, 'station', 'stations'),
    wrap(result.explanation.join(' ')),
    notesText(result.notes),
    tolerance &&
      `Tolerance of ${tolerance.percent}%, slotted against model: ${tolerance.passed ? 'passed' : 'FAILED'}.`,
  );
}
