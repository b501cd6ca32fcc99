import { crc32 } from 'node:zlib';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { Output } from '../files/output.js';
import type { EndLine, Header } from '../format/format.js';
import type { CellState } from '../format/state.js';
import { LineBuffer } from './line-buffer.js';
import { LONGEST_LINE_BYTES, Serializer } from './serialize.js';
import type { SpanSink } from './span-filter.js';

const BUFFER_BYTES = 2 ** 18;

/** Writes a trace's lines. */
export class TraceWriter implements SpanSink {
  events = 0;
  private readonly buffer = new LineBuffer(BUFFER_BYTES + LONGEST_LINE_BYTES);
  private readonly serializer = new Serializer(this.buffer);
  private checksum = 0;

  constructor(
    private readonly output: Output,
    header: Header,
  ) {
    this.line(header);
  }

  start({ timeNs, measureNs, stations, receiver }: CellState): void {
    this.line({ timeNs, type: 'start', measureNs, receiver });
    for (const station of stations) this.line({ timeNs, type: 'state', ...station });
  }

  event(event: TraceEvent): void {
    this.events++;
    if (!this.serializer.write(event)) this.rare(`${JSON.stringify(event)}\n`);
    if (this.buffer.length >= BUFFER_BYTES) this.flush();
  }

  end(timeNs: number): void {
    this.flush();
    this.line({ timeNs, type: 'end', events: this.events, crc32: this.checksum } satisfies EndLine);
  }

  flush(): void {
    if (this.buffer.length > 0) this.counted(this.buffer.take());
  }

  private rare(text: string): void {
    // A character takes three bytes at most.
    if (3 * text.length <= LONGEST_LINE_BYTES) this.buffer.text(text);
    else {
      this.flush();
      this.counted(Buffer.from(text));
    }
  }

  private counted(bytes: Buffer): void {
    this.checksum = crc32(bytes, this.checksum);
    this.output.write(bytes);
  }

  private line(value: object): void {
    this.output.write(`${JSON.stringify(value)}\n`);
  }
}
