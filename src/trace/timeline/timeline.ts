import { basename } from 'node:path';
import type { Scenario } from '../../../models/scenario.js';
import { printable } from '../../input/values.js';
import type { Output } from '../files/output.js';
import type { Coverage } from '../figures/coverage.js';
import { reachNotes } from '../format/describe.js';
import { clock, type Span } from '../format/format.js';
import type { Entry, TraceReader } from '../read/reader.js';
import type { Checker } from '../rules/checker.js';
import type { Count } from '../rules/countdown.js';
import { isAnswer, isStation, type Station } from '../format/state.js';
import type { Mark } from './browser/data.js';
import { type Draft, frameMark, Lane, lossMark } from './lane.js';
import { networkSection } from './network.js';
import { Page } from './page.js';

/** A page of about 12 MB, which a browser still pans smoothly. */
const MOST_MARKS = 100_000;
/** With no span asked for, the page opens on this many data frames. */
const OPENING_FRAMES = 16;

/** Writes the timeline page as the events come. The checker's cell tells when each counter ran. */
export class Timeline {
  private readonly page = new Page();
  private readonly lanes = new Map<string, { readonly lane: Lane; readonly station: Station }>();
  /** The latest frame of each station's exchange, which a loss will cover, and the lane that it is on. */
  private readonly latest = new Map<string, { readonly lane: Lane | undefined; readonly mark: Draft }>();
  private readonly scenario: Scenario;
  private readonly fromNs: number;
  private toNs: number;
  private lastFrameEndNs = 0;
  private marks = 0;
  private frames = 0;
  private openToNs: number | undefined;
  private isFull = false;

  constructor(
    private readonly output: Output,
    { name, header }: TraceReader,
    private readonly checker: Checker,
    private readonly span: Span,
    stations: ReadonlySet<string>,
  ) {
    this.fromNs = Math.max(span.fromNs, header.span.fromNs);
    this.toNs = span.toNs ?? Infinity;
    const { mac, seed } = (this.scenario = header.scenario);
    const summary = `The first replication of a ${header.task} on ${checker.cell.phy.base}, ${mac.timing} timing, seed ${seed}.`;
    output.write(
      this.page.head(
        `Timeline of ${basename(name)}`,
        printable([summary, ...reachNotes(header.scenario)].join(' ')),
      ),
    );
    const shown = checker.cell.stations.filter(({ station }) => stations.has(station));
    for (const [index, station] of shown.entries())
      this.lanes.set(station.station, {
        station,
        lane: new Lane(station, (mark) => this.add({ lane: index, ...mark })),
      });
    for (const { from, frame } of checker.cell.air.flights) {
      const { type, seq, startNs, endNs, caller } = frame;
      const label = isAnswer(type) ? type.toUpperCase() : `#${seq}`;
      this.addFrame(caller, isStation(from) ? from.station : caller, {
        kind: type,
        fromNs: startNs,
        toNs: endNs,
        label,
      });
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
      case 'message': {
        // The receiver has no lane: its answers go on that of the station that it answers.
        const sender = (isAnswer(event.type) ? event.addressee : undefined) ?? event.station;
        this.addFrame(event.station, sender, frameMark(event, line));
        break;
      }
      case 'collision':
      case 'error': {
        const { lane = found?.lane, mark } = this.latest.get(event.station) ?? {};
        lane?.add(lossMark(event, line, mark));
      }
    }
  }

  /** True once the page needs no events from this time on. A frame's loss shows only at its end. */
  isDone(timeNs: number): boolean {
    return timeNs > Math.max(this.toNs, this.lastFrameEndNs);
  }

  /** Ends the page at the end of what was read, and gives its own warnings. */
  async finish(coverage: Coverage, warnings: readonly string[]): Promise<string[]> {
    const endNs = coverage.nowNs;
    const network = await networkSection(this.scenario, () =>
      this.span.fromNs > endNs ? [] : coverage.result().stations,
    );
    const toNs = Math.max(this.fromNs, Math.min(this.toNs, endNs));
    const { violation, cell } = this.checker;
    for (const { lane, station } of this.lanes.values()) {
      const count = violation ? undefined : cell.countdown.progress(station, toNs);
      if (count) lane.count(count, false);
      else lane.close(toNs);
    }
    const own = [
      this.isFull &&
        `The page stops at ${clock(toNs)} s, at its limit of ${MOST_MARKS} marks. Choose a span with --from and --to, or lanes with --station.`,
      violation &&
        `Line ${violation.line} breaks a rule, so no backoff is drawn after it: ${violation.message}`,
    ].filter((note) => typeof note === 'string');
    const openToNs = this.span.toNs === null ? Math.min(toNs, this.openToNs ?? toNs) : toNs;
    const scene = {
      lanes: [...this.lanes.keys()],
      slotNs: cell.phy.slotNs,
      fromNs: this.fromNs,
      toNs,
      openToNs,
    };
    this.output.write(
      this.page.tail(
        { ...scene, measureNs: cell.measureNs, notes: [...warnings, ...own].map(printable) },
        network,
      ),
    );
    return own;
  }

  private addFrame(caller: string, sender: string, mark: Draft): void {
    const lane = this.lanes.get(sender)?.lane;
    this.latest.set(caller, { lane, mark });
    lane?.add(mark);
  }

  private add(mark: Mark): void {
    if (mark.toNs < this.fromNs || mark.fromNs >= this.toNs) return;
    if (mark.kind === 'data' || mark.kind === 'rts' || isAnswer(mark.kind))
      this.lastFrameEndNs = Math.max(this.lastFrameEndNs, mark.toNs);
    if (mark.kind === 'data' && ++this.frames === OPENING_FRAMES) this.openToNs = mark.toNs;
    this.output.write(this.page.mark(mark, this.marks++ === 0));
  }
}
