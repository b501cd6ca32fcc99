export type MarkKind =
  | 'backoff'
  | 'data'
  | 'rts'
  | 'cts'
  | 'ack'
  | 'message'
  | 'cf-end'
  | 'incoming'
  | 'missing'
  | 'internal-collision'
  | 'collision'
  | 'error'
  | 'timeout'
  | 'drop'
  | 'delivery'
  | 'arrival'
  | 'overflow'
  | 'change'
  | 'note'
  | 'presence';

/** One thing on a lane. Its times are equal if it is an instant. */
export interface Mark {
  readonly lane: number;
  readonly kind: MarkKind;
  readonly fromNs: number;
  readonly toNs: number;
  /** Drawn on it, if there is room. */
  readonly label?: string;
  /** The station that a frame goes to or comes from, after an arrow. It follows the label, if there is room. */
  readonly peer?: string;
  /** Shown in its details. */
  readonly text?: string;
  /** Its line in the trace. */
  readonly line?: number;
  /** A backoff waits until the first of these times, and counts from the first counter to the second. */
  readonly count?: readonly [fromNs: number, before: number, after: number];
}

/** What the page needs beside the marks. */
export interface Scene {
  readonly lanes: readonly string[];
  readonly slotNs: number;
  readonly fromNs: number;
  readonly toNs: number;
  /** The page opens on the time from `fromNs` to this. */
  readonly openToNs: number;
  readonly measureNs: number | null;
  readonly notes: readonly string[];
}
