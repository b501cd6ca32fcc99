import type { AgentDefinition } from '../../sim/agent.js';
import type { TraceEvent } from '../../sim/trace-event.js';
import type { Provenance } from '../operations/types.js';
import type { Divergence } from './comparison.js';
import type { Task } from './format/format.js';
import type { Violation } from './rules/checker.js';
import type { StationSnapshot } from './rules/snapshot.js';
import type { Covered } from './figures/coverage.js';

export interface ReplayOptions {
  /** Narrow the figures, `onEvent`, the page and the capture to this time. The checks take the whole trace. */
  readonly fromS?: number;
  readonly toS?: number;
  /** Narrow `onEvent`, the state, the page and the capture to these stations and groups. */
  readonly stations?: readonly string[];
  /** Narrow `onEvent` to these types. */
  readonly types?: readonly string[];
  readonly onEvent?: (event: TraceEvent, line: number) => void;
  /** Give the stations' state after all events up to this instant. */
  readonly atS?: number;
  /** Hold the trace to the rules of channel access. */
  readonly check?: boolean;
  /** Run the header's scenario again, and compare the events. Only this needs `plugins`. */
  readonly rerun?: boolean;
  readonly plugins?: readonly AgentDefinition[];
  /** Files to write: the timeline page, and a capture for Wireshark. */
  readonly html?: string;
  readonly pcap?: string;
  readonly onWarning?: (message: string) => void;
  readonly signal?: AbortSignal;
}

export interface InternalReplayOptions extends ReplayOptions {
  /** Awaited after each batch of events, so that a slow consumer can catch up. */
  readonly drain?: () => Promise<void>;
  /** Files beside the trace that no output may replace. */
  readonly inputs?: readonly string[];
  /** The figures are not wanted, so reading may stop once all else is known. */
  readonly skipsFigures?: boolean;
}

export interface ReplayResult extends Provenance, Covered {
  readonly task: Task;
  /** The release that wrote the trace. */
  readonly recordedBy: string;
  /** What may mislead in the scenario, and who is hidden or out of range. */
  readonly notes: readonly string[];
  readonly check?: { readonly passed: boolean; readonly violation: Violation | null };
  readonly rerun?: {
    readonly passed: boolean;
    readonly divergence: Divergence | null;
    /** Why they differ, where a corrected result explains it. */
    readonly cause?: string;
  };
  readonly state?: { readonly timeS: number; readonly stations: readonly StationSnapshot[] };
}
