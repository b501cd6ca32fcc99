import { NS_PER_US } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { printable } from '../../input/values.js';
import { describe, frameName } from '../format/describe.js';
import type { EventOf } from '../format/format.js';
import type { Count } from '../rules/countdown.js';
import { type FrameType, isAnswer, type Settings, settingsOf, type StationState } from '../format/state.js';
import type { Mark, MarkKind } from './browser/data.js';

export type Draft = Omit<Mark, 'lane'>;

const detailsOf = (event: TraceEvent, line: number): Pick<Mark, 'text' | 'line'> => ({
  text: printable(describe(event)),
  line,
});

function labelOf(event: EventOf<FrameType>): string {
  if (event.type === 'message') return printable(event.message.kind);
  if (event.type !== 'data') return event.type === 'ack' && event.arrived ? 'BA' : frameName(event.type);
  const count = event.mpdus?.length ?? 1;
  return `#${event.seq}${count > 1 ? `, ${count} MPDUs` : ''}`;
}

/** Another station's data frame or RTS must not look like the lane's own. */
export const frameKind = (type: FrameType, isIncoming: boolean): MarkKind =>
  isIncoming && !isAnswer(type) ? 'incoming' : type;

/** With `isIncoming`, the mark is for the lane of the station that gets the frame, and else for its sender's. */
export function frameMark(event: EventOf<FrameType>, line: number, isIncoming: boolean): Draft {
  const { type, timeNs, durationNs, station, addressee } = event;
  // An event is told from the side of its station. On its addressee's lane, it must name that station.
  const isAtAddressee = isAnswer(type) !== isIncoming;
  const peer = isAtAddressee ? station : addressee;
  const told = isAtAddressee
    ? describe({ ...event, addressee: undefined }).replace(
        ',',
        () => ` ${isIncoming ? 'from' : 'to'} ${station},`,
      )
    : describe(event);
  return {
    kind: frameKind(type, isIncoming),
    fromNs: timeNs,
    toNs: timeNs + durationNs,
    label: labelOf(event),
    peer: peer && printable(`${isIncoming ? '←' : '→'} ${peer}`),
    text: printable(told),
    line,
  };
}

/** It covers the frame that was lost. */
export const lossMark = (
  event: EventOf<'collision' | 'error'>,
  line: number,
  frame: Draft | undefined,
): Draft => ({
  fromNs: event.timeNs,
  toNs: event.timeNs,
  ...frame,
  kind: event.type,
  ...detailsOf(event, line),
});

function changeLabel(before: Settings, after: EventOf<'change'>): string {
  const { mcs, aifsn, txopNs, extraNavNs = 0 } = after;
  return [
    before.window !== after.window && `W ${after.window}`,
    before.maxStage !== after.maxStage && `m ${after.maxStage}`,
    before.rateMbps !== after.rateMbps
      ? mcs === undefined
        ? `${Number(after.rateMbps.toPrecision(4))} Mb/s`
        : `MCS ${mcs}`
      : before.airtimeNs !== after.airtimeNs && `${after.airtimeNs / NS_PER_US} µs`,
    aifsn !== undefined && before.aifsn !== aifsn && `AIFSN ${aifsn}`,
    txopNs !== undefined && before.txopNs !== txopNs && `TXOP ${txopNs / NS_PER_US} µs`,
    (before.extraNavNs ?? 0) !== extraNavNs && `Duration + ${extraNavNs / NS_PER_US} µs`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Turns one station's backoff, and its events that take no time, into marks. */
export class Lane {
  private settings: Settings;
  /** Since when its counter has waited, and the draw behind that counter. */
  private waitNs: number | undefined;
  private draw: Pick<Mark, 'text' | 'line'> = {};

  constructor(
    { settings, counter, readyNs }: StationState,
    readonly add: (mark: Draft) => void,
  ) {
    this.settings = settings;
    if (counter !== null) this.waitNs = readyNs;
  }

  count({ fromNs, toNs, before, after }: Count, goesOn: boolean): void {
    this.add({
      kind: 'backoff',
      fromNs: this.waitNs ?? fromNs,
      toNs,
      count: [fromNs, before, after],
      ...this.draw,
    });
    this.waitNs = goesOn ? toNs : undefined;
    if (!goesOn) this.draw = {};
  }

  /** Its counter is still waiting as the station leaves or the page ends. */
  close(timeNs: number): void {
    if (this.waitNs !== undefined)
      this.add({ kind: 'backoff', fromNs: this.waitNs, toNs: timeNs, ...this.draw });
    this.waitNs = undefined;
  }

  /** `counting` tells whether the station has a counter after this event. */
  take(event: Exclude<TraceEvent, { type: 'measure' }>, line: number, counting: boolean): void {
    const { timeNs } = event;
    const sign = (kind: MarkKind, label?: string): void =>
      this.add({ kind, fromNs: timeNs, toNs: timeNs, label, ...detailsOf(event, line) });
    if (counting) this.waitNs ??= timeNs;
    switch (event.type) {
      case 'backoff':
        if (counting) this.draw = detailsOf(event, line);
        return;
      case 'change':
        sign('change', changeLabel(this.settings, event));
        this.settings = settingsOf(event);
        return;
      case 'leave':
      case 'join':
        this.close(timeNs);
        sign('presence');
        return;
      case 'arrival':
      case 'overflow':
      case 'timeout':
      case 'drop':
      case 'internal-collision':
      case 'delivery':
      case 'note':
        sign(event.type);
    }
  }
}
