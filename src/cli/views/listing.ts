import type { TraceEvent } from '../../../sim/trace-event.js';
import { OutputClosed, print } from '../terminal/output.js';
import { eventLine, stationOf } from '../../trace/format/describe.js';

/** Prints events as they come: in words, or as the `events` of a JSON document that the result completes. */
export class Listing {
  private batch: [TraceEvent, number][] = [];
  private count = 0;
  private nameWidth = 0;
  private isClosed = false;

  /** With `outlivesReader`, the replay goes on when the reader of stdout has had enough, as `head` does. */
  constructor(
    private readonly json: boolean,
    private readonly outlivesReader: boolean,
  ) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  readonly onEvent = (event: TraceEvent, line: number): void => {
    this.batch.push([event, line]);
    this.nameWidth = Math.max(this.nameWidth, stationOf(event).length);
  };

  readonly drain = async (): Promise<void> => {
    const text = this.batch.map(([event, line]) => this.textOf(event, line)).join('');
    this.batch = [];
    if (text === '' || this.isClosed) return;
    await print(text).catch((error: unknown) => {
      this.isClosed = this.outlivesReader && error instanceof OutputClosed;
      if (!this.isClosed) throw error;
    });
  };

  async closeJson(result: object): Promise<void> {
    await print(
      `${this.isEmpty ? '{\n  "events": [' : '\n  '}],${JSON.stringify(result, null, 2).slice(1)}\n`,
    );
  }

  private textOf(event: TraceEvent, line: number): string {
    const isFirst = this.count++ === 0;
    if (!this.json) return `${eventLine(line, event, this.nameWidth)}\n`;
    return `${isFirst ? '{\n  "events": [' : ','}\n    ${JSON.stringify({ line, ...event })}`;
  }
}
