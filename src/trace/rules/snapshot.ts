import { clock } from '../format/format.js';
import type { Cell } from './cell.js';
import { hasCollided, hasData, isAnswer, stageOf, type Station } from '../format/state.js';

/** What a station waits for. `transmission` is the end of its own frame. */
export type Wait =
  | 'join'
  | 'nothing'
  | 'arrival'
  | 'medium'
  | 'nav'
  | 'eifs'
  | 'difs'
  | 'backoff'
  | 'transmission'
  | 'cts'
  | 'sifs'
  | 'ack';

/** A station at one instant. */
export interface StationSnapshot {
  readonly name: string;
  /** The slots still to count. Null while it rests or is in an exchange. */
  readonly counter: number | null;
  readonly stage: number;
  /** W·2^`stage`, by its settings now. */
  readonly window: number;
  /** The attempt that is under way or next, from 1. */
  readonly attempt: number;
  /** Null for a saturated station. */
  readonly queued: number | null;
  readonly waitsFor: Wait;
  /** When that wait ends if nothing else happens, where this is known. */
  readonly untilNs: number | null;
  readonly text: string;
}

type Waiting = readonly [Wait, string, number?];

function inExchange({ frame, duty }: Station): Waiting | undefined {
  if (frame && !isAnswer(frame.type)) {
    const fate = hasCollided(frame) && frame.type !== 'message' ? ', which has collided' : '';
    return ['transmission', `the end of its ${frame.type}${fate}`, frame.endNs];
  }
  if (frame)
    return [frame.type === 'cts' ? 'cts' : 'ack', `the end of the receiver's ${frame.type}`, frame.endNs];
  if (duty === null) return undefined;
  if (duty.type === 'cts' || duty.type === 'ack')
    return [duty.type, `the receiver's ${duty.type}`, duty.timeNs];
  if (duty.type !== 'timeout') return ['sifs', `its ${duty.type}`, duty.timeNs];
  const answer = duty.frame === 'rts' ? 'cts' : 'ack';
  return [answer, `the timeout: no ${answer} will come`, duty.timeNs];
}

function inBackoff({ nowNs, countdown }: Cell, station: Station): Waiting {
  const { ear, readyNs } = station;
  if (ear.sensed > 0) return ['medium', 'an idle medium'];
  if (ear.navEndNs > nowNs) return ['nav', 'the end of its NAV', ear.navEndNs];
  const fromNs = countdown.fromNs(station, readyNs);
  if (ear.idleNs > nowNs) return ['eifs', 'the end of EIFS', fromNs];
  if (fromNs > nowNs) return ['difs', 'the end of DIFS', fromNs];
  const purpose =
    hasData(station) || station.holdsMessage ? 'its turn' : 'its counter to run out, with no frame';
  return ['backoff', purpose, countdown.zeroNs(station)];
}

function waitingOf(cell: Cell, station: Station): Waiting {
  const exchange = inExchange(station);
  if (exchange) return exchange;
  if (station.presence === 'before') return ['join', 'its time to join'];
  if (station.presence === 'left') return ['nothing', 'nothing: it has left'];
  return station.counter === null ? ['arrival', 'a frame to send'] : inBackoff(cell, station);
}

export function snapshotOf(cell: Cell, station: Station): StationSnapshot {
  const [waitsFor, words, untilNs = null] = waitingOf(cell, station);
  const stage = stageOf(station);
  return {
    name: station.station,
    counter: station.counter === null ? null : station.counter - cell.countdown.slotsBy(station, cell.nowNs),
    stage,
    window: station.settings.window * 2 ** stage,
    attempt: station.failures + 1,
    queued: station.saturated ? null : station.queued,
    waitsFor,
    untilNs,
    text: untilNs === null ? words : `${words}, at ${clock(untilNs)}`,
  };
}
