import type { ZodType } from 'zod';
import { hasReceiver, RECEIVER, stationsOf } from '../../../models/stations.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { InputError } from '../../errors.js';
import { printable, show } from '../../input/values.js';
import { linesOf } from '../files/lines.js';
import type { EndLine, Header, Opening } from '../format/format.js';
import type { CellState, NodeState } from '../format/state.js';
import { eventFault, Names } from './event-fields.js';
import { parseHeader, stored } from './header.js';
import { parseLine } from './json-line.js';
import { receiverSchema, startSchema, stateSchema } from './state-lines.js';
import { migrate, stateSchema1 } from './version-1.js';

/** An event or the end, with its line's number. */
export interface Entry {
  readonly line: number;
  readonly event: TraceEvent | EndLine;
}

/** Entries in order, a batch at a time. Undefined when there are no more. */
export interface EntrySource {
  next(): Promise<readonly Entry[] | undefined>;
}

/** DOS ends a file with this. */
const CTRL_Z = '\x1a';

/** Reads a trace as a stream. A last line that was cut is left out; any other damage is an `InputError`. */
export class TraceReader implements Opening, EntrySource {
  readonly name: string;
  header!: Header;
  state: CellState | undefined;
  /** The number of the last line read. */
  private line = 0;
  private readonly source: AsyncGenerator<string[], void>;
  private texts: readonly string[] = [];
  private index = 0;
  private stations = new Names();
  private ended = false;
  /** The fault of a line that may prove to be the cut. */
  private unfinished: InputError | undefined;
  /** A fault that waits until the entries before it have been taken. */
  private fault: InputError | undefined;

  private constructor(path: string) {
    this.name = path === '-' ? 'stdin' : printable(path || '""');
    this.source = linesOf(path, this.name);
  }

  /** Opens a trace for the time of `work`. */
  static async with<Result>(path: string, work: (trace: TraceReader) => Promise<Result>): Promise<Result> {
    const trace = new TraceReader(path);
    try {
      await trace.open();
      return await work(trace);
    } finally {
      await trace.source.return();
    }
  }

  async next(): Promise<readonly Entry[] | undefined> {
    const entries: Entry[] = [];
    while (entries.length === 0) {
      if (this.fault) throw this.fault;
      if (!(await this.fill())) return undefined;
      while (this.index < this.texts.length) {
        const text = this.take();
        const event = text === '' ? undefined : this.eventOf(text);
        if (event) entries.push({ line: this.line, event });
      }
    }
    return entries;
  }

  private get place(): string {
    return `${this.name}:${this.line}`;
  }

  private eventOf(text: string): Entry['event'] | undefined {
    if (this.ended)
      this.fault ??= new InputError(
        `${this.place}: a line follows the trace's end. Keep one trace in a file.`,
      );
    if ((this.fault ??= this.unfinished)) return undefined;
    const value = parseLine(text);
    const fault = value === undefined ? 'it is not JSON.' : eventFault(value, this.stations);
    if (fault === undefined) {
      const event = value as Entry['event'];
      this.ended = event.type === 'end';
      return event;
    }
    const error = new InputError(
      `${this.place}: the line is damaged: ${fault} Mend it, or cut the trace before it.`,
    );
    // A crash may leave zero bytes where the end of a file should be.
    if (value === undefined && /^[{\0]/.test(text)) this.unfinished = error;
    else this.fault = error;
    return undefined;
  }

  private async open(): Promise<void> {
    const text = await this.nextText();
    if (text === undefined)
      throw new InputError(
        `${this.name}:1: the file is empty. Record a trace with "dcfsim run SCENARIO --trace FILE".`,
      );
    this.header = parseHeader(text, this.place);
    this.stations = new Names(stationsOf(this.header.scenario).map(({ name }) => name));
    if (this.header.span.fromNs > 0) this.state = await this.readState();
  }

  /** Undefined if the trace was cut before its span began. */
  private async readState(): Promise<CellState | undefined> {
    const first = await this.nextValue();
    if (first === undefined) return undefined;
    const { timeNs, measureNs } = stored(startSchema, first, this.place);
    if (this.header.version === 1) {
      const states = await this.readStations(stateSchema1);
      return states && { timeNs, measureNs, ...migrate(states) };
    }
    const { receiver } = stored(receiverSchema, first, this.place);
    this.checkNames(receiver);
    const stations = await this.readStations(stateSchema, (state) => this.checkNames(state));
    return stations && { timeNs, measureNs, stations, receiver };
  }

  private async readStations<State extends { station: string }>(
    schema: ZodType<State>,
    check?: (state: State) => void,
  ): Promise<State[] | undefined> {
    const states: State[] = [];
    for (const name of this.stations) {
      const value = await this.nextValue();
      if (value === undefined) return undefined;
      const state = stored(schema, value, this.place);
      if (state.station !== name)
        throw new InputError(
          `${this.place}: the state of ${show(name)} belongs here. Copy or record the trace again.`,
        );
      check?.(state);
      states.push(state);
    }
    return states;
  }

  private checkNames({ frame }: NodeState): void {
    if (frame === null) return;
    const isKnown =
      frame.to === RECEIVER
        ? hasReceiver(this.header.scenario.stations)
        : this.stations.has(frame.to ?? frame.caller);
    if (!isKnown || !this.stations.has(frame.caller))
      throw new InputError(
        `${this.place}: the line is damaged: its frame names a stranger. Copy or record the trace again.`,
      );
  }

  private async nextValue(): Promise<unknown> {
    // The scenario's names are normalised as they are read, so a state's must be too.
    const value = parseLine((await this.nextText())?.normalize() ?? '');
    const { place } = this;
    if (value !== undefined || (await this.nextText()) === undefined) return value;
    throw new InputError(`${place}: the line is damaged: it is not JSON. Copy or record the trace again.`);
  }

  private async nextText(): Promise<string | undefined> {
    while (await this.fill()) {
      while (this.index < this.texts.length) {
        const text = this.take();
        if (text !== '') return text;
      }
    }
    return undefined;
  }

  /** The next line, without a byte-order mark, a carriage return or other space around it. */
  private take(): string {
    this.line++;
    const text = this.texts[this.index++].trim();
    return text === CTRL_Z ? '' : text;
  }

  private async fill(): Promise<boolean> {
    while (this.index === this.texts.length) {
      const { done, value } = await this.source.next();
      if (done) return false;
      this.texts = value;
      this.index = 0;
    }
    return true;
  }
}
