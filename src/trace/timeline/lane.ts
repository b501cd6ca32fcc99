import { NS_PER_US } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { printable } from '../../input/values.js';
import { describe } from '../format/describe.js';
import type { EventOf } from '../format/format.js';
import type { Count } from '../rules/countdown.js';
import { type FrameType, isAnswer, type Settings, settingsOf, type StationState } from '../format/state.js';
import type { Mark, MarkKind } from './browser/data.js';

export type Draft = Omit<Mark, 'lane'>;

const detailsOf = (event: TraceEvent, line: number): Pick<Mark, 'text' | 'line'> => ({
  text: printable(describe(event)),
  line,
});

export function frameMark(event: EventOf<FrameType>, line: number): Draft {
  const { type, timeNs, durationNs, seq, station, addressee } = event;
  const label =
    event.type === 'message'
      ? printable(event.message.kind)
      : type === 'data'
        ? `#${seq}`
        : type.toUpperCase();
  const to = addressee && printable(isAnswer(type) ? station : addressee);
  // An answer is on the lane of its sender, where it must name the other side.
  const told =
    to && isAnswer(type)
      ? describe({ ...event, addressee: undefined }).replace(',', () => ` to ${station},`)
      : describe(event);
  return { kind: type, fromNs: timeNs, toNs: timeNs + durationNs, label, to, text: printable(told), line };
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

function changeLabel(before: Settings, after: Settings): string {
  return [
    before.window !== after.window && `W ${after.window}`,
    before.maxStage !== after.maxStage && `m ${after.maxStage}`,
    before.rateMbps !== after.rateMbps
      ? `${Number(after.rateMbps.toPrecision(4))} Mb/s`
      : before.airtimeNs !== after.airtimeNs && `${after.airtimeNs / NS_PER_US} µs`,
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
      case 'delivery':
      case 'note':
        sign(event.type);
    }
  }
}
