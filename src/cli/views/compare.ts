import type { CompareResult, Gap } from '../../operations/compare.js';
import { figureColumn, percentColumn, textColumn } from '../../wording/numbers.js';
import { sections, table, wrap } from '../../wording/table.js';
import { cellText, listsStations, notesText, type Row, samplingText, type ViewFlags } from './common.js';

const SOURCES = ['model', 'slotted', 'standard'] as const;

function gapText({ percent, ci95Percent }: Gap): string {
  const interval = ci95Percent === undefined ? '' : ` ± ${ci95Percent.toFixed(2)}`;
  return `${percent < 0 ? '' : '+'}${percent.toFixed(2)}${interval}`;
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
      cells.map(({ tau }) => (typeof tau === 'number' ? tau : tau.mean)),
    ),
    figureColumn(
      'access delay',
      'ms',
      cells.map(({ accessDelayMs }) => accessDelayMs),
    ),
  ]);
}

function throughputTable(result: CompareResult, title: string, key: 'groups' | 'stations'): string {
  const rowsOf = (source: (typeof SOURCES)[number]): readonly Row[] => result[source][key];
  return table([
    textColumn(
      title,
      rowsOf('model').map(({ name }) => name),
    ),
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
    `${cellText(scenario)}.\n${samplingText(scenario)}`,
    cellTable(result),
    scenario.stations.length > 1 && throughputTable(result, 'group', 'groups'),
    listsStations(scenario, flags) && throughputTable(result, 'station', 'stations'),
    wrap(result.explanation.join(' ')),
    notesText(result.notes),
    tolerance &&
      `Tolerance of ${tolerance.percent}%, slotted against model: ${tolerance.passed ? 'passed' : 'FAILED'}.`,
  );
}
