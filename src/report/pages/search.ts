import { sum } from '../../../models/statistics.js';
import { counted, percent, yesOrNo } from '../../wording/numbers.js';
import { afterText, hasFound, outcomeText, searchTitle } from '../../wording/searches.js';
import type { SearchOutcome, SearchResult, SearchStep } from '../../operations/types.js';
import { numberText, paragraph, withIntervalNote } from '../html/blocks.js';
import { GUIDE, MODEL } from '../chart/looks.js';
import type { Throughputs } from '../chart/map/maps.js';
import { FROM_ONE } from '../chart/ranges.js';
import { type Chart, type Point, pointAt, type Series } from '../chart/types.js';
import { type Content, html } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';
import { longTable, notesBlock, type PageContext, repeatSection, titleOf } from './common.js';
import { historySection } from './history.js';
import { networkOf } from './network.js';

/** What a figure calls the window at which a search ended. */
function endLabel(search: SearchOutcome): string {
  if (search.reachedLimit) return 'Out of time at';
  return search.agreed ? 'Found' : 'No agreement, most at';
}

/** `robust` decides on all the ACKs that a station hears, and `printed` on the station's own. */
export function stepsChart({ searches: [search], model, variant }: SearchResult): Chart {
  const steps = search.steps.toSorted((a, b) => a.window - b.window);
  const ofCell = variant === 'robust';
  const measured = (step: SearchStep): Point =>
    pointAt(step.window, ofCell ? step.cellThroughputMbps : step.throughputMbps);
  const fitted = steps.flatMap(({ window, fittedMbps }) =>
    fittedMbps === undefined ? [] : pointAt(window, fittedMbps),
  );
  const series: Series[] = [
    { label: 'Record', draw: 'dots', look: 0, points: steps.filter(({ record }) => record).map(measured) },
    {
      label: 'No record',
      draw: 'dots',
      look: 1,
      hollow: true,
      points: steps.filter(({ record }) => !record).map(measured),
    },
    { label: 'Fit', draw: 'line', look: MODEL, points: fitted },
    {
      label: `${endLabel(search)} W = ${search.window}`,
      draw: 'upright',
      look: 2,
      points: [pointAt(search.window, undefined)],
    },
    {
      label: `Model's W* = ${model.window}`,
      draw: 'upright',
      look: GUIDE,
      points: [pointAt(model.window, undefined)],
    },
  ];
  return {
    name: 'steps',
    caption: `The windows that the first search tried, as ${search.measuredBy} measured them. The search never sees the model's W*.`,
    x: { label: 'Window W', log: 'wide' },
    panels: [
      {
        y: { label: `${ofCell ? 'Throughput of all heard' : 'Own throughput'} (Mb/s)` },
        series: series.filter(({ points }) => points.length > 0),
      },
    ],
  };
}

function endsChart({ searches, model }: SearchResult): Chart {
  const dots = (yOf: (search: SearchOutcome) => number): Series[] =>
    [true, false]
      .map((found): Series => ({
        label: found ? 'Found' : 'Out of time, or no agreement',
        draw: 'dots',
        look: Number(!found),
        hollow: !found,
        points: searches.flatMap((search, i) =>
          hasFound(search) === found ? pointAt(i + 1, yOf(search)) : [],
        ),
      }))
      .filter(({ points }) => points.length > 0);
  const series: Series[] = [
    ...dots(({ window }) => window),
    { label: `Model's W* = ${model.window}`, draw: 'level', look: GUIDE, points: [pointAt(1, model.window)] },
  ];
  return {
    name: 'ends',
    caption: "Where each search ended, and the model's throughput there as a share of that at W*.",
    x: { label: 'Replication', whole: true, possible: FROM_ONE },
    panels: [
      { y: { label: 'Window W', includes: [0] }, height: 120, series },
      {
        y: { label: 'Share of best (%)', includes: [100], possible: [0, 100] },
        height: 100,
        series: dots(({ modelShare }) => 100 * modelShare),
      },
    ],
  };
}

export function searchesTable({ searches }: SearchResult): Content {
  const rows = searches.map((search, i) => ({ ...search, number: i + 1 }));
  return longTable(
    rows,
    [
      { title: 'Replication', cell: ({ number }) => number },
      { title: 'Window', cell: ({ window }) => window },
      { title: 'All agreed', cell: ({ agreed }) => yesOrNo(agreed) },
      { title: 'Reached the time limit', cell: ({ reachedLimit }) => yesOrNo(reachedLimit) },
      { title: 'Air time (s)', cell: ({ airSeconds }) => airSeconds.toFixed(1) },
      { title: 'Restarts', cell: ({ restarts }) => restarts },
      { title: 'Messages', cell: ({ messages }) => messages },
      { title: 'Throughput after (Mb/s)', cell: ({ throughputMbps }) => throughputMbps },
      { title: "Share of the model's best", cell: ({ modelShare }) => percent(modelShare) },
    ],
    (search) => (hasFound(search) ? undefined : 'failed'),
  );
}

function stepsTable({ searches: [{ steps }] }: SearchResult): Content {
  return longTable(steps, [
    { title: 'Step', cell: ({ step }) => step },
    { title: 'Time (s)', cell: ({ timeS }) => timeS.toFixed(1) },
    { title: 'Window', cell: ({ window }) => window },
    { title: 'Own throughput (Mb/s)', cell: ({ throughputMbps }) => throughputMbps },
    { title: 'Throughput of all heard (Mb/s)', cell: ({ cellThroughputMbps }) => cellThroughputMbps },
    { title: 'Fit (Mb/s)', cell: ({ fittedMbps }) => fittedMbps },
    { title: 'Record', cell: ({ record }) => yesOrNo(record) },
  ]);
}

/** Over the history's intervals that began after the first search, or else over the last one. */
export function throughputsAfter({ history: { timeS, stations }, scenario }: SearchResult): Throughputs {
  const endS = timeS[timeS.length - 1];
  const startS = Math.min(endS - scenario.durationS, timeS.findLast((time) => time < endS) ?? 0);
  const weights = timeS.map((time, k) => ((timeS[k - 1] ?? 0) >= startS ? time - (timeS[k - 1] ?? 0) : 0));
  const meanOf = (values: readonly number[]): number =>
    sum(values.map((value, k) => (weights[k] > 0 ? value * weights[k] : 0))) / sum(weights);
  return {
    source: 'after the first search',
    mbps: new Map(stations.map(({ name, throughputMbps }) => [name, meanOf(throughputMbps)])),
  };
}

export function searchPage(result: SearchResult, context: PageContext): Report {
  const { variant, searches, model, throughputMbps, history, scenario } = result;
  const summary =
    `The ${variant} variant of Algorithm 1, in ${counted(searches.length, 'replication')}. ` +
    `The total throughput ${afterText(searches)} is ${numberText(throughputMbps)} Mb/s. ` +
    `The model gives ${numberText(model.throughputMbps)} Mb/s at its W* of ${model.window}.`;
  const network = networkOf(scenario, throughputsAfter(result));
  const outcome = paragraph(outcomeText(searches));
  return renderPage(titleOf(searchTitle(searches), result), [
    {
      content: [
        searches.every(hasFound) ? outcome : html`<div class="warning">${outcome}</div>`,
        withIntervalNote(paragraph(summary)),
        notesBlock(result.notes),
      ],
    },
    { heading: 'Searches', charts: [stepsChart(result), endsChart(result)], content: searchesTable(result) },
    network.section,
    { heading: 'Steps of the first search', content: stepsTable(result) },
    historySection(history, scenario.stations),
    repeatSection('search', result, context),
  ]);
}
