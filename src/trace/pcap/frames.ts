import { NS_PER_US } from '../../../models/units.js';
import type { EventOf } from '../format/format.js';
import type { FrameType } from '../format/state.js';

/** The first byte of Frame Control: subtype and type. */
const FRAME_CONTROL = { rts: 0xb4, cts: 0xc4, ack: 0xd4, data: 0x08, message: 0x08 };
const TO_DS = 0x01;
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

function afterDuration(event: EventOf<FrameType>, station: Buffer): Buffer[] {
  const sequence = uint16((event.seq & (SEQUENCE_NUMBERS - 1)) << 4);
  switch (event.type) {
    case 'rts':
      return [RECEIVER, station];
    case 'cts':
    case 'ack':
      return [station];
    case 'data':
      return [RECEIVER, station, RECEIVER, sequence, DATA_SNAP];
    case 'message':
      return [
        BROADCAST,
        station,
        RECEIVER,
        sequence,
        MESSAGE_SNAP,
        Buffer.from(JSON.stringify(event.message)),
      ];
  }
}

/** An 802.11 frame with no FCS. A data frame's payload, which the simulation does not have, is left out. */
export function macFrame(event: EventOf<FrameType>, station: Buffer): Buffer {
  const flags = event.type === 'data' ? TO_DS | (event.retry ? RETRY : 0) : 0;
  const navNs = event.type === 'ack' || event.type === 'message' ? 0 : event.navNs;
  const duration = uint16(clamp(Math.ceil(navNs / NS_PER_US), 0, MOST_DURATION_US));
  return Buffer.concat([
    Buffer.from([FRAME_CONTROL[event.type], flags]),
    duration,
    ...afterDuration(event, station),
  ]);
}
