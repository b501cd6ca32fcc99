import type { RadioSettings } from '../../../models/scenario.js';
import { RECEIVER } from '../../../models/stations.js';
import { printable } from '../../input/values.js';
import { cutsOf, payloadsOf } from '../format/contents.js';
import { mpdusText } from '../format/describe.js';
import type { EventOf } from '../format/format.js';
import { type FrameType, isAnswer, isStation, type Node } from '../format/state.js';
import type { Cell } from '../rules/cell.js';
import type { Draft } from './lane.js';
import { idealCause, physicalCause, type Sender, senderOf } from './mpdu-cause.js';

/** A frame's time on the air. */
interface Transmission extends Sender {
  readonly startNs: number;
  readonly endNs: number;
}

interface Aggregate {
  readonly from: Transmission;
  /** When its first MPDU begins, and when each ends. */
  readonly cutsNs: readonly number[];
  /** The frames that have been on the air with it. */
  readonly others: Transmission[];
  /** Where a trace starts in the middle of it, the frames that had ended by then are unknown. */
  readonly knownFromNs: number;
}

/** Follows each station's latest A-MPDU, to mark the MPDUs that its Block Ack lacks, with their causes. */
export class Aggregates {
  private readonly latest = new Map<string, Aggregate>();
  /** The frames on the air, each with the list that gathers what overlaps it, if it is an A-MPDU. */
  private onAir: { readonly frame: Transmission; readonly others?: Transmission[] }[] = [];

  constructor(
    private readonly cell: Cell,
    private readonly radio: RadioSettings | undefined,
  ) {
    for (const { from, frame } of cell.air.flights) {
      const sent = { ...senderOf(from, frame.txPowerDbm), startNs: frame.startNs, endNs: frame.endNs };
      this.start(frame.caller, sent, frame.cutsNs ?? undefined, cell.nowNs);
    }
  }

  take(event: EventOf<FrameType>): void {
    const { phy } = this.cell;
    if (!phy.mcsSet) return;
    const { type, station, addressee = RECEIVER, timeNs, durationNs } = event;
    const node = this.hostOf(isAnswer(type) ? addressee : station);
    if (node === undefined) return;
    const payloads = event.type === 'data' ? payloadsOf(event) : undefined;
    const sent = { ...senderOf(node, node.txPowerDbm), startNs: timeNs, endNs: timeNs + durationNs };
    this.start(station, sent, payloads && cutsOf(phy, payloads, event), timeNs);
  }

  /** A mark for each run of lost MPDUs that have the same cause. */
  missingMarks(event: EventOf<'ack'>, line: number): Draft[] {
    const { arrived = [], missing = [] } = event;
    const aggregate = this.latest.get(event.station);
    const seqs = [...arrived, ...missing].sort((a, b) => a - b);
    if (aggregate?.cutsNs.length !== seqs.length + 1) return [];
    const causes = seqs.map((seq, index) => missing.includes(seq) && this.causeOf(event, aggregate, index));
    const marks: Draft[] = [];
    for (let from = 0, to = 1; from < seqs.length; from = to++) {
      const cause = causes[from];
      if (cause === false) continue;
      while (causes[to] === cause) to++;
      const [fromNs, toNs] = [from, to].map((index) => Math.round(aggregate.cutsNs[index]));
      const text = printable(`${mpdusText(seqs.slice(from, to))}: ${cause}`);
      marks.push({ kind: 'missing', fromNs, toNs, text, line });
    }
    return marks;
  }

  private causeOf(
    { station, addressee = RECEIVER }: EventOf<'ack'>,
    aggregate: Aggregate,
    index: number,
  ): string {
    const [fromNs, toNs] = aggregate.cutsNs.slice(index);
    const [caller, to] = [this.cell.air.nodes.get(station), this.hostOf(addressee)];
    if (fromNs < aggregate.knownFromNs || !caller || !isStation(caller) || !to)
      return 'the cause lies before this part of the trace';
    const others = aggregate.others.filter(({ startNs, endNs }) => startNs < toNs && endNs > fromNs);
    const lost = { caller, from: aggregate.from, to, others };
    const { air, phy } = this.cell;
    return this.radio && !air.isForetold ? physicalCause(lost, this.radio, phy) : idealCause(lost);
  }

  private start(
    caller: string,
    frame: Transmission,
    cutsNs: readonly number[] | undefined,
    knownFromNs: number,
  ): void {
    this.onAir = this.onAir.filter((each) => each.frame.endNs > frame.startNs);
    for (const { others } of this.onAir) others?.push(frame);
    const aggregate = cutsNs && {
      from: frame,
      cutsNs,
      others: this.onAir.map((each) => each.frame),
      knownFromNs,
    };
    if (aggregate) this.latest.set(caller, aggregate);
    this.onAir.push({ frame, others: aggregate?.others });
  }

  /** A further queue sends with its host's radio. */
  private hostOf(name: string): Node | undefined {
    const node = this.cell.air.nodes.get(name);
    return node && isStation(node) ? node.radio : node;
  }
}
