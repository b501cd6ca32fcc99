import type { Phy } from '../../../models/phy.js';
import type { Mac } from '../../../models/scenario.js';
import type { EventOf } from '../format/format.js';
import {
  type Duty,
  type FrameType,
  isAnswer,
  isStation,
  type Node,
  sendsRts,
  type Station,
} from '../format/state.js';
import type { Air, Fate, Flight, Reception } from './air.js';
import { addresseeOf, frameDue, serveNext, settingsOfAttempt } from './attempt.js';
import { demand, discharge, refuse } from './broken-rule.js';
import type { Failure } from './failure.js';

type Step = EventOf<'cts' | 'data' | 'ack' | 'success' | 'drop' | 'delivery'>;

/** A station's exchange, from its first frame to its next draw: each step fixes the one after. */
export class Exchange {
  private readonly groups = new Map<string | undefined, Station[]>();

  constructor(
    private readonly phy: Phy,
    private readonly mac: Mac,
    private readonly air: Air,
    private readonly failure: Failure,
    stations: readonly Station[],
    private readonly isVersion1: boolean,
  ) {
    for (const station of stations) {
      const { name } = station.spec.group;
      if (this.groups.get(name)?.push(station) === undefined) this.groups.set(name, [station]);
    }
  }

  /** The first frame, on the station's turn. */
  open(station: Station, event: EventOf<'rts' | 'data' | 'message'>): void {
    const { phy } = this;
    if (event.type === 'message') {
      demand('attempt', station, event, { seq: station.nextSeq++, rateMbps: phy.controlRateMbps });
      if (event.durationNs < phy.senseNs) refuse('attempt', station, 'this message is too short to sense.');
    } else {
      if (station.seq === null) serveNext(station, this.groups.get(station.spec.group.to) ?? []);
      station.seq ??= station.nextSeq++;
      const { payloadBits } = (station.attempt = settingsOfAttempt(phy, station, event.payloadBits));
      const type = sendsRts(phy, station.spec, payloadBits) ? 'rts' : 'data';
      demand('attempt', station, event, frameDue(phy, station, type, event.timeNs));
      demand(
        'attempt',
        station,
        event,
        this.isVersion1 ? {} : { payloadBits, addressee: station.addressee ?? undefined },
      );
    }
    this.send(station, event);
  }

  step(station: Station, event: Step): void {
    const { mostReceivers, ...fields } = discharge(station, event);
    demand('exchange', station, event, fields);
    switch (event.type) {
      case 'cts':
      case 'data':
      case 'ack':
        demand('exchange', station, event, { addressee: station.addressee ?? undefined });
        this.send(station, event);
        if (event.type !== 'data') this.failure.awaitAnswer(station, event);
        return;
      case 'delivery':
        if (event.receivers < 0 || event.receivers > Number(mostReceivers))
          refuse(
            'exchange',
            station,
            `${Number(mostReceivers)} stations could decode this message, not ${event.receivers}.`,
          );
        break;
      case 'success':
      case 'drop':
        nextFrame(station, event.timeNs);
    }
    drawNext(station, event.timeNs);
  }

  timeOut(station: Station, event: EventOf<'timeout'>): void {
    const { timeNs, seq } = event;
    this.failure.timeOut(station, event);
    const { maxAttempts, maxLongAttempts = Infinity } = this.mac;
    const atData = event.frame === 'data';
    station.retry ||= atData;
    const overLongLimit =
      atData &&
      ++station.dataFailures >= maxLongAttempts &&
      sendsRts(this.phy, station.spec, (station.attempt ?? station.settings).payloadBits);
    if (++station.failures === maxAttempts || overLongLimit) station.duty = { type: 'drop', timeNs, seq };
    else drawNext(station, timeNs);
  }

  /** A frame's end, which is no event, fixes the event that must follow. */
  land(flight: Flight, reception: Reception): void {
    const { caller, frame, to } = flight;
    const fate = this.air.fate(flight, reception) ?? this.refusal(flight);
    const decoders = this.air.end(flight, reception, fate === null);
    this.air.remove(flight);
    const { wait } = caller;
    // An answer that ends after the timeout is nothing to its caller.
    if (isAnswer(frame.type) && (wait?.cause !== null || wait.answerNs !== frame.startNs)) return;
    const loss = this.failure.land(flight, fate);
    const duty = (caller.duty = loss ?? this.dueAfter(flight, decoders));
    if (loss) return;
    caller.wait = null;
    // A node is deaf from the end of a frame that it answers.
    if (to && duty.type !== 'success') to.ear.sendsUntilNs = duty.timeNs + Number(duty.durationNs);
  }

  /** Why a frame that the channel let through gets no answer. */
  private refusal({ caller, to, frame }: Flight): Fate {
    if (to === undefined || isAnswer(frame.type)) return null;
    if (frame.type === 'data' && caller.spec.channel.errorRate === 1) return 'noise';
    if (isStation(to) && to.presence !== 'present') return 'absent';
    return frame.type === 'rts' && to.ear.noCtsUntilNs > frame.endNs ? 'nav' : null;
  }

  private dueAfter({ caller, frame: { type, seq, endNs } }: Flight, decoders: readonly Node[]): Duty {
    if (type === 'message') {
      const mostReceivers = decoders.filter((node) => isStation(node) && node.presence === 'present').length;
      return { type: 'delivery', timeNs: endNs, seq, mostReceivers };
    }
    if (type === 'ack') {
      const { payloadBits } = caller.attempt ?? caller.settings;
      return { type: 'success', timeNs: endNs, seq, payloadBits, delayNs: endNs - caller.headNs };
    }
    const following = { rts: 'cts', cts: 'data', data: 'ack' } as const;
    return frameDue(this.phy, caller, following[type], endNs + this.phy.sifsNs);
  }

  private send(station: Station, event: EventOf<FrameType>): void {
    const { type, seq, timeNs, durationNs, rateMbps } = event;
    const [caller, peer] = [station.station, addresseeOf(station)];
    this.air.start(isAnswer(type) ? this.air.named(peer, station) : station, {
      type,
      seq,
      caller,
      to: type === 'message' ? null : isAnswer(type) ? caller : peer,
      startNs: timeNs,
      endNs: timeNs + durationNs,
      rateMbps,
      navNs: event.type === 'ack' || event.type === 'message' ? 0 : event.navNs,
      sensed: false,
      overlaps: [],
    });
  }
}

function drawNext(station: Station, timeNs: number): void {
  if (station.presence === 'present') station.duty = { type: 'backoff', timeNs };
}

function nextFrame(station: Station, timeNs: number): void {
  if (!station.saturated) station.queued--;
  station.headNs = timeNs;
  station.seq = station.drawnBits = null;
  station.failures = station.dataFailures = 0;
  station.retry = false;
}
