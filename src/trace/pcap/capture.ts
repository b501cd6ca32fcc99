import { Phy } from '../../../models/phy.js';
import type { AccessCategory, Scenario } from '../../../models/scenario.js';
import { isHost, stationsOf } from '../../../models/stations.js';
import { NS_PER_S } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { Output } from '../files/output.js';
import { payloadsOf } from '../format/contents.js';
import { type EventOf, isWithin, type Span } from '../format/format.js';
import type { FrameType } from '../format/state.js';
import { type StationFilter, stationFilter } from '../read/selection.js';
import { addressOf, macFrame, type Unit } from './frames.js';
import { Numbering } from './numbering.js';
import { radiotap } from './radiotap.js';

const NANOSECOND_MAGIC = 0xa1b23c4d;
const LINK_RADIOTAP = 127;
/** The longest packet that Wireshark takes. */
const SNAP_BYTES = 262_144;
const RECORD_BYTES = 16;
/** A frame that is lost for one of these reasons was whole. */
const UNHARMED: readonly unknown[] = ['absent', 'nav', 'withheld', 'late'];
/** Far more frames than can start during one, unless the trace is damaged. */
const MOST_WAITING = 200_000;

interface Packet {
  readonly event: EventOf<FrameType>;
  /** By when its fate is known. */
  readonly endNs: number;
  units: readonly Unit[];
}

/** Writes a trace's frames as a pcap file. Each waits until its end, where a loss marks it as failing its FCS. */
export class Capture {
  /** The queues of a station share its address. */
  private readonly senders: ReadonlyMap<string, { address?: Buffer; category?: AccessCategory }>;
  private readonly concerns: StationFilter;
  private readonly numbering = new Numbering();
  private aggregates = 0;
  private readonly phy: Phy;
  private readonly waiting: Packet[] = [];
  private readonly latest = new Map<string, Packet>();

  constructor(
    private readonly output: Output,
    scenario: Scenario,
    private readonly span: Span,
    stations: ReadonlySet<string>,
  ) {
    this.concerns = stationFilter(stations);
    const specs = stationsOf(scenario);
    const hosts = specs.filter(isHost);
    const addresses = new Map(hosts.map(({ name }, index) => [name, addressOf(index + 1)]));
    this.senders = new Map(
      specs.map(({ name, host, group }) => [
        name,
        { address: addresses.get(host), category: group.accessCategory },
      ]),
    );
    this.phy = Phy.of(scenario);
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
        if (packet && packet.endNs >= event.timeNs && !UNHARMED.includes(event.reason))
          markLost(packet, () => true);
        break;
      }
      case 'internal-collision':
        this.numbering.numberOf(event);
        break;
      case 'rts':
      case 'cts':
      case 'data':
      case 'ack':
      case 'cf-end':
      case 'message':
        this.add(event);
    }
  }

  finish(): void {
    this.release(Infinity);
  }

  private add(event: EventOf<FrameType>): void {
    const before = this.latest.get(event.station);
    if (before && event.type === 'ack') markLost(before, ({ seq }) => event.missing?.includes(seq) === true);
    this.latest.delete(event.station);
    const units = this.unitsOf(event);
    if (!this.concerns(event) || !isWithin(this.span, event.timeNs)) return;
    // What is lost of an A-MPDU shows in its Block Ack.
    const endNs = event.timeNs + event.durationNs + (units.length > 1 ? this.phy.sifsNs : 0);
    const packet = { event, endNs, units };
    this.waiting.push(packet);
    this.latest.set(event.station, packet);
  }

  private unitsOf(event: EventOf<FrameType>): Unit[] {
    const plain = { seq: event.seq, retry: false, payloadBytes: 0, isLost: false };
    if (event.type === 'ack' && event.arrived?.length)
      return [{ ...plain, ...this.numbering.scoreboard(event) }];
    if (event.type !== 'data' && event.type !== 'rts') return [plain];
    const seq = this.phy.edca && !event.mpdus ? this.numbering.numberOf(event) : event.seq;
    if (event.type === 'rts') return [plain];
    const { mpdus = [seq], retried = Number(event.retry), payloadBits } = event;
    const payloads = payloadsOf(event) ?? [payloadBits / 8];
    return mpdus.map((each, index) => ({
      ...plain,
      seq: each,
      retry: index < retried,
      payloadBytes: payloads[index],
    }));
  }

  private release(timeNs: number): void {
    const { waiting } = this;
    let count = waiting.length > MOST_WAITING ? waiting.length : 0;
    while (count < waiting.length && waiting[count].endNs < timeNs) count++;
    if (count > 0) for (const packet of waiting.splice(0, count)) this.write(packet);
  }

  private write({ event, units }: Packet): void {
    const { address: station = addressOf(0), category } = this.senders.get(event.station) ?? {};
    const addressee = event.addressee === undefined ? undefined : this.senders.get(event.addressee)?.address;
    const reference = event.type === 'data' && event.mpdus ? this.aggregates++ : undefined;
    for (const [index, unit] of units.entries()) {
      const subframe = reference === undefined ? undefined : { reference, index, count: units.length };
      const radio = radiotap(this.phy, event, unit.isLost, subframe);
      this.output.write(record(event.timeNs, radio, macFrame(event, { station, addressee, category }, unit)));
    }
  }
}

function markLost(packet: Packet, isLost: (unit: Unit) => boolean): void {
  packet.units = packet.units.map((unit) => ({ ...unit, isLost: isLost(unit) }));
}

function record(timeNs: number, radio: Buffer, frame: Buffer): Buffer {
  const length = radio.length + frame.length;
  const header = Buffer.allocUnsafe(RECORD_BYTES);
  const captured = Math.min(length, SNAP_BYTES);
  header.writeUInt32LE(Math.floor(timeNs / NS_PER_S), 0);
  header.writeUInt32LE(timeNs % NS_PER_S, 4);
  header.writeUInt32LE(captured, 8);
  header.writeUInt32LE(length, 12);
  return Buffer.concat([header, radio, frame], RECORD_BYTES + captured);
}
