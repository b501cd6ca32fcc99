/** What the page shows of a result. The charts are those of the reports. */
import { coverageOf } from '../../../models/coverage.js';
import type { Scenario } from '../../../models/scenario.js';
import { radioOf, stationCount } from '../../../models/stations.js';
import type { Estimate } from '../../../models/statistics.js';
import type { History } from '../../../sim/results/types.js';
import { causesOf, limitsOf, listed, type ModelName } from '../../operations/model-limit.js';
import { modelLimits } from '../../operations/model-limits.js';
import { refinedScenario } from '../../operations/model-refined.js';
import { modelScenario } from '../../operations/model.js';
import type { RunResult, SearchResult } from '../../operations/types.js';
import type { Figure } from '../../report/chart/figure.js';
import { mapsOf, type Throughputs } from '../../report/chart/map/maps.js';
import type { Chart } from '../../report/chart/types.js';
import { folded, list, numberText, withIntervalNote } from '../../report/html/blocks.js';
import type { Content } from '../../report/html/markup.js';
import { longTable, notesBlock } from '../../report/pages/common.js';
import { historySection } from '../../report/pages/history.js';
import { simulatedThroughputs } from '../../report/pages/network.js';
import { stationCharts } from '../../report/pages/run.js';
import { searchesTable, stepsChart, throughputsAfter } from '../../report/pages/search.js';
import { AIRTIME_SHARE } from '../../wording/cell.js';
import { deferralsOf } from '../../wording/deferral.js';
import { counted, percent } from '../../wording/numbers.js';
import { senders } from '../../wording/stations.js';
import { MOST_MAPPED } from '../sketch/positions.js';
import type { Headline, Verdict } from './messages.js';
import { countChart, groupCharts } from './model-charts.js';

export interface View {
  readonly result: RunResult | SearchResult;
  readonly lengthS: number;
  readonly headlines: readonly Headline[];
  readonly verdict?: Verdict;
  /** These stand beside the map, and the others below the timeline. */
  readonly charts: readonly Chart[];
  readonly moreCharts: readonly Chart[];
  readonly maps: readonly Figure[];
  readonly details: Content;
}

const megabits = (mbps: number): string => `${numberText(mbps)} Mb/s`;

/** The interval goes on the line below, which has more room. */
function throughputHeadline(label: string, mbps: Estimate, effort: string): Headline {
  const [mean, ...interval] = numberText(mbps).split(' ± ');
  return {
    label,
    value: `${mean} Mb/s`,
    detail: [...interval.map((half) => `± ${half}`), effort].join(', '),
  };
}

/** The first of a history's charts shows what changed: the window, if that did. */
function overTime(history: History | undefined, { stations }: Scenario): [first: Chart[], rest: Chart[]] {
  const { charts = [] } = historySection(history, stations);
  const first = Number(charts.length > 1);
  return [charts.slice(0, first), charts.slice(first)];
}

/** The page draws the map of a smaller network itself. */
const largeMaps = (scenario: Scenario, throughputs: Throughputs): Figure[] =>
  radioOf(scenario) && stationCount(scenario.stations) > MOST_MAPPED
    ? mapsOf(coverageOf(scenario), throughputs, deferralsOf(scenario)?.ofStation)
    : [];

function gapText(share: number): string {
  const sign = Math.abs(share) < 0.0005 ? '±' : share < 0 ? '−' : '+';
  return Number.isFinite(share) ? `simulation ${sign}${percent(Math.abs(share))}` : '';
}

export function runView(result: RunResult): View {
  const { scenario, throughputMbps, collisionProbability, jainFairness } = result;
  const limits = modelLimits(scenario);
  const [model, refined] = [modelScenario(scenario, limits), refinedScenario(scenario, limits)];
  const modelHeadline = (label: string, name: ModelName, mbps: number): Headline => {
    const causes = causesOf(limitsOf(name, limits));
    return {
      label,
      value: megabits(mbps),
      detail: causes.length > 0 ? `leaves out ${listed(causes)}` : gapText(throughputMbps.mean / mbps - 1),
    };
  };
  const [throughput, ...compared] = groupCharts(result, model, refined);
  const [changed, history] = overTime(result.history, scenario);
  const groups = senders(
    scenario,
    result.groups.map((group, index) => ({ ...group, index })),
  );
  const modelNotes = [...new Set([...model.notes, ...refined.notes])].filter(
    (text) => !result.notes.includes(text),
  );
  return {
    result,
    lengthS: scenario.warmupS + scenario.durationS,
    headlines: [
      throughputHeadline('Simulation', throughputMbps, `${scenario.replications} × ${scenario.durationS} s`),
      modelHeadline('Markov model', 'markov', model.throughputMbps),
      modelHeadline('Refined model', 'refined', refined.throughputMbps),
      { label: 'Collisions', value: percent(collisionProbability.mean), detail: 'of all attempts' },
      { label: 'Fairness', value: jainFairness.mean.toFixed(3), detail: "Jain's index" },
    ],
    charts: [countChart(result) ?? throughput, ...changed],
    moreCharts: [
      ...history,
      ...stationCharts(result, ['throughputMbps']).map((chart) => ({
        ...chart,
        name: 'throughput-by-station',
      })),
      ...compared,
    ],
    maps: largeMaps(scenario, simulatedThroughputs(result, 'in the simulation')),
    details: [
      notesBlock(result.notes),
      withIntervalNote(
        longTable(groups, [
          { title: 'Group', text: true, cell: ({ name }) => name },
          { title: 'Stations', cell: ({ count }) => count },
          { title: 'Throughput (Mb/s)', cell: (group) => group.throughputMbps },
          { title: 'Markov model', cell: ({ index }) => model.groups[index].throughputMbps },
          { title: 'Refined model', cell: ({ index }) => refined.groups[index].throughputMbps },
          { title: 'Collision probability', cell: (group) => group.collisionProbability },
          { title: AIRTIME_SHARE, cell: ({ airtimeShare }) => airtimeShare },
          { title: 'Access delay (ms)', cell: ({ accessDelayMs }) => accessDelayMs },
        ]),
      ),
      modelNotes.length > 0 && folded('Notes on the models', list(modelNotes)),
    ],
  };
}

export function searchView(result: SearchResult): View {
  const { scenario, searches, model, throughputMbps, variant } = result;
  const [{ window, agreed, airSeconds, reachedLimit, modelShare }] = searches;
  const [changed, history] = overTime(result.history, scenario);
  return {
    result,
    lengthS: airSeconds + scenario.durationS,
    headlines: [
      throughputHeadline('After the search', throughputMbps, counted(searches.length, 'run')),
      {
        label: reachedLimit ? 'Unfinished, at W' : agreed ? 'Window found' : 'Most ended at W',
        value: String(window),
        detail: agreed ? 'in the first search' : 'the stations disagree',
      },
      {
        label: "Model's best W",
        value: String(model.window),
        detail: `gives ${megabits(model.throughputMbps)}`,
      },
      { label: 'Share of best', value: percent(modelShare), detail: 'by the model' },
      {
        label: 'Air time',
        value: `${airSeconds.toFixed(1)} s`,
        detail: reachedLimit ? 'it reached the limit' : `${variant} variant`,
      },
    ],
    charts: [stepsChart(result), ...changed],
    moreCharts: history,
    maps: largeMaps(scenario, throughputsAfter(result)),
    details: [notesBlock(result.notes), searchesTable(result)],
  };
}
