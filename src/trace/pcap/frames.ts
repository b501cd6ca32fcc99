import { crc32 } from 'node:zlib';
import { NS_PER_US } from '../../../models/units.js';
import type { EventOf } from '../format/format.js';
import type { FrameType } from '../format/state.js';

/** The first byte of Frame Control: subtype and type. */
const FRAME_CONTROL = { rts: 0xb4, cts: 0xc4, ack: 0xd4, data: 0x08, message: 0x08 };
const TO_DS = 0x01;
const MESSAGE_BYTES = 24;
const FCS_BYTES = 4;
/** Far more than a station can send. */
const MOST_PAYLOAD_BYTES = 2 ** 24;
const RETRY = 0x08;
const MOST_DURATION_US = 32767;
const SEQUENCE_NUMBERS = 4096;
const BROADCAST = Buffer.alloc(6, 0xff);
/** LLC/SNAP, with the two EtherTypes that are set aside for local experiments. */
const DATA_SNAP = Buffer.from('aaaa0300000088b5', 'hex');
const MESSAGE_SNAP = Buffer.from('aaaa0300000088b6', 'hex');

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** A locally administered address. The receiver has number 0, and the stations count from 1. */
export function addressOf(number: number): Buffer {
  const address = Buffer.from([2, 0, 0, 0, 0, 0]);
  address.writeUInt16BE(number, 4);
  return address;
}

const RECEIVER = addressOf(0);

function uint16(value: number): Buffer {
  return Buffer.from([value & 0xff, value >> 8]);
}

function afterDuration(event: EventOf<FrameType>, station: Buffer, addressee: Buffer): Buffer[] {
  const sequence = uint16((event.seq & (SEQUENCE_NUMBERS - 1)) << 4);
  switch (event.type) {
    case 'rts':
      return [addressee, station];
    case 'cts':
    case 'ack':
      return [station];
    case 'data':
      return [addressee, station, RECEIVER, sequence, DATA_SNAP];
    case 'message':
      return [BROADCAST, station, RECEIVER, sequence, MESSAGE_SNAP];
  }
}

/** An 802.11 frame, whose FCS is wrong if it is lost. A data frame's payload is zeros, and a message's is its kind. */
export function macFrame(
  event: EventOf<FrameType>,
  station: Buffer,
  addressee: Buffer | undefined,
  isLost: boolean,
): Buffer {
  const flags = event.type === 'data' ? (addressee ? 0 : TO_DS) | (event.retry ? RETRY : 0) : 0;
  const navNs = event.type === 'ack' || event.type === 'message' ? 0 : event.navNs;
  const duration = uint16(clamp(Math.ceil(navNs / NS_PER_US), 0, MOST_DURATION_US));
  const head = Buffer.concat([
    Buffer.from([FRAME_CONTROL[event.type], flags]),
    duration,
    ...afterDuration(event, station, addressee ?? RECEIVER),
  ]);
  const dataBytes =
    event.type === 'data' ? clamp(Math.floor(event.payloadBits / 8), 0, MOST_PAYLOAD_BYTES) : 0;
  const fcsAt = head.length + (event.type === 'message' ? MESSAGE_BYTES : dataBytes);
  const frame = Buffer.concat([head], fcsAt + FCS_BYTES);
  if (event.type === 'message') frame.write(event.message.kind, head.length, MESSAGE_BYTES);
  const fcs = crc32(frame.subarray(0, fcsAt));
  frame.writeUInt32LE(isLost ? ~fcs >>> 0 : fcs, fcsAt);
  return frame;
}
