import type { Observation } from '../../agent.js';

/** One station's measurement of one window. */
export interface Measurement {
  readonly step: number;
  readonly window: number;
  /** When it ended. */
  readonly timeS: number;
  readonly observation: Observation;
}

/** How far a span of listening has come. */
export interface Progress {
  readonly elapsedS: number;
  /** In the whole cell. */
  readonly acks: number;
}

/** A station's reading of its own measurements. */
export interface Findings {
  /** Ŵ, ascending: the windows that were better than every smaller one. */
  readonly records: readonly number[];
  /** By window, where the variant fits a curve. */
  readonly fittedMbps?: ReadonlyMap<number, number>;
}

/** The final descent, in rounds of observation. */
export interface Descent {
  isRound(progress: Progress): boolean;
  /** Who is below `window`; or `settled` if nobody is, or `unsure` to observe for longer. */
  judge(observation: Observation, window: number): Lower | 'settled' | 'unsure';
}

export interface Lower {
  readonly neighbour: string;
  readonly window: number;
  readonly draws: number;
}

/** What the two variants do differently. One instance serves one station. */
export interface Variant {
  firstWindow(stations: number): number;
  nextWindow(window: number): number;
  isMeasured(progress: Progress): boolean;
  /** Takes a measurement, and tells whether the search should stop. */
  add(measurement: Measurement, stations: number): boolean;
  findings(): Findings;
  /** The window to take on hearing SearchStop with `announced`. */
  windowOnStop(current: number, announced: number): number;
  readonly descent: Descent;
}

export const cellAcks = ({ own, neighbours }: Observation): number =>
  neighbours.reduce((acks, neighbour) => acks + neighbour.acks, own.acks);

export const ownMbps = ({ own, durationS }: Observation): number => own.ackedBits / durationS / 1e6;

export const cellMbps = ({ own, neighbours, durationS }: Observation): number =>
  neighbours.reduce((bits, neighbour) => bits + neighbour.ackedBits, own.ackedBits) / durationS / 1e6;
