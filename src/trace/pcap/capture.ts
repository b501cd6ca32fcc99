import type { PhyName, Scenario } from '../../../models/scenario.js';
import { stationsOf } from '../../../models/stations.js';
import { NS_PER_S } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { Output } from '../files/output.js';
import { type EventOf, isWithin, type Span } from '../format/format.js';
import type { FrameType } from '../format/state.js';
import { addressOf, clamp, macFrame } from './frames.js';

const NANOSECOND_MAGIC = 0xa1b23c4d;
const LINK_RADIOTAP = 127;
/** The longest packet that Wireshark takes. */
const SNAP_BYTES = 262_144;
const RECORD_BYTES = 16;
const RADIOTAP = { flags: 1 << 1, rate: 1 << 2, channel: 1 << 3, badFcs: 0x40 };
const FLAGS_OFFSET = RECORD_BYTES + 8;
/** Radiotap's frequency in MHz and channel flags. The other PHYs have no channel. */
const CHANNELS: Partial<Record<PhyName, readonly [number, number]>> = {
  '802.11a': [5180, 0x0140],
  '802.11b': [2412, 0x00a0],
  '802.11g': [2412, 0x00c0],
};
/** Far more frames than can start during one, unless the trace is damaged. */
const MOST_WAITING = 200_000;

interface Packet {
  readonly bytes: Buffer;
  readonly endNs: number;
}

/** Writes a trace's frames as a pcap file. Each waits until its end, where a loss marks it as failing its FCS. */
export class Capture {
  private readonly addresses: ReadonlyMap<string, Buffer>;
  private readonly channel: readonly [number, number] | undefined;
  private readonly waiting: Packet[] = [];
  private readonly latest = new Map<string, Packet>();

  constructor(
    private readonly output: Output,
    scenario: Scenario,
    private readonly span: Span,
    stations: ReadonlySet<string>,
  ) {
    const numbered = stationsOf(scenario).map(({ name }, index) => [name, addressOf(index + 1)] as const);
    this.addresses = new Map(numbered.filter(([name]) => stations.has(name)));
    this.channel = CHANNELS[typeof scenario.phy === 'string' ? scenario.phy : scenario.phy.base];
    const header = Buffer.alloc(24);
    header.writeUInt32LE(NANOSECOND_MAGIC, 0);
    header.writeUInt16LE(2, 4);
    header.writeUInt16LE(4, 6);
    header.writeUInt32LE(SNAP_BYTES, 16);
    header.writeUInt32LE(LINK_RADIOTAP, 20);
    output.write(header);
  }

  /** True while the fate of a frame is unknown. */
  get busy(): boolean {
    return this.waiting.length > 0;
  }

  take(event: TraceEvent): void {
    this.release(event.timeNs);
    switch (event.type) {
      case 'collision':
      case 'error': {
        const packet = this.latest.get(event.station);
        if (packet?.endNs === event.timeNs) packet.bytes[FLAGS_OFFSET] = RADIOTAP.badFcs;
        break;
      }
      case 'rts':
      case 'cts':
      case 'data':
      case 'ack':
      case 'message': {
        const address = this.addresses.get(event.station);
        if (address === undefined || !isWithin(this.span, event.timeNs)) break;
        const packet = { bytes: this.record(event, address), endNs: event.timeNs + event.durationNs };
        this.waiting.push(packet);
        this.latest.set(event.station, packet);
      }
    }
  }

  finish(): void {
    this.release(Infinity);
  }

  private release(timeNs: number): void {
    const { waiting } = this;
    let count = waiting.length > MOST_WAITING ? waiting.length : 0;
    while (count < waiting.length && waiting[count].endNs < timeNs) count++;
    if (count > 0) for (const { bytes } of waiting.splice(0, count)) this.output.write(bytes);
  }

  private record(event: EventOf<FrameType>, address: Buffer): Buffer {
    const radiotap = this.radiotap(event.rateMbps);
    const frame = macFrame(event, address);
    const length = radiotap.length + frame.length;
    const payloadBytes = event.type === 'data' ? clamp(Math.floor(event.payloadBits / 8), 0, 2 ** 30) : 0;
    const header = Buffer.allocUnsafe(RECORD_BYTES);
    const captured = Math.min(length, SNAP_BYTES);
    header.writeUInt32LE(Math.floor(event.timeNs / NS_PER_S), 0);
    header.writeUInt32LE(event.timeNs % NS_PER_S, 4);
    header.writeUInt32LE(captured, 8);
    header.writeUInt32LE(length + payloadBytes, 12);
    return Buffer.concat([header, radiotap, frame], RECORD_BYTES + captured);
  }

  private radiotap(rateMbps: number): Buffer {
    const { channel } = this;
    const bytes = Buffer.allocUnsafe(channel ? 14 : 10).fill(0);
    bytes.writeUInt16LE(bytes.length, 2);
    bytes.writeUInt32LE(RADIOTAP.flags | RADIOTAP.rate | (channel ? RADIOTAP.channel : 0), 4);
    // In steps of 500 kb/s.
    bytes[9] = clamp(Math.round(2 * rateMbps), 1, 255);
    channel?.forEach((value, index) => bytes.writeUInt16LE(value, 10 + 2 * index));
    return bytes;
  }
}
