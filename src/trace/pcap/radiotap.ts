import type { Phy } from '../../../models/phy.js';
import type { PhyName } from '../../../models/scenario.js';
import { NS_PER_US } from '../../../models/units.js';
import type { EventOf } from '../format/format.js';
import type { FrameType } from '../format/state.js';
import { clamp } from './frames.js';

const PRESENT = { tsft: 1, flags: 2, rate: 4, channel: 8, vendor: 2 ** 30, more: 2 ** 31 };
const FLAGS = { shortPreamble: 0x02, hasFcs: 0x10, badFcs: 0x40 };
/** The frequency in MHz and the channel flags. The other PHYs have no channel. */
const CHANNELS: Partial<Record<PhyName, readonly [number, number]>> = {
  '802.11a': [5180, 0x0140],
  '802.11b': [2412, 0x00a0],
  '802.11g': [2412, 0x00c0],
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

/** A frame's radiotap header. Its TSFT is the frame's end, where Wireshark takes it to be. */
export function radiotap(phy: Phy, event: EventOf<FrameType>, isLost: boolean): Buffer {
  const channel = CHANNELS[phy.base];
  const vendor = event.type === 'message' ? vendorData(event.message) : undefined;
  // A vendor's namespace takes a second word of flags, and TSFT stands on a multiple of eight.
  const at = vendor ? 16 : 8;
  const fixedBytes = at + (channel ? 14 : 10);
  const bytes = Buffer.alloc(fixedBytes + (vendor?.length ?? 0));
  const optional = (channel ? PRESENT.channel : 0) + (vendor ? PRESENT.vendor + PRESENT.more : 0);
  const isShort = phy.base === '802.11b' && phy.headerToNs <= SHORT_PREAMBLE_NS;
  bytes.writeUInt16LE(bytes.length, 2);
  bytes.writeUInt32LE(PRESENT.tsft + PRESENT.flags + PRESENT.rate + optional, 4);
  bytes.writeBigUInt64LE(BigInt(Math.max(0, Math.round((event.timeNs + event.durationNs) / NS_PER_US))), at);
  bytes[at + 8] = FLAGS.hasFcs | (isShort ? FLAGS.shortPreamble : 0) | (isLost ? FLAGS.badFcs : 0);
  // In steps of 500 kb/s.
  bytes[at + 9] = clamp(Math.round(2 * event.rateMbps), 1, 255);
  channel?.forEach((value, index) => bytes.writeUInt16LE(value, at + 10 + 2 * index));
  vendor?.copy(bytes, fixedBytes);
  return bytes;
}
