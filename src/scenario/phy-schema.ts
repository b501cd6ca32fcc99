import type * as z from 'zod';
import { LIMITS } from '../../models/limits.js';
import { hasMcs } from '../../models/mcs.js';
import type { CustomPhy, PhyName } from '../../models/scenario.js';
import { choice, number, whole } from '../input/fields.js';
import { list, object, oneOf } from '../input/structures.js';
import { either, isRecord, show } from '../input/values.js';

export const DEFAULT_PHY = '802.11a';
const PHY_NAMES: readonly PhyName[] = [
  '802.11a',
  '802.11b',
  '802.11g',
  '802.11n',
  '802.11ac',
  '802.11ax',
  'fhss',
  'continuous',
];
const ONE_NS_IN_US = 0.001;

/** `IEEE 802.11A`, `80211a`, `11a` and `a` are one name. */
const fold = (word: string): string =>
  word
    .toLowerCase()
    .replace(/[\s_.,\p{Pd}]/gu, '')
    .replace(/^(ieee)?(802)?(11)?/, '');

/** Once folded: an amendment of 802.11, a generation of Wi-Fi, or another family of networks. */
const OTHER_STANDARD =
  /^([a-z]{1,2}|wifi.*|halow|wigig|dsrc|3|15\d?[a-z]?|16[a-z]?|22|lte|[2-6]g.*|bluetooth|ble|zigbee|lora.*|wimax|ethernet)$/;

function explain(word: string): string | undefined {
  if (!OTHER_STANDARD.test(fold(word))) return undefined;
  const cause = fold(word).startsWith('wifi')
    ? 'is not modelled under that name: Wi-Fi 4, 5, 6 and 7 are 802.11n, ac, ax and be'
    : 'is a standard that is not modelled';
  return `${show(word)} ${cause}. The modelled PHYs are ${either(PHY_NAMES).replace(' or ', ' and ')}. A custom PHY can change their timings.`;
}

/** Whether a `phy`, as it was written, is 802.11n, ac or ax. */
export function namesMcsPhy(phy: unknown): boolean {
  const word = isRecord(phy) ? phy.base : phy;
  return typeof word === 'string' && PHY_NAMES.some((name) => hasMcs(name) && fold(name) === fold(word));
}

export const rate = (): z.ZodType<number> => number({ min: 0.001, max: 1_000_000, unit: 'Mb/s' });

export const microseconds = (min = ONE_NS_IN_US): z.ZodType<number> =>
  number({ min, max: LIMITS.airtimeUs, unit: 'microseconds' });

const named = choice(PHY_NAMES, {
  what: 'a known PHY',
  fold,
  explain,
  note: 'Or give an object of custom timings.',
});

const custom = object(
  {
    base: choice(PHY_NAMES, { what: 'a known PHY', fold, explain })
      .default(DEFAULT_PHY)
      .describe('The PHY that gives every value left out.'),
    widthMHz: whole(20, 160, { unit: 'MHz' })
      .optional()
      .describe("The channel's width on 802.11n, ac and ax. Default: 20."),
    streams: whole(1, 8).optional().describe('Spatial streams on 802.11n, ac and ax. Default: 1.'),
    guardNs: whole(400, 3200, { unit: 'nanoseconds' })
      .optional()
      .describe('The guard interval on 802.11n, ac and ax. Default: 800.'),
    slotUs: microseconds().optional().describe('The slot time.'),
    sifsUs: microseconds().optional().describe('SIFS.'),
    difsUs: microseconds().optional().describe('DIFS. Default: SIFS and two slots.'),
    eifsUs: microseconds()
      .optional()
      .describe('EIFS. Default: SIFS, an ACK at the lowest mandatory rate, and DIFS.'),
    timeoutUs: microseconds()
      .optional()
      .describe('The wait for an ACK or a CTS. Default: SIFS, a slot and the preamble.'),
    senseUs: microseconds()
      .optional()
      .describe('How long after its start a transmission is sensed. Default: 4.'),
    propagationUs: microseconds(0).optional().describe('Added to the duration of every frame.'),
    preambleUs: microseconds(0).optional().describe('The preamble and PHY header of every frame.'),
    overheadBytes: whole(0, 10_000)
      .optional()
      .describe(
        "What a data frame holds beside its payload. A value given here must include EDCA's 2 QoS bytes.",
      ),
    ratesMbps: list(rate(), { min: 1, max: 256, wanted: 'a list of rates in Mb/s' })
      .optional()
      .describe('The data rates.'),
    minRateMbps: rate().optional().describe('The lowest rate of a PHY with no rate list.'),
    maxRateMbps: rate().optional().describe('The highest rate of a PHY with no rate list.'),
    ackRateMbps: rate().optional().describe('The rate of every ACK.'),
    controlRateMbps: rate().optional().describe('The rate of RTS, CTS and broadcast frames.'),
    ackUs: microseconds().optional().describe('A fixed duration for an ACK.'),
    ctsUs: microseconds().optional().describe('A fixed duration for a CTS.'),
    rtsUs: microseconds().optional().describe('A fixed duration for an RTS.'),
    modulation: choice(['qam', 'dpsk']).optional().describe('The error curve of continuous and fhss.'),
    qamOrder: whole(4, 2 ** 16)
      .optional()
      .describe('M, the order of the QAM curve. Default: 64.'),
    alpha: number({ min: 0.001, max: 1000 })
      .optional()
      .describe('The factor on the amplitude in the QAM curve. Default: 1.'),
    bandwidthMHz: number({ min: 0.001, max: 100_000, unit: 'MHz' })
      .optional()
      .describe('B, in Eb/N0 = SNR × B / rate.'),
  },
  {
    name: 'Name the PHY to start from with "base".',
    standard: 'Name the PHY to start from with "base".',
    ratembps: 'A station\'s rate belongs in its group, under "stations". The PHY\'s list is "ratesMbps".',
    mcs: 'A station\'s MCS belongs in its group, under "stations".',
    ...Object.fromEntries(
      ['width', 'channelwidth', 'bandwidth'].map((key) => [key, 'Did you mean "widthMHz"?']),
    ),
    ...Object.fromEntries(
      ['nss', 'spatialstreams', 'antennas'].map((key) => [key, 'Did you mean "streams"?']),
    ),
    ...Object.fromEntries(['gi', 'guardinterval', 'shortgi'].map((key) => [key, 'Did you mean "guardNs"?'])),
    acktimeoutus: 'Did you mean "timeoutUs"?',
  },
);

export const phySchema = oneOf<PhyName | CustomPhy>(
  () => [named, custom],
  (value) => (isRecord(value) ? custom : named),
);
