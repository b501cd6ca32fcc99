import { Phy } from '../../../models/phy.js';
import type { Scenario } from '../../../models/scenario.js';
import { stationsOf } from '../../../models/stations.js';
import { NS_PER_S } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { Output } from '../files/output.js';
import { type EventOf, isWithin, type Span } from '../format/format.js';
import type { FrameType } from '../format/state.js';
import { concerns } from '../read/selection.js';
import { addressOf, macFrame } from './frames.js';
import { radiotap } from './radiotap.js';

const NANOSECOND_MAGIC = 0xa1b23c4d;
const LINK_RADIOTAP = 127;
/** The longest packet that Wireshark takes. */
const SNAP_BYTES = 262_144;
const RECORD_BYTES = 16;
/** A frame that is lost for one of these reasons was whole. */
const UNHARMED: readonly unknown[] = ['absent', 'nav', 'late'];
/** Far more frames than can start during one, unless the trace is damaged. */
const MOST_WAITING = 200_000;

interface Packet {
  readonly event: EventOf<FrameType>;
  readonly endNs: number;
  isLost: boolean;
}

/** Writes a trace's frames as a pcap file. Each waits until its end, where a loss marks it as failing its FCS. */
export class Capture {
  private readonly addresses: ReadonlyMap<string, Buffer>;
  private readonly phy: Phy;
  private readonly waiting: Packet[] = [];
  private readonly latest = new Map<string, Packet>();

  constructor(
    private readonly output: Output,
    scenario: Scenario,
    private readonly span: Span,
    private readonly stations: ReadonlySet<string>,
  ) {
    const numbered = stationsOf(scenario).map(({ name }, index) => [name, addressOf(index + 1)] as const);
    this.addresses = new Map(numbered);
    this.phy = new Phy(scenario.phy);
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
        if (packet && packet.endNs >= event.timeNs) packet.isLost = !UNHARMED.includes(event.reason);
        break;
      }
      case 'rts':
      case 'cts':
      case 'data':
      case 'ack':
      case 'message': {
        this.latest.delete(event.station);
        if (!concerns(event, this.stations) || !isWithin(this.span, event.timeNs)) break;
        const packet = { event, endNs: event.timeNs + event.durationNs, isLost: false };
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
    if (count > 0) for (const packet of waiting.splice(0, count)) this.output.write(this.record(packet));
  }

  private record({ event, isLost }: Packet): Buffer {
    const { addresses } = this;
    const radio = radiotap(this.phy, event, isLost);
    const addressee = event.addressee === undefined ? undefined : addresses.get(event.addressee);
    const frame = macFrame(event, addresses.get(event.station) ?? addressOf(0), addressee, isLost);
    const length = radio.length + frame.length;
    const header = Buffer.allocUnsafe(RECORD_BYTES);
    const captured = Math.min(length, SNAP_BYTES);
    header.writeUInt32LE(Math.floor(event.timeNs / NS_PER_S), 0);
    header.writeUInt32LE(event.timeNs % NS_PER_S, 4);
    header.writeUInt32LE(captured, 8);
    header.writeUInt32LE(length, 12);
    return Buffer.concat([header, radio, frame], RECORD_BYTES + captured);
  }
}
