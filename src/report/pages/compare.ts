import type { Estimate } from '../../../models/statistics.js';
import { inParagraphs } from '../../operations/compare-explanation.js';
import type { CompareResult } from '../../operations/compare.js';
import { ALL_GROUPS, pooledCategories } from '../../wording/cell.js';
import { saturationText } from '../../wording/saturation.js';
import { senders } from '../../wording/stations.js';
import { list, paragraph, withIntervalNote } from '../html/blocks.js';
import { table } from '../html/table.js';
import { dodged } from '../chart/dodge.js';
import { GUIDE, MODEL } from '../chart/looks.js';
import { CHANGE_PERCENT, rangeOf } from '../chart/ranges.js';
import { type Chart, type Point, pointAt, type Series } from '../chart/types.js';
import type { Content } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';
import { effortText, type PageContext, repeatSection, titleOf } from './common.js';
import { historySection } from './history.js';
import { networkOf, simulatedThroughputs } from './network.js';
import { QUEUE_KEYS, stationCharts } from './run.js';
import { settingsSection } from './settings.js';

type Compared =
  | 'throughputMbps'
  | 'collisionProbability'
  | 'accessDelayMs'
  | 'delayMs'
  | 'queueLossProbability'
  | 'mpdusPerFrame';

/** One figure of a group or the cell, from each source. */
interface Line {
  readonly name: string;
  readonly model?: number;
  readonly refined?: number;
  readonly slotted?: Estimate;
  readonly standard?: Estimate;
}

const MOST_GROUPS = 12;
/** Below this, a figure of the model is zero but for rounding, and no difference from it is drawn. */
const NEGLIGIBLE = 1e-9;

const FIGURES: readonly (readonly [Compared, title: string, name: string])[] = [
  ['throughputMbps', 'Throughput (Mb/s)', 'throughput'],
  ['collisionProbability', 'Collision probability', 'collisions'],
  ['accessDelayMs', 'Mean access delay (ms)', 'access-delay'],
  ['delayMs', 'Mean delay from arrival (ms)', 'delay-from-arrival'],
  ['queueLossProbability', 'Queue loss probability', 'lost-at-queue'],
  ['mpdusPerFrame', 'MPDUs in a frame', 'mpdus'],
];

const TIMINGS = [
  ['slotted', 'Slotted simulation'],
  ['standard', 'Standard simulation'],
] as const;

type Figures<Value> = Partial<Record<Compared, Value>>;

/** A simulation may be in one timing alone. */
export type Sources = Pick<CompareResult, 'scenario' | 'model' | 'refined'> &
  Partial<Pick<CompareResult, 'slotted' | 'standard'>>;

/** The cell and its groups that send, but for those that no source has the figure of. */
function linesOf({ model, refined, slotted, standard, scenario }: Sources, key: Compared): Line[] {
  const lineOf = (name: string, group?: number): Line => {
    const of = <Value>(
      cell?: Figures<Value> & { readonly groups: readonly Figures<Value>[] },
    ): Value | undefined => (group === undefined ? cell : cell?.groups[group])?.[key];
    return { name, model: of(model), refined: of(refined), slotted: of(slotted), standard: of(standard) };
  };
  const groups = senders(
    scenario,
    model.groups.map(({ name }, group) => lineOf(name, group)),
  ).filter((line) => (line.model ?? line.refined ?? line.slotted ?? line.standard) !== undefined);
  return groups.length > 1 ? [lineOf(ALL_GROUPS), ...groups] : groups;
}

function difference(x: number, model: number | undefined, simulated: Estimate | undefined): Point {
  if (model === undefined || model < NEGLIGIBLE || !simulated) return { x, y: NaN };
  return pointAt(x, { ...simulated, mean: simulated.mean - model }, 100 / model);
}

