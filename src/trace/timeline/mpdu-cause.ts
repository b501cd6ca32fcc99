/** Why an MPDU was lost. A Block Ack only names it, so this goes by the frames that were on the air with it. */
import type { Phy } from '../../../models/phy.js';
import { FLOOR_DBM, noiseDbm, receivedDbm, type Site } from '../../../models/propagation.js';
import type { RadioSettings } from '../../../models/scenario.js';
import { namesText } from '../format/describe.js';
import type { Node, Station } from '../format/state.js';
import { hears, siteOf } from '../rules/air.js';

const MOST_NAMED = 4;

/** A node as it sends. Only with positions do its place and its power matter. */
export interface Sender {
  readonly node: Node;
  readonly site: Site;
}

/** `txPowerDbm` is null unless an agent has set it. */
export const senderOf = (node: Node, txPowerDbm: number | null): Sender => ({
  node,
  site: siteOf(node, txPowerDbm),
});

export interface LostMpdu {
  readonly caller: Station;
  readonly from: Sender;
  readonly to: Node;
  /** All who sent during this MPDU, near or far. */
  readonly others: readonly Sender[];
}

const overlapText = (others: readonly Sender[]): string =>
  `overlapped by ${namesText([...new Set(others.map(({ node }) => node.station))], MOST_NAMED)}`;

export function idealCause({ caller, to, others }: LostMpdu): string {
  const heard = others.filter(({ node }) => hears(node, to));
  if (heard.length > 0) return overlapText(heard);
  const { errorRate = 0, snrDb } = caller.spec.channel;
  return `a channel error, at ${snrDb === undefined ? `an error rate of ${errorRate}` : `an SNR of ${Math.round(snrDb)} dB`}`;
}

/** The trace holds no powers, so these are the means that follow from the positions. */
export function physicalCause(
  { caller, from, to, others }: LostMpdu,
  radio: RadioSettings,
  phy: Phy,
): string {
  const dbmOf = ({ site }: Sender): number => receivedDbm(radio, site, siteOf(to).at);
  const noise = noiseDbm(radio, phy);
  const heard = others.filter((other) => dbmOf(other) >= FLOOR_DBM).sort((a, b) => dbmOf(b) - dbmOf(a));
  const { errorRate = 0 } = caller.spec.channel;
  const snr = `${Math.round(dbmOf(from) - noise)} dB`;
  if (heard.length === 0)
    return `a channel error, at a mean SNR of ${snr}${errorRate > 0 ? ` and an error rate of ${errorRate}` : ''}`;
  const sinrDb = dbmOf(from) - 10 * Math.log10(10 ** (noise / 10) + 10 ** (dbmOf(heard[0]) / 10));
  return (
    `${overlapText(heard)}, which cut the mean SINR from ${snr} to ${Math.round(sinrDb)} dB` +
    (heard.length > 1 ? ' or less' : '') +
    (errorRate > 0 ? `; or a channel error, at an error rate of ${errorRate}` : '')
  );
}
