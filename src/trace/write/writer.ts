import { crc32 } from 'node:zlib';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { Output } from '../files/output.js';
import type { EndLine, Header } from '../format.js';
import type { CellState } from '../rules/state.js';
import { serializer } from './serialize.js';
import type { SpanSink } from './span-filter.js';

/** Short enough to die young, and long enough that encoding it is one cheap call. */
const TEXT_CHARACTERS = 2 ** 15;

/** Writes a trace's lines. */
export class TraceWriter implements SpanSink {
  events = 0;
  private readonly lineOf = serializer();
  private text = '';
  private checksum = 0;

  constructor(
    private readonly output: Output,
    header: Header,
  ) {
    this.line(header);
  }

  start({ timeNs, measureNs, stations }: CellState): void {
    this.line({ timeNs, type: 'start', measureNs });
    for (const station of stations) this.line({ timeNs, type: 'state', ...station });
  }

  event(event: TraceEvent): void {
    this.events++;
    this.text += this.lineOf(event);
    if (this.text.length >= TEXT_CHARACTERS) this.flush();
  }

  end(timeNs: number): void {
    this.flush();
    this.line({ timeNs, type: 'end', events: this.events, crc32: this.checksum } satisfies EndLine);
  }

  flush(): void {
    if (this.text === '') return;
    const bytes = Buffer.from(this.text);
    this.text = '';
    this.checksum = crc32(bytes, this.checksum);
    this.output.write(bytes);
  }

  private line(value: object): void {
    this.output.write(`${JSON.stringify(value)}\n`);
  }
}