function chartOf(all: readonly Line[], key: Compared, label: string, name: string): Chart {
  const lines = all.slice(0, MOST_GROUPS + 1);
  const timings = TIMINGS.filter(([timing]) => lines.some((line) => line[timing]));
  const simulated = (pointOf: (x: number, line: Line, value?: Estimate) => Point): Series[] =>
    dodged(
      timings.map(([timing, label], look) => ({
        label,
        draw: 'dots',
        look,
        hollow: look > 0,
        points: lines.map((line, x) => pointOf(x, line, line[timing])),
      })),
    );
  const levels = (label: string, stroke: number, yOf: (line: Line) => number | undefined): Series => ({
    label,
    draw: 'line',
    look: MODEL,
    stroke,
    points: lines.flatMap((line, x) => [
      pointAt(x - 0.3, yOf(line)),
      pointAt(x + 0.3, yOf(line)),
      pointAt(x, NaN),
    ]),
  });
  const values = simulated((x, _, value) => pointAt(x, value));
  // The Markov model has no queues, so their figures are set against the refined one.
  const base = lines.some(({ model }) => model !== undefined) ? 'model' : 'refined';
  const [markov, refined] = ['Markov model', 'Refined model'];
  const zero: Series = { draw: 'level', look: GUIDE, points: [{ x: 0, y: 0 }] };
  const refinedGaps = levels(
    refined,
    1,
    (line) => difference(0, line.model, { mean: line.refined ?? NaN, ci95: null }).y,
  );
  return {
    name,
    caption:
      `${label}: simulation over ${base === 'model' ? 'both models' : 'the refined model'}.` +
      (lines.length < all.length ? ` The first ${MOST_GROUPS} groups are shown.` : ''),
    x: { label: 'Group', categories: lines.map((line) => line.name) },
    panels: [
      {
        y: { label, possible: rangeOf(key) },
        height: 170,
        series: [
          ...(base === 'model' ? [levels(markov, 0, (line) => line.model)] : []),
          levels(refined, 1, (line) => line.refined),
          ...values,
        ],
      },
      {
        y: { label: `From ${base === 'model' ? 'Markov' : 'refined'} model (%)`, possible: CHANGE_PERCENT },
        height: 100,
        series: [
          zero,
          ...(base === 'model' ? [refinedGaps] : []),
          ...simulated((x, line, value) => difference(x, line[base], value)),
        ],
      },
    ],
  };
}

export function comparisonCharts(result: Sources): Chart[] {
  return FIGURES.flatMap(([key, title, name]) => {
    const lines = linesOf(result, key);
    const hardlyLoses = lines.every(({ refined = 0, standard }) => refined < NEGLIGIBLE && !standard?.mean);
    return lines.length === 0 || (key === 'queueLossProbability' && hardlyLoses)
      ? []
      : chartOf(lines, key, title, name);
  });
}

/** The throughput of each access category. */
function categoryLines({ scenario, model, refined, slotted, standard }: CompareResult): Line[] {
  return pooledCategories(scenario, model.categories).map(({ name, throughputMbps }, index) => ({
    name: `All ${name}`,
    model: throughputMbps,
    refined: refined.categories?.[index].throughputMbps,
    slotted: slotted.categories?.[index].throughputMbps,
    standard: standard.categories?.[index].throughputMbps,
  }));
}

function figuresTable(result: CompareResult): Content {
  const rows = FIGURES.flatMap(([key, title]) =>
    [...linesOf(result, key), ...(key === 'throughputMbps' ? categoryLines(result) : [])].map((line) => ({
      ...line,
      title,
    })),
  );
  return table(rows, [
    { title: 'Figure', text: true, cell: ({ title }) => title },
    { title: 'Group', text: true, cell: ({ name }) => name },
    { title: 'Markov model', cell: ({ model }) => model },
    { title: 'Refined model', cell: ({ refined }) => refined },
    { title: 'Slotted', cell: ({ slotted }) => slotted },
    { title: 'Standard', cell: ({ standard }) => standard },
  ]);
}

export function comparePage(result: CompareResult, context: PageContext): Report {
  const { explanation, notes, standard, scenario, tolerance } = result;
  const verdict =
    tolerance &&
    `Slotted simulation is ${tolerance.passed ? 'within' : 'outside'} the tolerance of ${tolerance.percent}%.`;
  const saturation = saturationText(result.refined);
  const network = networkOf(scenario, simulatedThroughputs(standard, 'with standard timing'));
  return renderPage(titleOf('Model and simulation', result), [
    {
      content: [
        inParagraphs(explanation).map((text) => paragraph(text)),
        saturation && paragraph(saturation),
        paragraph(`Each timing was simulated in ${effortText(result)}.`),
        network.deferral,
        network.head,
        list(notes),
        verdict && paragraph(verdict),
      ],
    },
    {
      heading: 'Side by side',
      charts: comparisonCharts(result),
      content: withIntervalNote(figuresTable(result)),
    },
    settingsSection(scenario),
    network.section,
    historySection(standard.history, scenario.stations, 'the first replication with standard timing'),
    { heading: 'Queues, with standard timing', charts: stationCharts(standard, QUEUE_KEYS) },
    repeatSection('compare', result, context),
  ]);
}
