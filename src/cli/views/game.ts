import { coverageOf } from '../../../models/coverage.js';
import type { RateOutcome, WindowRange } from '../../../models/game/types.js';
import type { GameResult } from '../../operations/game.js';
import { figureColumn, numberColumn, spanText, textColumn } from '../../wording/numbers.js';
import { senders } from '../../wording/stations.js';
import { type Column, table, wrap } from '../../wording/table.js';
import {
  cellText,
  coverageText,
  listsModelStations,
  networkTable,
  snrColumn,
  type ViewFlags,
} from './common.js';
import { screen } from './screen.js';

const MOST_RANGES = 12;

function rangesText(ranges: readonly WindowRange[]): string {
  const texts = ranges.map(([from, to]) => (from === to ? String(from) : `${from}..${to}`));
  if (texts.length > MOST_RANGES) texts.splice(MOST_RANGES / 2, texts.length - MOST_RANGES, '…');
  return texts.join(', ') || 'none';
}

function outcomeTable({ equilibrium, optimum, fairOptimum, rateEquilibrium }: GameResult): string {
  const outcomes = [equilibrium, optimum, fairOptimum, rateEquilibrium];
  return table([
    textColumn('', ['equilibrium (W*)', 'optimum', 'fair optimum', 'selfish rates at the given windows']),
    numberColumn('window', '', [equilibrium.window, optimum.window, fairOptimum.window, undefined]),
    figureColumn(
      'throughput',
      'Mb/s',
      outcomes.map(({ throughputMbps }) => throughputMbps),
    ),
    figureColumn(
      'fairness',
      'Jain',
      outcomes.map(({ jainFairness }) => jainFairness),
      3,
    ),
  ]);
}

/** An MCS if the PHY has any, a rate and a throughput for each outcome. */
function outcomeColumns(
  result: GameResult,
  kept: <Value>(values: readonly Value[]) => Value[],
  pick: (
    outcome: RateOutcome,
  ) => [rates: readonly number[], throughputs: readonly number[], mcs?: readonly string[]],
): Column[] {
  const outcomes = {
    equilibrium: result.equilibrium,
    optimum: result.optimum,
    'fair optimum': result.fairOptimum,
  };
  return Object.entries(outcomes).flatMap(([title, outcome]) => {
    const [ratesMbps, throughputsMbps, mcs] = pick(outcome);
    return [
      ...(mcs ? [{ title, unit: 'MCS', cells: kept(mcs) }] : []),
      numberColumn(mcs ? '' : title, 'rate', kept(ratesMbps)),
      figureColumn('', 'throughput', kept(throughputsMbps)),
    ];
  });
}

/** For each group: the MCS of its stations, or the span of them. */
function groupMcs({ scenario }: GameResult, { stationMcs }: RateOutcome): string[] | undefined {
  let end = 0;
  return (
    stationMcs &&
    scenario.stations.map(({ count }) => {
      const own = stationMcs.slice(end, (end += count));
      return spanText(own.filter((mcs) => mcs !== null)) ?? '-';
    })
  );
}

/** The entries of a list over all groups, or all stations, that belong to senders. */
function ofSenders(
  { scenario }: GameResult,
  rows: readonly { name: string; group?: string }[],
): <Value>(values: readonly Value[]) => Value[] {
  const sending = new Set(senders(scenario, rows));
  return (values) => values.filter((_, i) => sending.has(rows[i]));
}

function groupTable(result: GameResult): string {
  const kept = ofSenders(result, result.scenario.stations);
  return table([
    textColumn(
      'group',
      kept(result.scenario.stations).map(({ name }) => name),
    ),
    ...outcomeColumns(result, kept, (outcome) => [
      outcome.ratesMbps,
      outcome.groupThroughputsMbps,
      groupMcs(result, outcome),
    ]),
  ]);
}

function stationTable(result: GameResult): string {
  const kept = ofSenders(result, result.stations);
  const stations = kept(result.stations);
  return table([
    textColumn(
      'station',
      stations.map(({ name }) => name),
    ),
    snrColumn(stations),
    ...outcomeColumns(result, kept, (outcome) => [
      outcome.stationRatesMbps,
      outcome.stationThroughputsMbps,
      outcome.stationMcs?.map(String),
    ]),
    textColumn(
      'record windows',
      stations.map(({ records }) => rangesText(records)),
    ),
  ]);
}

export function gameView(result: GameResult, flags: ViewFlags): string {
  const { scenario, priceOfAnarchy, fairPriceOfAnarchy } = result;
  const coverage = coverageOf(scenario);
  return screen(
    [
      coverageText(coverage, `${cellText(scenario)}, by the Markov model.`),
      outcomeTable(result),
      `Price of anarchy: ${priceOfAnarchy.toFixed(3)}, or ${fairPriceOfAnarchy.toFixed(3)} against the fair optimum.\n` +
        wrap(`Windows that are equilibria: ${rangesText(result.windowEquilibria)}.`, '  '),
    ],
    result.notes,
    [
      ['groups', `Rates and throughputs, in Mb/s:\n${groupTable(result)}`],
      ['stations', listsModelStations(scenario, flags) && stationTable(result)],
      ['settings', networkTable(scenario, coverage)],
    ],
    flags,
  );
}
