import { frameErrorRate } from './error-rate.js';
import { meanBytes } from './payload.js';
import type { Phy } from './phy.js';
import type { Sending } from './scenario.js';
import { nsFromUs } from './units.js';

/** A station's channel to its addressee: an SNR, a frame error rate that holds at every rate, or both. */
export interface Channel {
  readonly snrDb?: number;
  readonly errorRate?: number;
}

/** The physics of one station's data frames, for the simulator and the model alike. */
export interface Link {
  readonly rateMbps: number;
  readonly frameNs: number;
  readonly ackNs: number;
  readonly ackRateMbps: number;
  /** Zero where the airtime is too short to carry anything at this rate. */
  readonly payloadBits: number;
  readonly errorRate: number;
  /** Whether RTS and CTS go first. */
  readonly rts: boolean;
}

/** Where sizes are random, this is the link of a frame of the mean size. */
export function linkOf(phy: Phy, sending: Sending, channel: Channel, rtsThresholdBytes = Infinity): Link {
  const { rateMbps, airtimeUs } = sending;
  const payloadBytes = meanBytes(sending.payloadBytes ?? 0);
  const overheadBits = 8 * phy.overheadBytes;
  const frameNs =
    airtimeUs === undefined
      ? phy.frameNs(payloadBytes + phy.overheadBytes, rateMbps)
      : Math.max(phy.senseNs, nsFromUs(airtimeUs));
  const payloadBits =
    airtimeUs === undefined ? 8 * payloadBytes : Math.max(0, phy.bitsIn(frameNs, rateMbps) - overheadBits);
  const bits = payloadBits + overheadBits;
  const { snrDb, errorRate: fixed = 0 } = channel;
  const noise = snrDb === undefined ? 0 : frameErrorRate(phy, rateMbps, snrDb, bits);
  const errorRate = fixed + noise * (1 - fixed);
  const rts = bits > 8 * rtsThresholdBytes;
  const ackRateMbps = phy.ackRateMbps(rateMbps);
  return { rateMbps, frameNs, ackNs: phy.ackNs(rateMbps), ackRateMbps, payloadBits, errorRate, rts };
}
