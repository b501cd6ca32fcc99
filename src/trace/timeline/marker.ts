import type { RadioSettings } from '../../../models/scenario.js';
import { printable } from '../../input/values.js';
import { frameName } from '../format/describe.js';
import { clock, type Span } from '../format/format.js';
import type { Entry } from '../read/reader.js';
import type { Checker } from '../rules/checker.js';
import type { Count } from '../rules/countdown.js';
import { type FrameType, isAnswer, type Station } from '../format/state.js';
import type { Mark, Scene } from './browser/data.js';
import { Aggregates } from './aggregates.js';
import { type Draft, frameKind, frameMark, Lane, lossMark } from './lane.js';

/** A page of about 12 MB, which a browser still pans smoothly. */
const MOST_MARKS = 100_000;
/** With no span asked for, the page opens on this many data frames. */
const OPENING_FRAMES = 16;

/** Turns events into marks as they come. The checker's cell tells when each counter ran. */
export class Marker {
  private readonly lanes = new Map<string, { readonly lane: Lane; readonly station: Station }>();
  /** The latest frame of each station's exchange, which a loss will cover, and the lane that it is on. */
  private readonly latest = new Map<string, { readonly lane: Lane | undefined; readonly mark: Draft }>();
  private readonly aggregates: Aggregates;
  private readonly fromNs: number;
  private toNs: number;
  private lastFrameEndNs = 0;
  private marks = 0;
  private frames = 0;
  private openToNs: number | undefined;
  private isFull = false;

  constructor(
    private readonly checker: Checker,
    private readonly span: Span,
    stations: ReadonlySet<string>,
    private readonly onMark: (mark: Mark) => void,
    /** With positions, a lost MPDU's cause follows from these. */
    radio: RadioSettings | undefined,
  ) {
    this.fromNs = span.fromNs;
    this.toNs = span.toNs ?? Infinity;
    const shown = checker.cell.stations.filter(({ station }) => stations.has(station));
    for (const [index, station] of shown.entries())
      this.lanes.set(station.station, {
        station,
        lane: new Lane(station, (mark) => this.add({ lane: index, ...mark })),
      });
    this.aggregates = new Aggregates(checker.cell, radio);
    for (const { from, to, frame } of checker.cell.air.flights) {
      const { type, seq, startNs, endNs, caller } = frame;
      const label = type === 'data' || type === 'message' ? `#${seq}` : frameName(type);
      this.addFrame(type, caller, (isAnswer(type) ? from : to)?.station, (isIncoming) => ({
        kind: frameKind(type, isIncoming),
        fromNs: startNs,
        toNs: endNs,
        label,
      }));
    }
  }

  count(station: Station, count: Count): void {
    this.lanes.get(station.station)?.lane.count(count, station.counter !== null);
  }

  /** Comes after the checker has taken the entry. */
  take({ event, line }: Entry): void {
    if (event.type === 'measure' || event.type === 'end') return;
    if (this.marks >= MOST_MARKS && event.timeNs < this.toNs) {
      this.toNs = event.timeNs;
      this.isFull = true;
    }
    const found = this.lanes.get(event.station);
    if (this.checker.violation?.line === line)
      for (const { lane } of this.lanes.values()) lane.close(event.timeNs);
    found?.lane.take(event, line, !this.checker.violation && found.station.counter !== null);
    switch (event.type) {
      case 'rts':
      case 'cts':
      case 'data':
      case 'ack':
      case 'cf-end':
      case 'message':
        if (event.type === 'ack' && event.missing?.length)
          for (const mark of this.aggregates.missingMarks(event, line)) this.addLoss(event.station, mark);
        this.aggregates.take(event);
        this.addFrame(event.type, event.station, event.addressee, (isIncoming) =>
          frameMark(event, line, isIncoming),
        );
        break;
      case 'collision':
      case 'error':
        this.addLoss(event.station, lossMark(event, line, this.latest.get(event.station)?.mark));
    }
  }

  /** True once the page needs no events from this time on. A frame's loss shows at its end, and an MPDU's a SIFS later. */
  isDone(timeNs: number): boolean {
    return timeNs > Math.max(this.toNs, this.lastFrameEndNs + this.checker.cell.phy.sifsNs);
  }

  /** Ends the marks at the end of what was read. */
  finish(endNs: number): Scene {
    const toNs = Math.max(this.fromNs, Math.min(this.toNs, endNs));
    const { violation, cell } = this.checker;
    for (const { lane, station } of this.lanes.values()) {
      const count = violation ? undefined : cell.countdown.progress(station, toNs);
      if (count) lane.count(count, false);
      else lane.close(toNs);
    }
    const notes = [
      this.isFull &&
        `The page stops at ${clock(toNs)} s, at its limit of ${MOST_MARKS} marks. Choose a span with --from and --to, or lanes with --station.`,
      violation &&
        `Line ${violation.line} breaks a rule, so no backoff is drawn after it: ${violation.message}`,
    ].filter((note) => typeof note === 'string');
    const openToNs = this.span.toNs === null ? Math.min(toNs, this.openToNs ?? toNs) : toNs;
    const { slotNs } = cell.phy;
    const { measureNs } = cell;
    return { lanes: [...this.lanes.keys()], slotNs, fromNs: this.fromNs, toNs, openToNs, measureNs, notes };
  }

  /** A frame of `caller`'s exchange goes on its sender's lane. If its sender has none, it goes on the other side's. */
  private addFrame(
    type: FrameType,
    caller: string,
    addressee: string | undefined,
    markOf: (isIncoming: boolean) => Draft,
  ): void {
    const sides = [caller, addressee].map((name) =>
      name === undefined ? undefined : this.lanes.get(name)?.lane,
    );
    const [sending, getting] = isAnswer(type) ? sides.reverse() : sides;
    const [lane, mark] = [sending ?? getting, markOf(sending === undefined)];
    this.latest.set(caller, { lane, mark });
    lane?.add(mark);
  }

  /** A loss lies on the latest frame of `caller`'s exchange. On another's lane, it says whose exchange that is. */
  private addLoss(caller: string, mark: Draft): void {
    const own = this.lanes.get(caller)?.lane;
    const lane = this.latest.get(caller)?.lane ?? own;
    lane?.add(lane === own ? mark : { ...mark, text: `${printable(caller)}'s ${mark.text ?? ''}` });
  }

  private add(mark: Mark): void {
    if (mark.toNs < this.fromNs || mark.fromNs >= this.toNs) return;
    const isData = mark.kind === 'data' || mark.kind === 'incoming';
    if (isData || mark.kind === 'rts' || isAnswer(mark.kind))
      this.lastFrameEndNs = Math.max(this.lastFrameEndNs, mark.toNs);
    if (isData && ++this.frames === OPENING_FRAMES) this.openToNs = mark.toNs;
    this.marks++;
    this.onMark(mark);
  }
}
