import { coverageOf } from '../../../models/coverage.js';
import { gapText, inParagraphs } from '../../operations/compare-explanation.js';
import type { CompareResult, Gap } from '../../operations/compare.js';
import { pooledCategories } from '../../wording/cell.js';
import { type Figure, figureColumn, percentColumn, textColumn } from '../../wording/numbers.js';
import { saturationText } from '../../wording/saturation.js';
import { senders } from '../../wording/stations.js';
import { type Column, paragraphs, sections, table, wrap } from '../../wording/table.js';
import {
  cellText,
  coverageText,
  listsStations,
  networkTable,
  samplingText,
  snrColumn,
  type ViewFlags,
} from './common.js';
import type { Row } from './figures.js';
import { screen } from './screen.js';
import { settingsTable } from './settings.js';

const SOURCES = ['model', 'refined', 'slotted', 'standard'] as const;

type Compared =
  | 'throughputMbps'
  | 'collisionProbability'
  | 'tau'
  | 'accessDelayMs'
  | 'delayMs'
  | 'queueLossProbability'
  | 'mpdusPerFrame';

function cellTables(result: CompareResult): [throughput: string, contention: string, queues: string | false] {
  const { gaps, refinedGap, refined } = result;
  const cells: Partial<Record<Compared, Figure>>[] = SOURCES.map((source) => result[source]);
  const of = (key: Compared): Figure[] => cells.map((cell) => cell[key]);
  const names = textColumn('', [
    'Markov model',
    'refined model',
    'slotted simulation',
    'standard simulation',
  ]);
  const against = (model: string, ...each: (Gap | undefined)[]): Column => ({
    title: `against ${model}`,
    unit: '%',
    cells: ['', '', ...each.map((gap) => (gap ? gapText(gap) : ''))],
  });
  return [
    table([
      names,
      figureColumn('throughput', 'Mb/s', of('throughputMbps')),
      gaps && against('Markov', gaps.decoupling, gaps.total),
      refinedGap && against('refined', undefined, refinedGap),
    ]),
    table([
      names,
      percentColumn('collided', of('collisionProbability')),
      figureColumn('τ', 'per slot', of('tau')),
      figureColumn('access delay', 'mean, ms', of('accessDelayMs')),
      refined.mpdusPerFrame !== undefined && figureColumn('MPDUs', 'per frame', of('mpdusPerFrame'), 1),
    ]),
    refined.queueLossProbability !== undefined &&
      table([
        names,
        figureColumn('arrival to ACK', 'mean, ms', of('delayMs')),
        percentColumn('queue loss', of('queueLossProbability')),
      ]),
  ];
}

function throughputTable(
  result: CompareResult,
  title: string,
  key: 'groups' | 'categories' | 'stations',
): string {
  const rowsOf = (source: (typeof SOURCES)[number]): readonly Row[] =>
    key === 'categories' ? (result[source][key] ?? []) : senders<Row>(result.scenario, result[source][key]);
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
  const coverage = coverageOf(scenario);
  const [verdict, ...causes] = inParagraphs(result.explanation).map((text) => wrap(text));
  const [throughput, contention, queues] = cellTables(result);
  return screen(
    [
      coverageText(coverage, `${cellText(scenario)}.`, samplingText(scenario)),
      verdict,
      throughput,
      tolerance &&
        `Tolerance of ${tolerance.percent}%, slotted against model: ${tolerance.passed ? 'passed' : 'FAILED'}.`,
    ],
    result.notes,
    [
      ["the gap's causes", sections(...causes)],
      [
        'groups',
        senders(scenario, scenario.stations).length > 1 && throughputTable(result, 'group', 'groups'),
      ],
      ['queues', sections(queues, paragraphs(saturationText(result.refined)))],
      ['collisions', contention],
      [
        'categories',
        pooledCategories(scenario, result.model.categories).length > 0 &&
          throughputTable(result, 'category', 'categories'),
      ],
      ['stations', listsStations(scenario, flags) && throughputTable(result, 'station', 'stations')],
      ['settings', networkTable(scenario, coverage)],
      ['settings', settingsTable(scenario)],
    ],
    flags,
  );
}
