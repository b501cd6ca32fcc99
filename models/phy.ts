import type { AwgnChannel } from './error-rate/awgn.js';
import { PHY_PRESETS, type PhyPreset } from './phy-presets.js';
import type { CustomPhy, PhyName } from './scenario.js';
import { NS_PER_US, nsFromUs } from './units.js';

const ACK_BYTES = 14;
const CTS_BYTES = 14;
const RTS_BYTES = 20;
/** The payload of an agent's broadcast. */
const MESSAGE_BYTES = 24;
const SYMBOL_US = 4;
const SENSE_US = 4;
/** DIFS is SIFS and this many slots. */
export const DCF_AIFSN = 2;
/** The SERVICE field and the tail of an OFDM frame. */
const OFDM_EXTRA_BITS = 22;
/** `continuous` has no preamble, and takes as long to notice a response as 802.11a. */
const CONTINUOUS_RX_START_US = 20;
/** Keeps a quotient that is whole on paper from rounding to the next number. */
const EPSILON = 1e-9;

/** The timing of a PHY. A frame's duration includes propagation, and is at least `senseNs`. */
export class Phy {
  readonly base: PhyName;
  readonly slotNs: number;
  readonly sifsNs: number;
  readonly difsNs: number;
  readonly eifsNs: number;
  readonly timeoutNs: number;
  /** The first instant at which a transmission is sensed: one that starts just `senseUs` later still collides. */
  readonly senseNs: number;
  readonly rtsNs: number;
  readonly ctsNs: number;
  readonly messageNs: number;
  /** How long after its end an unanswered RTS holds the NAV. */
  readonly navTimeoutNs: number;
  /** How many later frames an RTS survives, once a radio has sensed it alone. */
  readonly rtsSurvives: number;
  /** The PHY header, which goes at the lowest rate, lasts from and to these times after a frame's start. */
  readonly headerFromNs: number;
  readonly headerToNs: number;
  readonly headerRateMbps: number;
  /** The bandwidth over which a radio picks up noise. */
  readonly widthMHz: number;
  readonly overheadBytes: number;
  readonly controlRateMbps: number;
  /** Ascending, or undefined where any rate from `minRateMbps` to `maxRateMbps` will do. */
  readonly ratesMbps: readonly number[] | undefined;
  readonly minRateMbps: number;
  readonly maxRateMbps: number;
  readonly channel: AwgnChannel;
  private readonly values: PhyPreset;

  constructor(spec: PhyName | CustomPhy) {
    const custom = typeof spec === 'string' ? { base: spec } : spec;
    const values = (this.values = { ...PHY_PRESETS[custom.base], ...custom });
    const { slotUs, sifsUs } = values;
    const rxStartUs = values.preambleUs || CONTINUOUS_RX_START_US;
    this.base = custom.base;
    this.slotNs = nsFromUs(slotUs);
    this.sifsNs = nsFromUs(sifsUs);
    this.difsNs = nsFromUs(values.difsUs ?? sifsUs + 2 * slotUs);
    this.timeoutNs = nsFromUs(values.timeoutUs ?? sifsUs + slotUs + rxStartUs);
    this.senseNs = nsFromUs(values.senseUs ?? Math.min(SENSE_US, slotUs / 2)) + 1;
    this.rtsSurvives = values.rtsSurvives ?? 0;
    this.overheadBytes = values.overheadBytes;
    this.controlRateMbps = values.controlRateMbps;
    this.ratesMbps = values.ratesMbps?.toSorted((a, b) => a - b);
    this.minRateMbps = this.ratesMbps?.[0] ?? values.minRateMbps ?? 0;
    this.maxRateMbps = this.ratesMbps?.at(-1) ?? values.maxRateMbps ?? Infinity;
    this.rtsNs = this.controlNs(values.rtsUs, RTS_BYTES, this.controlRateMbps);
    this.ctsNs = this.controlNs(values.ctsUs, CTS_BYTES, this.controlRateMbps);
    this.messageNs = this.frameNs(MESSAGE_BYTES + this.overheadBytes, this.controlRateMbps);
    const slowestAckNs = this.controlNs(values.ackUs ?? values.slowestAckUs, ACK_BYTES, this.controlRateMbps);
    this.eifsNs =
      values.eifsUs === undefined ? this.sifsNs + slowestAckNs + this.difsNs : nsFromUs(values.eifsUs);
    this.navTimeoutNs = 2 * this.sifsNs + this.ctsNs + nsFromUs(rxStartUs) + 2 * this.slotNs;
    this.channel = {
      modulation: values.modulation ?? 'qam',
      qamOrder: values.qamOrder ?? 64,
      alpha: values.alpha ?? 1,
      bandwidthMHz: values.bandwidthMHz ?? 20,
    };
    this.widthMHz = this.channel.bandwidthMHz;
    this.headerToNs = Math.max(this.senseNs, nsFromUs(values.preambleUs));
    this.headerFromNs = Math.max(this.senseNs, this.headerToNs - nsFromUs(values.headerUs ?? 0));
    this.headerRateMbps = PHY_PRESETS[custom.base].controlRateMbps;
  }

