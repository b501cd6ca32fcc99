import type { Phy } from '../../../models/phy.js';
import { cutsOf } from '../format/contents.js';
import type { Edition } from '../format/edition.js';
import type { EventOf } from '../format/format.js';
import { type Duty, type FrameType, isAnswer, isStation, type Node, type Station } from '../format/state.js';
import type { Air, Fate, Flight, Reception } from './air.js';
import { addresseeOf, answerDue, callDue, restOfExchangeNs } from './attempt.js';
import { demand, discharge, refuse } from './broken-rule.js';
import type { Failure } from './failure.js';
import { missingIn } from './mpdu-fates.js';
import { ackedBitsOf, contentsDue, mpdusOf, type Queues } from './queues.js';
import { leftText, roomNs, type Turns } from './turns.js';

type Step = EventOf<'cts' | 'data' | 'ack' | 'success' | 'drop' | 'delivery'>;

/** A station's exchange, from its first frame to its end: each step fixes the one after. */
export class Exchange {
  constructor(
    private readonly phy: Phy,
    private readonly air: Air,
    private readonly failure: Failure,
    private readonly queues: Queues,
    private readonly turns: Turns,
    private readonly edition: Edition,
  ) {}

  /** The first frame, on the station's turn or within its TXOP. */
  open(station: Station, event: EventOf<'rts' | 'data' | 'message' | 'cf-end'>): void {
    const { phy } = this;
    const rateMbps = phy.controlRateMbps;
    if (event.type === 'message') {
      demand('attempt', station, event, { seq: station.nextSeq++, rateMbps });
      if (event.durationNs < phy.senseNs) refuse('attempt', station, 'this message is too short to sense.');
    } else if (event.type === 'cf-end') demand('txop', station, event, { durationNs: phy.cfEndNs, rateMbps });
    else this.openAttempt(station, event);
    this.send(station, event);
  }

  step(station: Station, event: Step): void {
    const { timeNs } = event;
    const { mostReceivers, fates = '', dropped, ...fields } = discharge(station, event);
    demand('exchange', station, event.type === 'ack' ? { navNs: 0, ...event } : event, fields);
    switch (event.type) {
      case 'cts':
      case 'data':
      case 'ack':
        demand('exchange', station, event, { addressee: station.addressee ?? undefined });
        if (event.type === 'data') demand('exchange', station, event, contentsDue(station));
        if (event.type === 'ack') this.takeAnswer(station, event, String(fates));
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
        this.turns.end(station, timeNs, timeNs);
        break;
      case 'success':
        station.duty = this.queues.succeed(station, event) ?? null;
        this.turns.afterAttempt(station, timeNs, true);
        break;
      case 'drop':
        demand('exchange', station, event, {
          mpdus: typeof dropped === 'string' ? dropped.split(',').map(Number) : undefined,
        });
    }
    drawNext(station, timeNs);
  }

  timeOut(station: Station, event: EventOf<'timeout'>): void {
    const { timeNs, seq, frame } = event;
    this.failure.timeOut(station, event);
    station.duty = this.queues.fail(station, timeNs, seq, frame === 'data') ?? null;
    this.turns.afterAttempt(station, timeNs, false);
    drawNext(station, timeNs);
  }

  /** An internal collision fails the attempt that the queue would have begun (rule 30). */
  collide(station: Station, event: EventOf<'internal-collision'>): void {
    const { timeNs, seq } = event;
    this.queues.begin(station, event, roomNs(station, timeNs));
    demand('attempt', station, event, { seq: station.seq, ...headOf(station) });
    station.duty = this.queues.fail(station, timeNs, seq, false) ?? null;
    drawNext(station, timeNs);
  }

