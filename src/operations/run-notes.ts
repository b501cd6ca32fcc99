import type { Scenario } from '../../models/scenario.js';
import { isOffered } from '../../models/stations.js';
import type { Drift } from '../../sim/results/steady-state.js';
import type { CellResult } from '../../sim/results/types.js';
import { hasFewStations, senders } from '../wording/stations.js';
import { frameNotes } from './frame-notes.js';
import { fixedRates, weakLinkNotes, weakLinks } from './link-notes.js';
import {
  deliveryNotes,
  fairnessNotes,
  lostFrameNotes,
  starvedAddresseeNotes,
  starvedAddressees,
} from './loss-notes.js';
import { noteOn } from './model-limit.js';
import { networkNotes } from './network-notes.js';
import { drawNotes, scenarioNotes } from './scenario-notes.js';
import { steadyStateNotes } from './steady-state-notes.js';

/** With fewer frames in a replication, none lies beyond the 99th percentile, or beyond the 95th. */
const FRAMES_FOR_P99 = 100;
const FRAMES_FOR_P95 = 20;

/** The stations of a larger cell are not in the tables, so they get a note only if both their percentiles fail. */
function percentileNotes(scenario: Scenario, { groups }: CellResult): string[] {
  const { replications } = scenario;
  const delivering = groups.filter(({ successes }) => successes > 0);
  const thin = delivering.filter(({ successes }) => successes < FRAMES_FOR_P99 * replications);
  const least = hasFewStations(scenario) ? FRAMES_FOR_P99 : FRAMES_FOR_P95;
  const text = (whose: string, frames: number): string =>
    `The upper percentiles of delay of ${whose} rest on fewer than ${frames} frames a replication, and tend to be too low. Lengthen durationS.`;
  return [
    ...noteOn(thin, (names) => text(names, FRAMES_FOR_P99)),
    ...noteOn(
      delivering.filter(
        (group) => !thin.includes(group) && group.successes < least * group.count * replications,
      ),
      (names) => text(`single stations in ${names}`, least),
    ),
  ];
}

/** What may mislead in the figures of a simulation. */
export function runNotes(scenario: Scenario, result: CellResult, drifts: readonly Drift[]): string[] {
  const { groups, stations } = result;
  const starved = starvedAddressees(scenario, result);
  const starvedGroups = new Set<string | undefined>(starved.map(({ group }) => group));
  const fixedRate = fixedRates(scenario);
  // Rate control tries bad rates in passing, so its last rate is judged only where frames failed to arrive.
  const weak = weakLinks(scenario, (station, index) => {
    const { attempts, successes, final } = stations[index];
    const failed = starvedGroups.has(station.group.to) || (attempts > 0 && successes === 0);
    return failed ? final.rateMbps : fixedRate(station, index);
  });
  return [
    ...steadyStateNotes(scenario, drifts),
    ...scenarioNotes(scenario),
    ...weakLinkNotes(scenario, weak),
    ...networkNotes(scenario, { timeShares: true, weak }),
    ...frameNotes(scenario, result),
    ...deliveryNotes(senders(scenario, stations).filter(({ successes }) => successes === 0)),
    ...starvedAddresseeNotes(starved),
    ...fairnessNotes(
      scenario,
      groups.map(({ throughputMbps }) => throughputMbps.mean),
    ),
    ...lostFrameNotes(scenario, (index, { traffic }) => {
      const { delivered, dropProbability, queueLossProbability } = groups[index];
      if (delivered === 0) return undefined;
      return {
        dropped: dropProbability.mean,
        overflowed: queueLossProbability?.mean ?? 0,
        loaded: isOffered(traffic),
      };
    }),
    ...percentileNotes(scenario, result),
    ...drawNotes(scenario),
  ];
}
