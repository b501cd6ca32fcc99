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
  /** From 0.3, `senseDbm` is a power in 20 MHz, and not in the whole channel. */
  readonly sensesIn20MHz: boolean;
}

export function editionOf({ version, productVersion }: Header): Edition {
  const isVersion1 = version === 1;
  const isFrom03 = !isVersion1 && !productVersion.startsWith('0.2.');
  return { isVersion1, answersHolder: isFrom03, sensesIn20MHz: isFrom03 };
}

/** The PHY that a trace was recorded on. In version 1, the EIFS of 802.11g left room for an ACK at the RTS rate. */
export function phyOf({ version, scenario }: Header): Phy {
  const phy = Phy.of(scenario);
  const custom = typeof scenario.phy === 'string' ? { base: scenario.phy } : scenario.phy;
  if (version > 1 || phy.base !== '802.11g' || custom.ackUs !== undefined) return phy;
  const eifsNs = phy.sifsNs + phy.frameNs(ACK_BYTES, phy.controlRateMbps) + phy.difsNs;
  return new Phy({ ...custom, eifsUs: eifsNs / NS_PER_US });
}

/** The trace's scenario, with the `senseDbm` at which stations sense each other as they did in that run. */
export function asRecorded(header: Header): Scenario {
  const { scenario } = header;
  const { radio } = scenario;
  if (radio === undefined || editionOf(header).sensesIn20MHz) return scenario;
  return { ...scenario, radio: { ...radio, senseDbm: radio.senseDbm - spreadDb(Phy.of(scenario)) } };
}
