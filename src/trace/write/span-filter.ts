import { nsFromS } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { Header } from '../format/format.js';
import { Cell } from '../rules/cell.js';
import type { CellState } from '../format/state.js';

export interface SpanSink {
  /** Comes before the first event, in a span that starts after 0. */
  start(state: CellState): void;
  event(event: TraceEvent): void;
  end(timeNs: number): void;
}

/** Passes on the events of a header's span, and follows those before it to learn the state at its start. */
export class SpanFilter {
  private before: Cell | undefined;
  private endNs: number;
  private ended = false;

  constructor(
    private readonly header: Header,
    private readonly sink: SpanSink,
  ) {
    this.before = header.span.fromNs > 0 ? new Cell({ header, state: undefined }) : undefined;
    this.endNs = header.span.toNs ?? Infinity;
  }

  take(event: TraceEvent): void {
    const { scenario, span } = this.header;
    if (event.timeNs >= this.endNs) {
      this.finish();
      return;
    }
    if (event.type === 'measure')
      this.endNs = Math.min(this.endNs, event.timeNs + nsFromS(scenario.durationS));
    if (event.timeNs < span.fromNs) return this.before?.take(event);
    this.start(span.fromNs);
    this.sink.event(event);
  }

  /** The run is over. Gives nothing more if the span was over before. */
  finish(): void {
    if (this.ended) return;
    this.ended = true;
    this.start(Math.min(this.header.span.fromNs, this.endNs));
    this.sink.end(this.endNs);
  }

  private start(timeNs: number): void {
    if (this.before === undefined) return;
    this.before.advance(timeNs);
    this.sink.start(this.before.state());
    this.before = undefined;
  }
}
