import type { Scenario } from '../scenario.js';
import { byGroup, contends, overAll, stationClasses, stationLabel } from '../station-classes.js';
import { stationLink } from '../stations.js';
import { contenderOf, rulesOf, tauOf } from './contender.js';
import { pool, SILENT, talliesOf, timeSharesOf } from './figures.js';
import { SteadyState } from './steady-state.js';
import type { CellFigures } from './types.js';

/** The Markov model of a scenario, with every sender saturated, in range and at its starting settings. */
export function solveModel(scenario: Scenario): CellFigures {
  const rules = rulesOf(scenario);
  const classes = stationClasses(scenario);
  const contenders = classes
    .filter(contends)
    .map((members) =>
      contenderOf(rules, members.length, members[0].group, stationLink(rules.phy, members[0])),
    );
  const state = new SteadyState(rules, contenders);
  const tallies = overAll(classes, talliesOf(state), SILENT);
  const errorRates = overAll(
    classes,
    contenders.map(({ link }) => link.errorRate),
    0,
  );
  const groups = byGroup(classes, tallies);
  return {
    ...pool(groups.flat().filter((tally) => tally !== SILENT)),
    timeShares: timeSharesOf(state),
    residual: residualOf(state),
    groups: scenario.stations.map(({ name, count }, index) => ({ name, count, ...pool(groups[index]) })),
    stations: classes.flatMap((members, index) =>
      members.map((station) => ({
        ...stationLabel(station),
        errorRate: errorRates[index],
        ...tallies[index].figures,
      })),
    ),
  };
}

function residualOf({ contenders, taus, clears, rules }: SteadyState): number {
  const errors = contenders.map(
    (contender, index) => taus[index] - tauOf(contender, clears[index], rules.maxAttempts),
  );
  return errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
}
