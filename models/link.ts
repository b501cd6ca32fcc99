import { frameErrorRate } from './error-rate.js';
import type { Phy } from './phy.js';
import type { Sending } from './scenario.js';
import { nsFromUs } from './units.js';

/** A station's channel to the receiver: an SNR, or else a frame error rate that holds at every rate. */
export interface Channel {
  readonly snrDb?: number;
  readonly errorRate?: number;
}

/** The physics of one station's data frames, for the simulator and the model alike. */
export interface Link {
  readonly rateMbps: number;
  readonly frameNs: number;
  readonly ackNs: number;
  /** Zero where the airtime is too short to carry anything at this rate. */
  readonly payloadBits: number;
  readonly errorRate: number;
}

export function linkOf(phy: Phy, sending: Sending, channel: Channel): Link {
  const { rateMbps, payloadBytes = 0, airtimeUs } = sending;
  const overheadBits = 8 * phy.overheadBytes;
  const frameNs =
    airtimeUs === undefined
      ? phy.frameNs(payloadBytes + phy.overheadBytes, rateMbps)
      : Math.max(phy.senseNs, nsFromUs(airtimeUs));
  const payloadBits =
    airtimeUs === undefined ? 8 * payloadBytes : Math.max(0, phy.bitsIn(frameNs, rateMbps) - overheadBits);
  const errorRate =
    channel.snrDb === undefined
      ? (channel.errorRate ?? 0)
      : frameErrorRate(phy, rateMbps, channel.snrDb, payloadBits + overheadBits);
  return { rateMbps, frameNs, ackNs: phy.ackNs(rateMbps), payloadBits, errorRate };
}
