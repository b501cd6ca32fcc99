import type { Scenario } from '../../models/scenario.js';
import { isOffered } from '../../models/stations.js';
import { type Ns3Run, runDriver } from './driver.js';

/** Runs an ideal cell in ns-3 for `durationS` after 1 s of warm-up. If any group is hidden, all are from each other. */
export function runNs3Cell({ phy, mac, stations, durationS, seed }: Scenario): Ns3Run {
  if (typeof phy !== 'string') throw new Error('The ns-3 driver takes no custom timings.');
  const groups = stations.map(({ count, rateMbps, window, maxStage, payloadBytes, errorRate, traffic }) => {
    if (typeof payloadBytes !== 'number')
      throw new Error('The ns-3 driver takes one size of frame for a group.');
    const loadMbps = isOffered(traffic) ? traffic.loadMbps : 0;
    return [count, rateMbps, window, maxStage, payloadBytes, errorRate, loadMbps].join(':');
  });
  return runDriver('cell', [
    `--standard=${phy.slice(-1)}`,
    `--groups=${groups.join(',')}`,
    `--seconds=${durationS}`,
    `--seed=${seed}`,
    `--rts=${mac.rtsCts}`,
    `--hidden=${stations.some(({ hiddenFrom }) => hiddenFrom.length > 0)}`,
    ...(mac.maxAttempts === 'unlimited' ? [] : [`--maxAttempts=${mac.maxAttempts}`]),
  ]) as Ns3Run;
}
