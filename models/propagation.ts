import type { Phy } from './phy.js';
import { distanceM, ORIGIN } from './placement.js';
import type { Point, RadioSettings } from './scenario.js';

/** kT at 290 K. Rounding it to −174 would move the loss rate at a cell's edge by a twentieth. */
const THERMAL_DBM_PER_HZ = 10 * Math.log10(1.380649e-23 * 290 * 1e3);

export const DEFAULT_RADIO: RadioSettings = {
  pathLossExponent: 3,
  referenceLossDb: 46.68,
  noiseFigureDb: 7,
  senseDbm: -82,
};
export const DEFAULT_TX_POWER_DBM = 16;
/** A weaker frame does not exist for a radio. */
export const FLOOR_DBM = -101;
/** A radio locks on to no frame whose SINR is lower. */
export const LOCK_SINR_DB = 4;

/** Where a radio stands, and how loud it sends. */
export interface Site {
  readonly at: Point;
  readonly txPowerDbm: number;
}

/** The receiver of the groups that name no addressee. */
export const RECEIVER_SITE: Site = { at: ORIGIN, txPowerDbm: DEFAULT_TX_POWER_DBM };

/** The mean power, before fading, by log-distance path loss. */
export const receivedDbm = (radio: RadioSettings, from: Site, at: Point): number =>
  from.txPowerDbm -
  radio.referenceLossDb -
  10 * radio.pathLossExponent * Math.log10(Math.max(1, distanceM(from.at, at)));

/** How far a sender's mean power stays at `dbm` or more. */
export const rangeM = (radio: RadioSettings, txPowerDbm: number, dbm: number): number =>
  10 ** ((txPowerDbm - radio.referenceLossDb - dbm) / (10 * radio.pathLossExponent));

export const noiseDbm = (radio: RadioSettings, { widthMHz }: Phy): number =>
  THERMAL_DBM_PER_HZ + 10 * Math.log10(widthMHz * 1e6) + radio.noiseFigureDb;

/** How much more power a frame has in all than in one 20 MHz channel of the width over which it is spread. */
export const spreadDb = ({ mcsSet }: Phy): number => 10 * Math.log10((mcsSet?.widthMHz ?? 20) / 20);

/** The total power from which frames make the medium busy. `senseDbm` is a power in 20 MHz. */
export const busyDbm = (radio: RadioSettings, phy: Phy): number => radio.senseDbm + spreadDb(phy);

/** How far a lone sender's mean power makes the medium busy. */
export const senseRangeM = (radio: RadioSettings, phy: Phy, txPowerDbm: number): number =>
  rangeM(radio, txPowerDbm, busyDbm(radio, phy));

/** The least power at which a radio locks on to a frame that nothing overlaps. */
export const lockDbm = (radio: RadioSettings, phy: Phy): number =>
  Math.max(busyDbm(radio, phy), noiseDbm(radio, phy) + LOCK_SINR_DB);
