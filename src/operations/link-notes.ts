/** Links on which noise alone takes most frames, and the rate that would get through. */
import { frameErrorRate, hasErrorCurve } from '../../models/error-rate.js';
import { linkOf, withRate } from '../../models/link.js';
import { Phy } from '../../models/phy.js';
import { DEFAULT_TX_POWER_DBM, lockDbm, noiseDbm, RECEIVER_SITE } from '../../models/propagation.js';
import type { Group, RadioSettings, Scenario } from '../../models/scenario.js';
import { agentsAt, radioOf, sendsData, stationsOf, type StationSpec } from '../../models/stations.js';
import { mayChangeRate } from './deviate-station.js';
import { noteOn } from './model-limit.js';

const ACK_BITS = 112;
/** Shares of MPDUs lost to noise: a link is too weak above the first, and a rate works up to the second. */
const WEAK_LOSS = 0.5;
const WORKING_LOSS = 0.1;
/** On a PHY with no list of rates, each one tried is about this share of the last. */
const RATE_STEP = 0.9;

/** The rate to judge a sender at, or undefined if that is not known. */
export type RateOf = (station: StationSpec, index: number) => number | undefined;

export interface WeakLink {
  readonly station: StationSpec;
  readonly rateMbps: number;
  /** The share of its MPDUs that noise takes at a rate, on the way to its farthest addressee or as lost ACKs. */
  readonly lossAt: (rateMbps: number) => number;
}

/** A group's rate, unless an agent may choose another. */
export const fixedRates =
  (scenario: Scenario): RateOf =>
  (station) =>
    agentsAt(scenario, station).some(mayChangeRate) ? undefined : station.group.rateMbps;

function dataLoss(phy: Phy, { group, channel: { snrDb } }: StationSpec, rateMbps: number): number {
  if (!hasErrorCurve(phy, rateMbps)) return 1;
  const { payloadBits, mpduErrorRate } = linkOf(phy, withRate(group, rateMbps), { snrDb });
  return payloadBits > 0 ? mpduErrorRate : 1;
}

/** The share of ACKs that noise takes on the way back from a sender's farthest addressee, of the group `to`. */
export function ackLoss(
  { channel: { snrDb = Infinity }, site = RECEIVER_SITE }: StationSpec,
  to: Group | undefined,
  radio: RadioSettings,
  phy: Phy,
  rateMbps: number,
): number {
  const backDb = snrDb + (to?.txPowerDbm ?? DEFAULT_TX_POWER_DBM) - site.txPowerDbm;
  // A sender that is out of range has no ACK to lose.
  if (snrDb < leastSnrDb(radio, phy)) return 0;
  return backDb < leastSnrDb(radio, phy)
    ? 1
    : frameErrorRate(phy, phy.ackRateMbps(rateMbps), backDb, ACK_BITS);
}

const leastSnrDb = (radio: RadioSettings, phy: Phy): number => lockDbm(radio, phy) - noiseDbm(radio, phy);

/** Senders that are out of range are left out, since no rate helps them and they have a note of their own. */
export function weakLinks(scenario: Scenario, rateOf = fixedRates(scenario)): WeakLink[] {
  const phy = Phy.of(scenario);
  const radio = scenario.mac.timing === 'standard' ? radioOf(scenario) : undefined;
  const inRangeDb = radio ? leastSnrDb(radio, phy) : -Infinity;
  const groups = new Map<string | undefined, Group>(scenario.stations.map((group) => [group.name, group]));
  return stationsOf(scenario).flatMap((station, index) => {
    const { snrDb } = station.channel;
    if (snrDb === undefined || snrDb < inRangeDb || !sendsData(station.group)) return [];
    const rateMbps = rateOf(station, index);
    const lossAt = (rate: number): number => {
      const data = dataLoss(phy, station, rate);
      if (data === 1 || !radio) return data;
      return data + (1 - data) * ackLoss(station, groups.get(station.group.to), radio, phy, rate);
    };
    return rateMbps !== undefined && lossAt(rateMbps) > WEAK_LOSS ? [{ station, rateMbps, lossAt }] : [];
  });
}

/** From the highest down. */
function lowerRates(phy: Phy, { station, rateMbps }: WeakLink): number[] {
  const { ratesMbps, minRateMbps } = phy.ratesFrom(station.group.rateMbps);
  if (ratesMbps) return ratesMbps.filter((rate) => rate < rateMbps).reverse();
  const rates = [];
  for (let rate = rateMbps; rate > minRateMbps; rates.push(rate))
    rate = Math.max(minRateMbps, Number((rate * RATE_STEP).toPrecision(2)));
  return rates;
}

/** The highest rate that works; failing that, the highest that gets most frames through. */
function workingRate(phy: Phy, link: WeakLink): number | undefined {
  const rates = lowerRates(phy, link);
  const within = (loss: number): number | undefined => rates.find((rate) => link.lossAt(rate) <= loss);
  return within(WORKING_LOSS) ?? within(WEAK_LOSS);
}

export function weakLinkNotes(scenario: Scenario, links = weakLinks(scenario)): string[] {
  const phy = Phy.of(scenario);
  const judged = links.map((link) => ({ ...link.station, working: workingRate(phy, link) }));
  const curable = judged.filter(({ working }) => working !== undefined);
  const rateMbps = Math.min(...curable.map(({ working = Infinity }) => working));
  const mcs = phy.mcsSet?.byRate(rateMbps)?.mcs;
  const rate = mcs === undefined ? `${rateMbps} Mb/s` : `MCS ${mcs}`;
  const shared = new Set(scenario.stations.filter(({ count }) => count > 1).map(({ name }) => name));
  const servesSeveral = curable.some(({ group: { to } }) => to !== undefined && shared.has(to));
  return [
    ...noteOn(
      curable,
      (names) =>
        `For ${names}, the link is too weak for its rate, so most frames are lost. It would work at ${rate}.` +
        (servesSeveral ? ' A sender has one rate for all its addressees, and this is for the farthest.' : ''),
    ),
    ...noteOn(
      judged.filter(({ working }) => working === undefined),
      (names) => `For ${names}, the link is too weak for any rate, so most frames are lost.`,
    ),
  ];
}
