import type { Phy } from '../../../models/phy.js';
import type { Mac } from '../../../models/scenario.js';
import type { EventOf } from '../format/format.js';
import type { Air, Flight } from './air.js';
import { demand, dutyText, refuse, ruleOf } from './broken-rule.js';
import { type Duty, type Frame, type FrameType, hasCollided, type Station } from '../format/state.js';

type Step = EventOf<
  'cts' | 'data' | 'ack' | 'collision' | 'error' | 'timeout' | 'success' | 'drop' | 'delivery'
>;

/** Takes an event as the one that the station owes, or refuses it. */
export function discharge(station: Station, event: { type: string; timeNs: number }): Duty {
  const { duty } = station;
  if (duty === null) refuse(ruleOf(event), station, `nothing calls for this ${event.type}.`);
  if (duty.type !== event.type || duty.timeNs !== event.timeNs)
    refuse(ruleOf(duty), station, `this ${event.type} is out of place: ${dutyText(duty)}.`);
  station.duty = null;
  return duty;
}

/** A station's exchange, from its first frame to its next draw: each step fixes the one after. */
export class Exchange {
  constructor(
    private readonly phy: Phy,
    private readonly mac: Mac,
    private readonly air: Air,
  ) {}

  /** The first frame, on the station's turn. */
  open(station: Station, event: EventOf<'rts' | 'data' | 'message'>): void {
    if (event.type === 'message') {
      demand('attempt', station, event, { seq: station.nextSeq++, rateMbps: this.phy.controlRateMbps });
      if (event.durationNs < this.phy.senseNs)
        refuse('attempt', station, 'this message is too short to sense.');
    } else {
      station.seq ??= station.nextSeq++;
      station.attempt = station.settings;
      demand(
        'attempt',
        station,
        event,
        this.frameDue(station, this.mac.rtsCts ? 'rts' : 'data', event.timeNs),
      );
    }
    this.send(station, event);
  }

  step(station: Station, event: Step): void {
    if (event.type === 'error') this.allowError(station);
    const { mostReceivers, lost, ...fields } = discharge(station, event);
    demand('exchange', station, event, fields);
    const { timeNs, seq } = event;
    switch (event.type) {
      case 'cts':
      case 'data':
      case 'ack': {
        this.send(station, event);
        return;
      }
      case 'collision':
      case 'error':
        station.duty = this.timeoutDue(station, event, lost === 'rts' ? 'rts' : 'data');
        return;
      case 'timeout':
        station.retry ||= event.frame === 'data';
        if (++station.failures === this.mac.maxAttempts) station.duty = { type: 'drop', timeNs, seq };
        break;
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
        nextFrame(station, timeNs);
    }
    if (station.presence === 'present') station.duty ??= { type: 'backoff', timeNs };
  }

  /** A frame's end, which is no event, fixes the event that must follow. */
  land(flight: Flight): void {
    const decoders = this.air.end(flight);
    flight.owner.duty = this.dueAfter(flight.owner, flight.frame, decoders);
  }

  private dueAfter(station: Station, frame: Frame, decoders: number): Duty {
    const { type, seq, endNs } = frame;
    if (type === 'message') return { type: 'delivery', timeNs: endNs, seq, mostReceivers: decoders };
    if (hasCollided(frame)) return { type: 'collision', timeNs: endNs, seq, lost: type };
    if (type === 'data' && station.spec.channel.errorRate === 1) return { type: 'error', timeNs: endNs, seq };
    if (type === 'ack') {
      const { payloadBits } = station.attempt ?? station.settings;
      return { type: 'success', timeNs: endNs, seq, payloadBits, delayNs: endNs - station.headNs };
    }
    const following = { rts: 'cts', cts: 'data', data: 'ack' } as const;
    return this.frameDue(station, following[type], endNs + this.phy.sifsNs);
  }

  /** A channel error at a data frame's end takes the place of its ACK. */
  private allowError(station: Station): void {
    const { duty } = station;
    if (duty?.type !== 'ack') return;
    if (station.spec.channel.errorRate === 0)
      refuse('exchange', station, 'a channel error, at an error rate of 0.');
    station.duty = { type: 'error', timeNs: duty.timeNs - this.phy.sifsNs, seq: duty.seq };
  }

  private timeoutDue(station: Station, loss: EventOf<'collision' | 'error'>, frame: 'rts' | 'data'): Duty {
    const { phy } = this;
    const slottedNs =
      loss.type === 'error' ? phy.sifsNs + phy.ackNs((station.attempt ?? station.settings).rateMbps) : 0;
    const timeNs = loss.timeNs + (this.mac.timing === 'slotted' ? slottedNs : phy.timeoutNs);
    return { type: 'timeout', timeNs, seq: loss.seq, frame, cause: loss.type };
  }

  private frameDue(station: Station, type: Exclude<FrameType, 'message'>, timeNs: number): Duty {
    const { phy } = this;
    const { rateMbps, airtimeNs, payloadBits } = station.attempt ?? station.settings;
    const seq = station.seq ?? 0;
    const attempt = station.failures + 1;
    const ackNs = phy.ackNs(rateMbps);
    const afterDataNs = phy.sifsNs + ackNs;
    const afterCtsNs = phy.sifsNs + airtimeNs + afterDataNs;
    const afterRtsNs = phy.sifsNs + phy.ctsNs + afterCtsNs;
    switch (type) {
      case 'rts':
        return {
          type,
          timeNs,
          seq,
          attempt,
          durationNs: phy.rtsNs,
          rateMbps: phy.controlRateMbps,
          navNs: afterRtsNs,
        };
      case 'cts':
        return { type, timeNs, seq, durationNs: phy.ctsNs, rateMbps: phy.controlRateMbps, navNs: afterCtsNs };
      case 'data':
        return {
          type,
          timeNs,
          seq,
          attempt,
          retry: station.retry,
          durationNs: airtimeNs,
          rateMbps,
          payloadBits,
          navNs: afterDataNs,
        };
      case 'ack':
        return { type, timeNs, seq, durationNs: ackNs, rateMbps: phy.ackRateMbps(rateMbps) };
    }
  }

  private send(station: Station, event: EventOf<FrameType>): void {
    const { type, seq, timeNs, durationNs } = event;
    const navNs = event.type === 'ack' || event.type === 'message' ? 0 : event.navNs;
    this.air.start(station, {
      type,
      seq,
      startNs: timeNs,
      endNs: timeNs + durationNs,
      navNs,
      sensed: false,
      margin: 0,
    });
  }
}

function nextFrame(station: Station, timeNs: number): void {
  if (!station.saturated) station.queued--;
  station.headNs = timeNs;
  station.seq = null;
  station.failures = 0;
  station.retry = false;
}