  /** What takes the place of DIFS for a station with this AIFSN. */
  aifsNs(aifsn = DCF_AIFSN): number {
    return this.difsNs + (aifsn - DCF_AIFSN) * this.slotNs;
  }

  hasRate(rateMbps: number): boolean {
    return (
      this.ratesMbps?.includes(rateMbps) ?? (rateMbps >= this.minRateMbps && rateMbps <= this.maxRateMbps)
    );
  }

  /** The duration of a frame of `bytes`, headers included. */
  frameNs(bytes: number, rateMbps: number): number {
    const { framing, preambleUs, extensionUs = 0 } = this.values;
    let bodyUs = (8 * bytes) / rateMbps;
    if (framing === 'dsss') bodyUs = Math.ceil(bodyUs - EPSILON);
    if (framing === 'ofdm') {
      bodyUs = SYMBOL_US * Math.ceil((OFDM_EXTRA_BITS + 8 * bytes) / (SYMBOL_US * rateMbps) - EPSILON);
    }
    return this.onAirNs(preambleUs + bodyUs + extensionUs);
  }

  /** The bits, headers included, that fit in a frame of this duration: whole bytes unless framing is exact. */
  bitsIn(frameNs: number, rateMbps: number): number {
    const { framing, preambleUs, extensionUs = 0, propagationUs = 0 } = this.values;
    const bodyUs = frameNs / NS_PER_US - preambleUs - extensionUs - propagationUs;
    if (framing === 'exact') return bodyUs * rateMbps;
    const bits =
      framing === 'dsss'
        ? Math.floor(bodyUs + EPSILON) * rateMbps
        : Math.floor(bodyUs / SYMBOL_US + EPSILON) * SYMBOL_US * rateMbps - OFDM_EXTRA_BITS;
    return 8 * Math.floor(bits / 8 + EPSILON);
  }

  ackRateMbps(dataRateMbps: number): number {
    const { ackRateMbps, basicRatesMbps } = this.values;
    return ackRateMbps ?? basicRatesMbps?.findLast((rate) => rate <= dataRateMbps) ?? dataRateMbps;
  }

  ackNs(dataRateMbps: number): number {
    return this.controlNs(this.values.ackUs, ACK_BYTES, this.ackRateMbps(dataRateMbps));
  }

  private controlNs(fixedUs: number | undefined, bytes: number, rateMbps: number): number {
    return fixedUs === undefined ? this.frameNs(bytes, rateMbps) : this.onAirNs(fixedUs);
  }

  private onAirNs(us: number): number {
    return Math.max(this.senseNs, nsFromUs(us + (this.values.propagationUs ?? 0)));
  }
}
