import type { Phy } from '../../../models/phy.js';
import type { PhyName } from '../../../models/scenario.js';
import { NS_PER_US } from '../../../models/units.js';
import type { EventOf } from '../format/format.js';
import type { FrameType } from '../format/state.js';
import { clamp, words } from './bytes.js';
import { mcsField } from './mcs-fields.js';

/** The bit that announces each field, and the multiple of bytes on which the field stands. They come in this order. */
const FIELDS = {
  tsft: [0, 8],
  flags: [1, 1],
  rate: [2, 1],
  channel: [3, 2],
  mcs: [19, 1],
  ampdu: [20, 4],
  vht: [21, 2],
  he: [23, 2],
  vendor: [30, 2],
} as const;
type Fields = Partial<Record<keyof typeof FIELDS, Buffer | false>>;

const MORE_PRESENT = 2 ** 31;
const FLAGS = { shortPreamble: 0x02, hasFcs: 0x10, badFcs: 0x40 };
const AMPDU = { lastKnown: 0x04, isLast: 0x08, eof: 0x40, eofKnown: 0x80 };
const FIVE_GHZ = [5180, 0x0140] as const;
/** The frequency in MHz and the channel flags. The other PHYs have no channel. */
const CHANNELS: Partial<Record<PhyName, readonly [number, number]>> = {
  '802.11a': FIVE_GHZ,
  '802.11b': [2412, 0x00a0],
  '802.11g': [2412, 0x00c0],
  '802.11n': FIVE_GHZ,
  '802.11ac': FIVE_GHZ,
  '802.11ax': FIVE_GHZ,
};
const SHORT_PREAMBLE_NS = 96_000;
/** A locally administered OUI, and a sub-namespace. */
const VENDOR = Buffer.from([2, 0, 0, 0]);
const MOST_VENDOR_BYTES = 65_000;

/** A message is longer as JSON than on the air, so it goes here, in a vendor's namespace. */
function vendorData(message: object): Buffer {
  const json = Buffer.from(JSON.stringify(message)).subarray(0, MOST_VENDOR_BYTES);
  return Buffer.concat([VENDOR, Buffer.from([json.length & 0xff, json.length >> 8]), json]);
}

/** An MPDU's place in its A-MPDU. All of one A-MPDU have the same `reference`. */
export interface Subframe {
  readonly reference: number;
  readonly index: number;
  readonly count: number;
}

/** On 802.11n a lone MPDU is no A-MPDU. On 802.11ac and ax its delimiter marks it as alone. */
function ampduStatus(phy: Phy, { reference, index, count }: Subframe): Buffer | false {
  const hasEof = phy.base !== '802.11n';
  if (count === 1 && !hasEof) return false;
  const eof = hasEof ? AMPDU.eofKnown | (count === 1 ? AMPDU.eof : 0) : 0;
  return words(
    reference & 0xffff,
    reference >>> 16,
    AMPDU.lastKnown | (index === count - 1 ? AMPDU.isLast : 0) | eof,
    0,
  );
}

function headerOf(fields: Fields): Buffer {
  // A vendor's namespace takes a second word of flags.
  const head = Buffer.alloc(fields.vendor ? 12 : 8);
  const parts: Buffer[] = [head];
  let length = head.length;
  let present = fields.vendor ? MORE_PRESENT : 0;
  for (const [name, [bit, alignment]] of Object.entries(FIELDS)) {
    const field = fields[name as keyof Fields];
    if (!field) continue;
    const padding = -length & (alignment - 1);
    if (padding > 0) parts.push(Buffer.alloc(padding));
    parts.push(field);
    length += padding + field.length;
    present += 2 ** bit;
  }
  head.writeUInt16LE(length, 2);
  head.writeUInt32LE(present, 4);
  return Buffer.concat(parts);
}

/**
 * Wireshark takes the TSFT for a frame's end, and works out from it the gap before the frame. In an A-MPDU it wants
 * that time on the last MPDU, and all ones on the others.
 */
function tsftOf({ timeNs, durationNs }: EventOf<FrameType>, subframe: Subframe | undefined): Buffer {
  const tsft = Buffer.alloc(8, 0xff);
  if (subframe === undefined || subframe.index === subframe.count - 1)
    tsft.writeBigUInt64LE(BigInt(Math.max(0, Math.round((timeNs + durationNs) / NS_PER_US))));
  return tsft;
}

/** A frame's radiotap header. */
export function radiotap(phy: Phy, event: EventOf<FrameType>, isLost: boolean, subframe?: Subframe): Buffer {
  const { rateMbps } = event;
  const family = phy.familyOf(rateMbps);
  const channel = CHANNELS[family.base];
  const mcs = phy.mcsSet?.byRate(rateMbps)?.mcs;
  const isShort = family.base === '802.11b' && family.controlPreamble.headerToNs <= SHORT_PREAMBLE_NS;
  // Wireshark cannot time an 802.11ax frame. Given a TSFT on the answer, it would count that answer's gap from time 0.
  const hasTsft = phy.base !== '802.11ax' || mcs !== undefined;
  return headerOf({
    tsft: hasTsft && tsftOf(event, subframe),
    flags: Buffer.from([FLAGS.hasFcs | (isShort ? FLAGS.shortPreamble : 0) | (isLost ? FLAGS.badFcs : 0)]),
    // In steps of 500 kb/s.
    ...(phy.mcsSet && mcs !== undefined
      ? mcsField(phy.mcsSet, mcs)
      : { rate: Buffer.from([clamp(Math.round(2 * rateMbps), 1, 255)]) }),
    channel: channel && words(...channel),
    ampdu: subframe && ampduStatus(phy, subframe),
    vendor: event.type === 'message' && vendorData(event.message),
  });
}
