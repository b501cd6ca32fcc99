import { Phy } from '../../models/phy.js';
import { PHY_PRESETS } from '../../models/phy-presets.js';
import { distanceM } from '../../models/placement.js';
import { RECEIVER_SITE, senseRangeM } from '../../models/propagation.js';
import type { Scenario } from '../../models/scenario.js';
import { hasReceiver, radioOf, stationsOf } from '../../models/stations.js';
import { NS_PER_US } from '../../models/units.js';

const LIGHT_M_PER_US = 299.792458;

const shown = (value: number): number => Number(value.toPrecision(4));

/** The longest distance over which one radio senses another, or 0 if none is above `leastM`. */
function longestPathM(scenario: Scenario, phy: Phy, leastM: number): number {
  const radio = radioOf(scenario);
  if (radio === undefined) return 0;
  const sites = stationsOf(scenario).flatMap(({ site }) => site ?? []);
  if (hasReceiver(scenario.stations)) sites.push(RECEIVER_SITE);
  let longestM = 0;
  for (const from of sites) {
    const reachM = senseRangeM(radio, phy, from.txPowerDbm);
    if (reachM <= Math.max(leastM, longestM)) continue;
    for (const { at } of sites) {
      const pathM = distanceM(from.at, at);
      if (pathM <= reachM && pathM > longestM) longestM = pathM;
    }
  }
  return longestM;
}

/**
 * The simulator and the models delay no signal: `propagationUs` only lengthens frames. That is right while a round
 * trip fits in what a slot leaves after sensing, and in what the timeout leaves after SIFS and the answer's preamble.
 */
export function propagationNotes(scenario: Scenario): string[] {
  const phy = new Phy(scenario.phy);
  const { propagationUs = 0 } = {
    ...PHY_PRESETS[phy.base],
    ...(typeof scenario.phy === 'object' && scenario.phy),
  };
  // A timeout that is shorter than a preamble waits only until the answer is sensed.
  const noticedNs =
    phy.timeoutNs >= phy.sifsNs + phy.controlPreamble.headerToNs
      ? phy.controlPreamble.headerToNs
      : phy.senseNs - 1;
  const answerUs = (phy.sifsNs + noticedNs) / NS_PER_US;
  const senseUs = (phy.senseNs - 1) / NS_PER_US;
  const [timeoutUs, slotUs] = [phy.timeoutNs / NS_PER_US, phy.slotNs / NS_PER_US];

  const spareUs = Math.min(timeoutUs - answerUs, slotUs - senseUs);
  const pathM = longestPathM(scenario, phy, (spareUs / 2) * LIGHT_M_PER_US);
  const delayUs = Math.max(propagationUs, pathM / LIGHT_M_PER_US);
  const cause =
    delayUs > propagationUs
      ? `Over ${Math.round(pathM)} m, a signal takes ${shown(delayUs)} µs, which is not modelled.`
      : `A propagationUs of ${propagationUs} only lengthens each frame here.`;
  const notes = [];
  if (answerUs + 2 * delayUs > timeoutUs) {
    notes.push(
      `${cause} On such a link a real ACK would miss the timeout of ${timeoutUs} µs, and throughput would be ` +
        `far lower. Set phy.timeoutUs to ${Math.ceil(answerUs + 2 * delayUs)} or more, as a long link does.`,
    );
  }
  if (senseUs + 2 * delayUs > slotUs) {
    notes.push(
      `${cause} Real stations that far apart would not sense each other within a slot of ${slotUs} µs, and ` +
        `would collide more often. Set phy.slotUs to ${Math.ceil(senseUs + 2 * delayUs)} or more, as a long link does.`,
    );
  }
  return notes;
}
