import { crc32 } from 'node:zlib';
import { nsFromS } from '../../../models/units.js';
import { clock, type EndLine, type Opening } from '../format/format.js';
import type { Entry } from '../read/reader.js';
import { BrokenRule, type Rule } from './broken-rule.js';
import { Cell } from './cell.js';
import type { CountSink } from './countdown.js';

/** The first line that breaks a rule. */
export interface Violation {
  readonly line: number;
  readonly rule: Rule;
  readonly message: string;
}

const TEXT_CHARACTERS = 2 ** 15;

export interface CheckerOptions {
  /** Also hold the events to the end line's count and checksum. */
  readonly integrity?: boolean;
  readonly onCount?: CountSink;
}

/** Holds a trace's lines to the rules. After the first violation it takes no more. */
export class Checker {
  readonly cell: Cell;
  violation: Violation | undefined;
  private events = 0;
  private text = '';
  private checksum = 0;

  constructor(
    private readonly opening: Opening,
    private readonly options: CheckerOptions = {},
  ) {
    this.cell = new Cell(opening, options.onCount);
  }

  take({ line, event }: Entry): void {
    this.guarded(line, () => {
      if (event.type === 'end') {
        this.finish(event);
        return;
      }
      if (event.timeNs >= this.endNs())
        throw new BrokenRule(
          'order',
          `this ${event.type} lies beyond the trace's end, at ${clock(this.endNs())} s.`,
        );
      this.cell.take(event);
      if (!this.options.integrity) return;
      this.events++;
      this.text += `${JSON.stringify(event)}\n`;
      if (this.text.length >= TEXT_CHARACTERS) this.digest();
    });
  }

  /** Lets time pass up to an instant before the event of this line. */
  advance(timeNs: number, line: number): void {
    this.guarded(line, () => {
      this.cell.advance(timeNs);
      this.cell.settle();
    });
  }

  private guarded(line: number, step: () => void): void {
    if (this.violation) return;
    try {
      step();
    } catch (error) {
      if (!(error instanceof BrokenRule)) throw error;
      this.violation = { line, rule: error.rule, message: error.message };
    }
  }

  private endNs(): number {
    const { span, scenario } = this.opening.header;
    return Math.min(span.toNs ?? Infinity, (this.cell.measureNs ?? Infinity) + nsFromS(scenario.durationS));
  }

  private finish({ timeNs, events = this.events, crc32: stated }: EndLine): void {
    this.cell.advance(timeNs);
    const endNs = this.endNs();
    if (endNs === Infinity) throw new BrokenRule('order', 'the trace ends with no measure event.');
    if (timeNs !== endNs)
      throw new BrokenRule('order', `the trace must end at ${clock(endNs)} s, not at ${clock(timeNs)}.`);
    if (!this.options.integrity) return;
    this.digest();
    const mend = 'No rule shows where; --rerun does.';
    if (events !== this.events)
      throw new BrokenRule(
        'integrity',
        `${events} events were written, and there are ${this.events}. ${mend}`,
      );
    if (stated !== undefined && stated !== this.checksum)
      throw new BrokenRule(
        'integrity',
        `the checksum differs: an event, or the order of its keys, has changed. ${mend}`,
      );
  }

  private digest(): void {
    if (this.text !== '') this.checksum = crc32(this.text, this.checksum);
    this.text = '';
  }
}
