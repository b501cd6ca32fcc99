import { RECEIVER } from '../../models/stations.js';
import type { Observer, Transceiver } from '../channel/channel.js';
import type { EventQueue } from '../kernel/event-queue.js';
import { isCollision, type LossReason, type TraceSink } from '../trace-event.js';
import type { Attempt, MacFrame } from './frames.js';
import type { TransmitQueue } from './transmit-queue.js';

/** A lost frame's event names this many of the others at most. */
const MOST_OVERLAPS = 32;

const namesOf = (radios: readonly Transceiver[]): string[] => radios.map(({ name }) => name);

/** Turns what happens to frames into trace events. */
export class Tracer implements Observer {
  private readonly onAir = new Set<MacFrame>();
  /** For each radio's latest frame, the radios that sent during it. */
  private readonly overlaps = new Map<Transceiver, Set<Transceiver>>();

  constructor(
    private readonly queue: EventQueue,
    private readonly trace: TraceSink,
  ) {}

  started(frame: MacFrame): void {
    const others = new Set<Transceiver>();
    for (const { from } of this.onAir) {
      others.add(from);
      this.overlaps.get(from)?.add(frame.from);
    }
    this.overlaps.set(frame.from, others);
    this.onAir.add(frame);
    this.traceStart(frame);
  }

  ended(
    frame: MacFrame,
    reception?: { decoded: readonly Transceiver[]; failed: readonly Transceiver[] },
  ): void {
    this.onAir.delete(frame);
    if (reception === undefined) return;
    const [decoded, failed] = [namesOf(reception.decoded), namesOf(reception.failed)];
    const { kind, caller } = frame;
    this.trace({
      timeNs: this.queue.nowNs,
      type: 'reception',
      station: caller.radio.name,
      frame: kind,
      from: frame.from.name,
      decoded,
      failed,
    });
  }

  sensed({ caller }: MacFrame, busy: readonly Transceiver[], idle: readonly Transceiver[]): void {
    if (busy.length === 0 && idle.length === 0) return;
    const station = caller.radio.name;
    this.trace({
      timeNs: this.queue.nowNs,
      type: 'sense',
      station,
      busy: namesOf(busy),
      idle: namesOf(idle),
    });
  }

  lost(frame: MacFrame, reason: LossReason): void {
    const { caller, seq, kind, from, to } = frame;
    if (kind === 'message') return;
    const overlappedBy = [...(this.overlaps.get(from) ?? [])]
      .map((other) => ({ other, strength: other === to ? Number.MAX_VALUE : other.strengthAt(to) }))
      .filter(({ strength }) => strength > 0)
      .sort((a, b) => b.strength - a.strength)
      .slice(0, MOST_OVERLAPS)
      .map(({ other }) => other.name);
    const type = isCollision(reason) ? 'collision' : 'error';
    this.trace({
      timeNs: this.queue.nowNs,
      type,
      station: caller.radio.name,
      seq,
      frame: kind,
      reason,
      overlappedBy,
    });
  }

  succeeded({ name: station, seq, sent, headSinceNs }: TransmitQueue): void {
    const timeNs = this.queue.nowNs;
    const { payloadBits } = sent;
    this.trace({ timeNs, type: 'success', station, seq, payloadBits, delayNs: timeNs - headSinceNs });
  }

  timedOut({ name: station, seq }: Attempt, atRts: boolean, collided: boolean): void {
    const [frame, cause] = [atRts ? 'rts' : 'data', collided ? 'collision' : 'error'] as const;
    this.trace({ timeNs: this.queue.nowNs, type: 'timeout', station, seq, frame, cause });
  }

  dropped({ name: station, seq }: Attempt): void {
    this.trace({ timeNs: this.queue.nowNs, type: 'drop', station, seq });
  }

  delivered({ from, seq, mailboxes }: MacFrame): void {
    this.trace({
      timeNs: this.queue.nowNs,
      type: 'delivery',
      station: from.name,
      seq,
      receivers: mailboxes.length,
    });
  }

  private traceStart(frame: MacFrame): void {
    const { kind: type, seq, durationNs, rateMbps, navNs, message } = frame;
    const { name: station, failures, retry, sent } = frame.caller.attempt;
    const timeNs = this.queue.nowNs;
    const attempt = failures + 1;
    const { name } = frame.isAnswer ? frame.from : frame.to;
    const peer = name === RECEIVER ? undefined : { addressee: name };
    const { payloadBits } = sent;
    if (type === 'data')
      this.trace({
        timeNs,
        type,
        station,
        seq,
        attempt,
        retry,
        durationNs,
        rateMbps,
        payloadBits,
        navNs,
        ...peer,
      });
    else if (type === 'ack') this.trace({ timeNs, type, station, seq, durationNs, rateMbps, ...peer });
    else if (type === 'rts')
      this.trace({ timeNs, type, station, seq, attempt, durationNs, rateMbps, payloadBits, navNs, ...peer });
    else if (type === 'cts') this.trace({ timeNs, type, station, seq, durationNs, rateMbps, navNs, ...peer });
    else if (message !== null) this.trace({ timeNs, type, station, seq, durationNs, rateMbps, message });
  }
}
