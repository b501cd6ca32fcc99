import type { SteadyState } from '../markov/steady-state.js';
import { byGroup, stationLabel } from '../station-classes.js';
import { jainFairness, sum } from '../statistics.js';
import { payoffsOf, ratesOf, type Game } from './game.js';
import { fairOptimum, totalOptimum, windowOf } from './optimum.js';
import { rateEquilibrium, regretOf } from './rate-equilibrium.js';
import type { GameOutcome, GameSolution, RateOutcome } from './types.js';
import type { WindowScan } from './window-scan.js';

export function solveGame(game: Game, scan: WindowScan): GameSolution {
  const { refined, equilibria, records } = scan.solution;
  const selfish = rateEquilibrium(game, refined);
  const fair = fairOptimum(game, [selfish]);
  const best = totalOptimum(game, [selfish, fair]);
  const outcome = (state: SteadyState): GameOutcome => ({
    window: windowOf(state),
    ...outcomeOf(game, state),
  });
  const selfishMbps = selfish.cellThroughputMbps();
  const priceAgainst = (state: SteadyState): number =>
    selfishMbps > 0 ? state.cellThroughputMbps() / selfishMbps : 1;
  return {
    equilibrium: outcome(selfish),
    optimum: outcome(best),
    fairOptimum: outcome(fair),
    priceOfAnarchy: priceAgainst(best),
    fairPriceOfAnarchy: priceAgainst(fair),
    regret: regretOf(game, selfish),
    rateEquilibrium: outcomeOf(game, rateEquilibrium(game, 'own')),
    windowEquilibria: equilibria,
    stations: game.players.flatMap(({ members }, index) =>
      members.map((station) => ({ ...stationLabel(station), records: records[index] })),
    ),
    curve: scan.curve(),
  };
}

function outcomeOf(game: Game, state: SteadyState): RateOutcome {
  const classes = game.players.map(({ members }) => members);
  const rates = byGroup(classes, ratesOf(state));
  const throughputs = byGroup(classes, payoffsOf(state));
  return {
    throughputMbps: state.cellThroughputMbps(),
    // Summing differences leaves a rate that all share exactly as it is.
    ratesMbps: rates.map((own) => own[0] + sum(own.map((rate) => rate - own[0])) / own.length),
    groupThroughputsMbps: throughputs.map(sum),
    stationRatesMbps: rates.flat(),
    stationThroughputsMbps: throughputs.flat(),
    jainFairness: jainFairness(throughputs.flat()),
  };
}
