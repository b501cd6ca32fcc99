import { type Coverage, coverageOf } from '../../models/coverage.js';
import { distanceM } from '../../models/placement.js';
import { rangeM } from '../../models/propagation.js';
import type { Scenario } from '../../models/scenario.js';
import { hearEachOther, radioOf, sendsData } from '../../models/stations.js';
import { hiddenText, outOfRangeText } from '../wording/coverage.js';

/** Whether some two senders neither sense nor disturb each other. */
function sendAtOnce(scenario: Scenario, { stations, areHidden }: Coverage): boolean {
  if (scenario.stations.every(({ to }) => to === undefined)) return false;
  const radio = radioOf(scenario);
  const senders = stations.flatMap(({ group, site }, index) => {
    // Without positions, the stations of a group hear alike.
    if (!sendsData(group) || (!radio && stations[index - 1]?.group === group)) return [];
    return {
      index,
      group,
      at: site?.at,
      reachM: radio && site ? rangeM(radio, site.txPowerDbm, radio.senseDbm) : 0,
    };
  });
  return senders.some((a) =>
    senders.some((b) => {
      if (a.index >= b.index) return false;
      const apart =
        a.at && b.at
          ? distanceM(a.at, b.at) > Math.max(a.reachM, b.reachM)
          : !hearEachOther(a.group, b.group);
      return apart && !areHidden(a.index, b.index);
    }),
  );
}

/** What may mislead in any simulation of this network, and in its `timeShares` if the result has them. */
export function networkNotes(scenario: Scenario, { timeShares = false } = {}): string[] {
  const { timing, eifs } = scenario.mac;
  const positioned = radioOf(scenario) !== undefined;
  if (positioned && timing === 'slotted')
    return [
      'In slotted timing, positions only set SNRs: all stations hear each other, and no frame survives a collision.',
    ];
  if (!positioned && scenario.stations.every(({ hiddenFrom }) => hiddenFrom.length === 0)) return [];
  const coverage = coverageOf(scenario);
  const [outOfRange, hidden] = [outOfRangeText(coverage), hiddenText(coverage)];
  return [
    outOfRange && `${outOfRange} Such frames are lost, however low their rate.`,
    hidden && `${hidden} They do not wait for each other, so their frames can overlap at an addressee.`,
    positioned &&
      eifs &&
      'mac.eifs has no effect with positions: a station then always waits EIFS after a frame that it could not decode.',
    timeShares &&
      sendAtOnce(scenario, coverage) &&
      "Parts of this network send at the same time, and the shares of the channel's time count it as busy while any part does. " +
        "For the medium at one place, read a station's time sending, receiving and idle.",
  ].filter((note) => typeof note === 'string');
}
