/** What the terminal and the pages both say of a cell, and of its groups' settings. */
import { Phy } from '../../models/phy.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { hostGroupOf, sendsData, stationCount } from '../../models/stations.js';
import { plural } from './numbers.js';

/** The name of the row or the series that pools all groups. They may make up several cells. */
export const ALL_GROUPS = 'All groups';

/** The title of `airtimeShare`. The shares add up to 1, however busy the medium is. */
export const AIRTIME_SHARE = 'Share of all sending time';

const CHANNEL_KEYS = ['base', 'widthMHz', 'streams', 'guardNs'];

/** As in "802.11ax (80 MHz, 2 streams, 800 ns guard)". `variantOf` words a PHY some of whose values are replaced. */
export function phyText({ phy }: Scenario, variantOf: (base: string) => string): string {
  const { base, mcsSet } = new Phy(phy);
  const isVariant = typeof phy === 'object' && Object.keys(phy).some((key) => !CHANNEL_KEYS.includes(key));
  const name = isVariant ? variantOf(base) : base;
  if (mcsSet === undefined) return name;
  return `${name} (${mcsSet.widthMHz} MHz, ${plural(mcsSet.streams, 'stream')}, ${mcsSet.guardNs} ns guard)`;
}

/** The stations that hold these groups' queues, each counted once. */
export const hostCount = (groups: readonly Group[]): number =>
  stationCount([...new Map(groups.map((group) => [hostGroupOf(group), group])).values()]);

export const senderCount = ({ stations }: Scenario): number => hostCount(stations.filter(sendsData));

/** As in "4 stations", or "4 stations with 8 queues". */
export function stationsText({ stations }: Scenario, countOf = plural): string {
  const text = countOf(hostCount(stations), 'station');
  const senders = stations.filter(sendsData);
  const queues = stationCount(senders);
  return queues > hostCount(senders) ? `${text} with ${countOf(queues, 'queue')}` : text;
}

/** The groups that send, where the cell has EDCA. Their settings then follow from defaults that are worth showing. */
export const edcaGroups = ({ stations }: Scenario): Group[] =>
  stations.filter((group) => sendsData(group) && group.accessCategory !== undefined);

/** A result's categories, if they are several and pool some groups. Otherwise the groups' rows say the same. */
export function pooledCategories<Category>(
  scenario: Scenario,
  categories: readonly Category[] = [],
): readonly Category[] {
  return categories.length > 1 && categories.length < edcaGroups(scenario).length ? categories : [];
}
