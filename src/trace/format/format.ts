import type { Scenario } from '../../../models/scenario.js';
import { NS_PER_S } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { CellState } from './state.js';

export const FORMAT = 'dcfsim-trace';
export const FORMAT_VERSION = 2;
/** A loss names this many of those who overlapped it, at most. */
export const MOST_OVERLAPS = 32;

export type Task = 'run' | 'search';
export type EventOf<Type extends TraceEvent['type']> = TraceEvent & { readonly type: Type };

/** From `fromNs` up to, and not including, `toNs`. Null is the end of the run. */
export interface Span {
  readonly fromNs: number;
  readonly toNs: number | null;
}

export const WHOLE_RUN: Span = { fromNs: 0, toNs: null };

/** A trace's first line. */
export interface Header {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly productVersion: string;
  readonly task: Task;
  readonly span: Span;
  readonly scenario: Scenario;
}

/** What comes before a trace's events. A span that starts after 0 has the state at its start. */
export interface Opening {
  readonly header: Header;
  readonly state: CellState | undefined;
}

/** A complete trace's last line. The count and the checksum show changes that break no rule. */
export interface EndLine {
  readonly timeNs: number;
  readonly type: 'end';
  readonly events?: number;
  /** Of the events' lines as `JSON.stringify` writes them, each with a line feed. */
  readonly crc32?: number;
}

export const isWithin = ({ fromNs, toNs }: Span, timeNs: number): boolean =>
  timeNs >= fromNs && (toNs === null || timeNs < toNs);

/** Seconds to the nanosecond, as `--at` and `--from` take them. */
export function clock(timeNs: number): string {
  const size = Math.abs(timeNs);
  const fraction = String(size % NS_PER_S).padStart(9, '0');
  return `${timeNs < 0 ? '-' : ''}${Math.floor(size / NS_PER_S)}.${fraction}`;
}