  /** A frame's end, which is no event, fixes the event that must follow. */
  land(flight: Flight, reception: Reception): void {
    const { caller, frame, to } = flight;
    const fate = this.air.fate(flight, reception) ?? this.refusal(flight);
    const decoders = this.air.end(flight, reception, fate === null);
    this.air.remove(flight);
    if (frame.type === 'cf-end') {
      this.turns.end(caller, frame.endNs, frame.endNs);
      drawNext(caller, frame.endNs);
      return;
    }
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

  private openAttempt(station: Station, event: EventOf<'rts' | 'data'>): void {
    const { phy, queues } = this;
    const { timeNs, durationNs } = event;
    queues.begin(station, event, roomNs(station, timeNs));
    const type = queues.usesRts(station) ? 'rts' : 'data';
    demand('attempt', station, event, callDue(phy, station, type, timeNs));
    if (!this.edition.isVersion1) demand('attempt', station, event, headOf(station));
    if (station.turn?.isBurst && durationNs + restOfExchangeNs(phy, station, type) > roomNs(station, timeNs))
      refuse('txop', station, `this exchange does not fit: ${leftText(station, timeNs)}.`);
  }

  private takeAnswer(station: Station, event: EventOf<'ack'>, fates: string): void {
    const missing = missingIn(
      station,
      event,
      mpdusOf(station).map(({ seq }) => seq),
      fates,
    );
    if (station.backlog) station.backlog.missing = missing;
  }

  /** Why a frame that the channel let through gets no answer. */
  private refusal({ caller, to, frame }: Flight): Fate {
    if (to === undefined || isAnswer(frame.type)) return null;
    if (frame.type === 'data' && caller.spec.channel.errorRate === 1) return 'noise';
    if (isStation(to) && to.presence !== 'present') return 'absent';
    const isHolders = this.edition.answersHolder && to.ear.holder === caller.radio.station;
    return frame.type === 'rts' && !isHolders && to.ear.noCtsUntilNs > frame.endNs ? 'nav' : null;
  }

  private dueAfter(flight: Flight, decoders: readonly Node[]): Duty {
    const { phy } = this;
    const { caller, frame } = flight;
    const { type, seq, endNs } = frame;
    if (type === 'message') {
      const queues = decoders.flatMap((node) => (isStation(node) ? node.queues : []));
      const mostReceivers = queues.filter(({ presence }) => presence === 'present').length;
      return { type: 'delivery', timeNs: endNs, seq, mostReceivers };
    }
    if (type === 'ack')
      return {
        type: 'success',
        timeNs: endNs,
        seq,
        payloadBits: ackedBitsOf(caller),
        delayNs: endNs - caller.headNs,
      };
    if (type === 'cts') return callDue(phy, caller, 'data', endNs + phy.sifsNs);
    const answer = answerDue(phy, caller, frame);
    return frame.cutsNs ? { ...answer, fates: this.air.mpduFates(flight) } : answer;
  }

  private send(station: Station, event: EventOf<FrameType>): void {
    const { type, seq, timeNs, durationNs, rateMbps } = event;
    const isForAll = type === 'message' || type === 'cf-end';
    const peer = addresseeOf(station);
    const from = isAnswer(type) ? this.air.named(peer, station) : station.radio;
    const navNs = isForAll ? 0 : (event.navNs ?? 0);
    const payloads = (type === 'data' ? station.backlog?.sent : undefined) ?? [];
    this.air.start(from, {
      type,
      seq,
      caller: station.station,
      to: isForAll ? null : isAnswer(type) ? station.radio.station : peer,
      startNs: timeNs,
      endNs: timeNs + durationNs,
      rateMbps,
      navNs,
      surplusNs: isForAll ? 0 : navNs - restOfExchangeNs(this.phy, station, type),
      txPowerDbm: from.txPowerDbm,
      cutsNs: payloads.length > 1 ? cutsOf(this.phy, payloads, event) : null,
      hits: [],
      sensed: false,
      overlaps: [],
    });
  }
}

const headOf = ({ attempt, addressee }: Station): object => ({
  payloadBits: attempt?.payloadBits,
  addressee: addressee ?? undefined,
});

/** It draws, unless a drop comes first or it keeps the medium. */
function drawNext(station: Station, timeNs: number): void {
  if (station.presence === 'present' && station.turn === null) station.duty ??= { type: 'backoff', timeNs };
}
