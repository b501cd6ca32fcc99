/** The rules that earlier releases followed. A trace is held to those that it was written under. */
import { Phy } from '../../../models/phy.js';
import { spreadDb } from '../../../models/propagation.js';
import type { Scenario } from '../../../models/scenario.js';
import { NS_PER_US } from '../../../models/units.js';
import type { Header } from './format.js';

const ACK_BYTES = 14;

export interface Edition {
  /** Release 0.1 wrote format version 1, whose events have fewer fields. */
  readonly isVersion1: boolean;
  /** From 0.3, a station answers the TXOP holder's RTS whatever its NAV. */
  readonly answersHolder: boolean;
}

const isBefore03 = (productVersion: string): boolean => /^0\.[12]\./.test(productVersion);

export const editionOf = ({ version, productVersion }: Header): Edition => ({
  isVersion1: version === 1,
  answersHolder: !isBefore03(productVersion),
});

/** The PHY that a trace was recorded on. In version 1, the EIFS of 802.11g left room for an ACK at the RTS rate. */
export function phyOf({ version, scenario }: Header): Phy {
  const phy = Phy.of(scenario);
  const custom = typeof scenario.phy === 'string' ? { base: scenario.phy } : scenario.phy;
  if (version > 1 || phy.base !== '802.11g' || custom.ackUs !== undefined) return phy;
  const eifsNs = phy.sifsNs + phy.frameNs(ACK_BYTES, phy.controlRateMbps) + phy.difsNs;
  return new Phy({ ...custom, eifsUs: eifsNs / NS_PER_US });
}

/**
 * The trace's scenario, with the `senseDbm` at which stations sense each other as they did in that run. Before 0.3,
 * that was a power in the whole channel, and not in 20 MHz.
 */
export function asRecorded({
  scenario,
  productVersion,
}: Pick<Header, 'scenario' | 'productVersion'>): Scenario {
  const { radio } = scenario;
  if (radio === undefined || !isBefore03(productVersion)) return scenario;
  return { ...scenario, radio: { ...radio, senseDbm: radio.senseDbm - spreadDb(Phy.of(scenario)) } };
}
