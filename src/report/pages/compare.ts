import type { Estimate } from '../../../models/statistics.js';
import type { CompareResult } from '../../operations/compare.js';
import { senders } from '../../wording/stations.js';
import { list, paragraph } from '../html/blocks.js';
import { table } from '../html/table.js';
import { dodged } from '../chart/dodge.js';
import { GUIDE, MODEL } from '../chart/looks.js';
import { CHANGE_PERCENT, rangeOf } from '../chart/ranges.js';
import { type Chart, type Point, pointAt, type Series } from '../chart/types.js';
import type { Content } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';
import { effortText, INTERVAL_NOTE, type PageContext, repeatSection, titleOf } from './common.js';
import { historySection } from './history.js';
import { networkOf, simulatedThroughputs } from './network.js';
import { QUEUE_KEYS, stationCharts } from './run.js';
import { intervalsNote } from './stations.js';

type Compared = 'throughputMbps' | 'collisionProbability' | 'accessDelayMs';

/** One figure of a group or the cell, from each source. */
interface Line {
  readonly name: string;
  readonly model?: number;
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
];

function linesOf({ model, slotted, standard, scenario }: CompareResult, key: Compared): Line[] {
  const [ofSlotted, ofStandard] = [slotted, standard].map(({ groups }) => senders(scenario, groups));
  const groups = senders(scenario, model.groups).map((group, i) => ({
    name: group.name,
    model: group[key],
    slotted: ofSlotted[i][key],
    standard: ofStandard[i][key],
  }));
  const cell = { name: 'Whole cell', model: model[key], slotted: slotted[key], standard: standard[key] };
  return groups.length > 1 ? [cell, ...groups] : groups;
}

function difference(x: number, model: number | undefined, simulated: Estimate | undefined): Point {
  if (model === undefined || model < NEGLIGIBLE || !simulated) return { x, y: NaN };
  return pointAt(x, { ...simulated, mean: simulated.mean - model }, 100 / model);
}

function chartOf(all: readonly Line[], key: Compared, label: string, name: string): Chart {
  const lines = all.slice(0, MOST_GROUPS + 1);
  const simulated = (pointOf: (x: number, line: Line, value?: Estimate) => Point): Series[] =>
    dodged([
      {
        label: 'Slotted simulation',
        draw: 'dots',
        look: 0,
        points: lines.map((line, x) => pointOf(x, line, line.slotted)),
      },
      {
        label: 'Standard simulation',
        draw: 'dots',
        look: 1,
        hollow: true,
        points: lines.map((line, x) => pointOf(x, line, line.standard)),
      },
    ]);
  const levels = lines.flatMap(({ model }, x) => [
    pointAt(x - 0.3, model),
    pointAt(x + 0.3, model),
    pointAt(x, NaN),
  ]);
  const values = simulated((x, _, value) => pointAt(x, value));
  const zero: Series = { draw: 'level', look: GUIDE, points: [{ x: 0, y: 0 }] };
  return {
    name,
    caption:
      `${label}: simulation over the model${intervalsNote(values[0].points)}.` +
      (lines.length < all.length ? ` The first ${MOST_GROUPS} groups are shown.` : ''),
    x: { label: 'Group', categories: lines.map((line) => line.name) },
    panels: [
      {
        y: { label, possible: rangeOf(key) },
        height: 170,
        series: [{ label: 'Model', draw: 'line', look: MODEL, points: levels }, ...values],
      },
      {
        y: { label: 'Difference from model (%)', possible: CHANGE_PERCENT },
        height: 100,
        series: [zero, ...simulated((x, { model }, value) => difference(x, model, value))],
      },
    ],
  };
}

function figuresTable(result: CompareResult): Content {
  const rows = FIGURES.flatMap(([key, title]) => linesOf(result, key).map((line) => ({ ...line, title })));
  return table(rows, [
    { title: 'Figure', text: true, cell: ({ title }) => title },
    { title: 'Group', text: true, cell: ({ name }) => name },
    { title: 'Model', cell: ({ model }) => model },
    { title: 'Slotted', cell: ({ slotted }) => slotted },
    { title: 'Standard', cell: ({ standard }) => standard },
  ]);
}

export function comparePage(result: CompareResult, context: PageContext): Report {
  const { explanation, notes, standard, scenario, tolerance } = result;
  const verdict =
    tolerance &&
    `Slotted simulation is ${tolerance.passed ? 'within' : 'outside'} the tolerance of ${tolerance.percent}%.`;
  const network = networkOf(scenario, simulatedThroughputs(standard, 'with standard timing'));
  return renderPage(titleOf('Model and simulation', result), [
    {
      content: [
        paragraph(`Each timing was simulated in ${effortText(result)}.`),
        network.head,
        list([...explanation, ...notes]),
        verdict && paragraph(verdict),
      ],
    },
    {
      heading: 'Side by side',
      charts: FIGURES.map(([key, title, name]) => chartOf(linesOf(result, key), key, title, name)),
      content: [figuresTable(result), INTERVAL_NOTE],
    },
    network.section,
    historySection(standard.history, scenario.stations, 'the first replication with standard timing'),
    { heading: 'Queues, with standard timing', charts: stationCharts(standard, QUEUE_KEYS) },
    repeatSection('compare', result, context),
  ]);
}
