import { hasErrorCurve } from '../../models/error-rate.js';
import { Phy } from '../../models/phy.js';
import { isPointList } from '../../models/placement.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { radioOf, sendsData } from '../../models/stations.js';
import { type Problem, under } from '../input/problem.js';
import { suggest } from '../input/suggest.js';
import { show } from '../input/values.js';
import { plural } from '../wording/numbers.js';

function* addresseeProblems({ name, count, to }: Group, names: readonly string[]): Generator<Problem> {
  if (to === undefined) return;
  if (!names.includes(to)) {
    yield { path: ['to'], message: `no group is named ${show(to)}. ${suggest(to, names)}` };
  } else if (to === name && count === 1) {
    yield { path: ['to'], message: 'a station cannot send to itself. Name another group, or raise count.' };
  }
}

function* positionProblems({ at, count, snrDb, hiddenFrom }: Group): Generator<Problem> {
  if (at === undefined) return;
  if (isPointList(at) && at.length !== count) {
    const message = `it gives ${plural(at.length, 'point')} for ${plural(count, 'station')}. Give a point for each, or set count to ${at.length}.`;
    yield { path: ['at'], message };
  }
  if (snrDb !== undefined) {
    const message = 'with positions, the SNR follows from distance and power. Remove it, or every "at".';
    yield { path: ['snrDb'], message };
  }
  if (hiddenFrom.length > 0) {
    const message = 'with positions, distance decides who is hidden. Remove it, or every "at".';
    yield { path: ['hiddenFrom'], message };
  }
}

/** With positions, answers can be lost too, so their rates need error curves. */
function* controlCurveProblems(scenario: Scenario): Generator<Problem> {
  if (radioOf(scenario) === undefined || typeof scenario.phy === 'string') return;
  const phy = new Phy(scenario.phy);
  for (const key of ['ackRateMbps', 'controlRateMbps'] as const) {
    const rateMbps = scenario.phy[key];
    if (rateMbps === undefined || hasErrorCurve(phy, rateMbps)) continue;
    const message = `positions need an error curve, and ${phy.base} has none for ${rateMbps} Mb/s. Keep to the standard's rates.`;
    yield { path: ['phy', key], message };
  }
}

/** What is impossible in who sends to whom, and from where. */
export function* networkProblems(scenario: Scenario): Generator<Problem> {
  const { stations } = scenario;
  const names = stations.map(({ name }) => name);
  for (const [index, group] of stations.entries()) {
    yield* under(['stations', index], [...addresseeProblems(group, names), ...positionProblems(group)]);
  }
  yield* controlCurveProblems(scenario);
  if (!stations.some(sendsData)) {
    const message = 'no group sends anything. Give at least one a traffic other than none.';
    yield { path: ['stations', 0, 'traffic'], message };
  }
}
