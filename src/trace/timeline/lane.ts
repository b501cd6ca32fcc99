import { NS_PER_US } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { printable } from '../../input/values.js';
import { describe } from '../format/describe.js';
import type { EventOf } from '../format/format.js';
import type { Count } from '../rules/countdown.js';
import { type FrameType, type Settings, settingsOf, type StationState } from '../format/state.js';
import type { Mark, MarkKind } from './browser/data.js';

type Draft = Omit<Mark, 'lane'>;

function frameLabel(event: EventOf<FrameType>): string {
  if (event.type === 'message') return printable(event.message.kind);
  return event.type === 'data' ? `#${event.seq}` : event.type.toUpperCase();
}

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

/** Turns one station's events into marks. */
export class Lane {
  private settings: Settings;
  /** Its latest frame, which a loss will cover. */
  private frame: Draft | undefined;
  /** Since when its counter has waited, and the draw behind that counter. */
  private waitNs: number | undefined;
  private draw: Pick<Mark, 'text' | 'line'> = {};

  constructor(
    { settings, frame, counter, readyNs }: StationState,
    private readonly add: (mark: Draft) => void,
  ) {
    this.settings = settings;
    if (counter !== null) this.waitNs = readyNs;
    if (frame)
      add(
        (this.frame = { kind: frame.type, fromNs: frame.startNs, toNs: frame.endNs, label: `#${frame.seq}` }),
      );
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
    const details = (): Pick<Mark, 'text' | 'line'> => ({ text: printable(describe(event)), line });
    const sign = (kind: MarkKind, label?: string): void =>
      this.add({ kind, fromNs: timeNs, toNs: timeNs, label, ...details() });
    if (counting) this.waitNs ??= timeNs;
    switch (event.type) {
      case 'backoff':
        if (counting) this.draw = details();
        return;
      case 'rts':
      case 'cts':
      case 'data':
      case 'ack':
      case 'message':
        this.frame = {
          kind: event.type,
          fromNs: timeNs,
          toNs: timeNs + event.durationNs,
          label: frameLabel(event),
          ...details(),
        };
        {
          this.add(this.frame);
          return;
        }
      case 'collision':
      case 'error': {
        this.add({ fromNs: timeNs, ...this.frame, kind: event.type, toNs: timeNs, ...details() });
        return;
      }
      case 'change':
        sign('change', changeLabel(this.settings, event));
        this.settings = settingsOf(event);
        return;
      case 'leave':
      case 'join':
        this.close(timeNs);
        {
          sign('presence');
          return;
        }
      case 'success':
      case 'reception':
      case 'sense':
        return;
      default: {
        sign(event.type);
        return;
      }
    }
  }
}
