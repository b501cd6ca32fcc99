import type { Coverage } from './coverage.js';
import { Phy } from './phy.js';
import { distanceM } from './placement.js';
import { senseRangeM } from './propagation.js';
import type { Scenario } from './scenario.js';
import { hearEachOther, radioOf, sendsData, type StationSpec } from './stations.js';

/** Two senders that neither sense nor disturb each other, and so can send at once; or none. */
export function pairApart(scenario: Scenario, { stations, areHidden }: Coverage): StationSpec[] {
  const radio = radioOf(scenario);
  const phy = Phy.of(scenario);
  const senders = stations.flatMap(({ group, site }, index) => {
    // Without positions, the stations of a group hear alike.
    if (!sendsData(group) || (!radio && stations[index - 1]?.group === group)) return [];
    return {
      index,
      group,
      at: site?.at,
      reachM: radio && site ? senseRangeM(radio, phy, site.txPowerDbm) : 0,
    };
  });
  for (const [place, a] of senders.entries()) {
    for (let other = place + 1; other < senders.length; other++) {
      const b = senders[other];
      const apart =
        a.at && b.at
          ? distanceM(a.at, b.at) > Math.max(a.reachM, b.reachM)
          : !hearEachOther(a.group, b.group);
      if (apart && stations[a.index].host !== stations[b.index].host && !areHidden(a.index, b.index))
        return [stations[a.index], stations[b.index]];
    }
  }
  return [];
}
