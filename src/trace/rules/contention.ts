import { isOffered } from '../../../models/stations.js';
import { clock, type EventOf } from '../format/format.js';
import { demand, discharge, dutyText, refuse } from './broken-rule.js';
import type { Countdown } from './countdown.js';
import type { Failure } from './failure.js';
import { hasData, ownFrame, stageOf, type Station, windowOf } from '../format/state.js';

const isResting = (station: Station): boolean =>
  station.counter === null && ownFrame(station) === null && station.duty === null && station.wait === null;

const wantsToSend = (station: Station): boolean => hasData(station) || station.holdsMessage;

const findsBusy = ({ ear }: Station, timeNs: number): boolean => ear.sensed > 0 || ear.navEndNs > timeNs;

/** How a station gets from one exchange to the next: its queue, its draws and its turn. */
export class Contention {
  constructor(
    private readonly countdown: Countdown,
    private readonly failure: Failure,
  ) {}

  /** The time by which the station must do something. */
  dueNs(station: Station): number {
    return station.duty?.timeNs ?? station.wait?.untilNs ?? this.countdown.zeroNs(station);
  }

  /** The station's due time has passed with no event, which only a counter with nothing to send may do. */
  lapse(station: Station): void {
    if (station.duty !== null)
      refuse(
        station.duty.type === 'backoff' ? 'window' : 'exchange',
        station,
        `an event is missing: ${dutyText(station.duty)}.`,
      );
    const { wait } = station;
    if (wait !== null) {
      if (this.failure.defer(station, wait)) return;
      refuse(
        'exchange',
        station,
        `an event is missing: ${dutyText({ type: 'timeout', timeNs: wait.expiredNs ?? wait.untilNs })}.`,
      );
    }
    if (wantsToSend(station))
      refuse('turn', station, `it has not sent, though ${this.countdown.explain(station)}.`);
    this.countdown.finish(station, this.countdown.zeroNs(station));
  }

  arrive(station: Station, event: EventOf<'arrival' | 'overflow'>): void {
    const { traffic } = station.spec.group;
    if (!isOffered(traffic)) refuse('queue', station, 'only a station with offered load has arrivals.');
    const fits = station.queued < traffic.queueFrames;
    demand('queue', station, event, {
      type: fits ? 'arrival' : 'overflow',
      queued: station.queued + Number(fits),
    });
    if (!fits || station.queued++ > 0) return;
    const { timeNs } = event;
    station.headNs = timeNs;
    if (!isResting(station)) return;
    const { zeroDrawNs } = station;
    const busy = findsBusy(station, timeNs);
    if (busy && (zeroDrawNs === null || this.countdown.fromNs(station, zeroDrawNs) <= timeNs)) {
      station.duty = { type: 'backoff', timeNs };
      return;
    }
    // On a busy medium a draw may still follow. If none does, the station was waiting with a message.
    station.holdsMessage = busy;
    station.counter = 0;
    station.readyNs = this.countdown.readyNs(station, timeNs);
  }

  draw(station: Station, event: EventOf<'backoff'>): void {
    const { timeNs, slots } = event;
    if (!wantsToSend(station) && this.countdown.zeroNs(station) <= timeNs) this.lapse(station);
    if (station.talks && isResting(station)) station.holdsMessage = true;
    else if (station.holdsMessage && station.zeroDrawNs !== null && station.readyNs >= timeNs)
      station.holdsMessage = false;
    else discharge(station, event);

    const stage = stageOf(station);
    const window = windowOf(station);
    demand('window', station, event, { stage, window });
    if (slots < 0 || slots >= window)
      refuse('window', station, `${slots} slots lie outside its window, 0..${window - 1}.`);
    const rests = slots === 0 && !wantsToSend(station);
    station.counter = rests ? null : slots;
    station.readyNs = this.countdown.readyNs(station, timeNs);
    station.zeroDrawNs = rests && station.talks ? station.readyNs : null;
  }

  /** The station starts an exchange. */
  takeTurn(station: Station, { type, timeNs }: EventOf<'rts' | 'data' | 'message'>): void {
    const { countdown } = this;
    const { zeroDrawNs, duty, frame } = station;
    if (duty !== null) refuse('turn', station, `this ${type} is out of place: ${dutyText(duty)}.`);
    if (station.wait !== null) refuse('turn', station, 'it is still waiting for an answer.');
    if (frame !== null)
      refuse('turn', station, `its ${frame.type} is on the air until ${clock(frame.endNs)} s.`);
    const waited =
      type === 'message' && zeroDrawNs !== null && countdown.fromNs(station, zeroDrawNs) === timeNs;
    if (!waited && countdown.zeroNs(station) !== timeNs)
      refuse('turn', station, `it sends at ${clock(timeNs)} s, but ${countdown.explain(station)}.`);
    if (type === 'message' && !station.talks)
      refuse('attempt', station, 'it has no agent to send a message.');
    if (type !== 'message' && station.holdsMessage)
      refuse('attempt', station, 'it drew for a message, which goes ahead of data.');
    if (type !== 'message' && !hasData(station))
      refuse('queue', station, 'it sends, but its queue is empty.');
    countdown.finish(station, timeNs);
    station.holdsMessage = false;
    station.zeroDrawNs = null;
  }
}
