import { linkOf } from '../../../models/link.js';
import type { Phy } from '../../../models/phy.js';
import type { StationSpec } from '../../../models/stations.js';
import type { TraceEvent } from '../../../sim/trace-event.js';

/** Everything here but `Station` is plain JSON, and is stored at the start of a span. */

export interface Settings {
  readonly window: number;
  readonly maxStage: number;
  readonly rateMbps: number;
  readonly airtimeNs: number;
  readonly payloadBits: number;
}

export const FRAME_TYPES = ['rts', 'cts', 'data', 'ack', 'message'] as const;
export type FrameType = (typeof FRAME_TYPES)[number];

export const LOST = -1;

/** A station's frame, or the receiver's answer to it. */
export interface Frame {
  readonly type: FrameType;
  readonly seq: number;
  readonly startNs: number;
  readonly endNs: number;
  readonly navNs: number;
  sensed: boolean;
  /** How many more frames may overlap it at the receiver, or `LOST`. */
  margin: number;
}

/** The medium as one station hears it. */
export interface Ear {
  /** The frames on the air, and how many of them it has sensed. */
  frames: number;
  sensed: number;
  /** Whose frame broke the silence, which alone can be decoded; and its margin here. */
  first: string | null;
  margin: number;
  /** The station itself sent in the latest busy period. */
  sent: boolean;
  idleNs: number;
  navEndNs: number;
}

/** The event that the rules demand next of a station, with the fields that they fix. */
export interface Duty {
  readonly type: TraceEvent['type'];
  readonly timeNs: number;
  readonly [field: string]: number | string | boolean;
}

export const PRESENCES = ['before', 'present', 'left'] as const;

export interface StationState {
  readonly station: string;
  presence: (typeof PRESENCES)[number];
  settings: Settings;
  /** Null while it rests or is in an exchange. */
  counter: number | null;
  /** When it drew its backoff, or its frame arrived. */
  readyNs: number;
  queued: number;
  /** The frame at the head of the queue: since when, its number once tried, and how it has fared. */
  headNs: number;
  seq: number | null;
  failures: number;
  retry: boolean;
  nextSeq: number;
  /** The settings with which the latest attempt began. */
  attempt: Settings | null;
  /** Queueing a message is no event. This is true where the station's draws prove that it holds one. */
  holdsMessage: boolean;
  /** It drew 0 then with no data: it rests, unless it holds a message that has not shown yet. */
  zeroDrawNs: number | null;
  frame: Frame | null;
  duty: Duty | null;
  ear: Ear;
}

export interface CellState {
  readonly timeNs: number;
  readonly measureNs: number | null;
  readonly stations: readonly StationState[];
}

export interface Station extends StationState {
  readonly spec: StationSpec;
  readonly saturated: boolean;
  /** It has agents, so it may send messages. */
  readonly talks: boolean;
}

/** The settings that the scenario gives a station. */
function firstSettings(phy: Phy, { group, channel }: StationSpec): Settings {
  const { rateMbps, frameNs, payloadBits } = linkOf(phy, group, channel);
  return { window: group.window, maxStage: group.maxStage, rateMbps, airtimeNs: frameNs, payloadBits };
}

export function firstState(phy: Phy, spec: StationSpec): StationState {
  return {
    station: spec.name,
    presence: 'before',
    settings: firstSettings(phy, spec),
    counter: null,
    readyNs: 0,
    queued: 0,
    headNs: 0,
    seq: null,
    failures: 0,
    retry: false,
    nextSeq: 0,
    attempt: null,
    holdsMessage: false,
    zeroDrawNs: null,
    frame: null,
    duty: null,
    ear: { frames: 0, sensed: 0, first: null, margin: 0, sent: false, idleNs: 0, navEndNs: 0 },
  };
}

export const hasCollided = ({ margin }: Frame): boolean => margin === LOST;

export const hasData = (station: Station): boolean => station.saturated || station.queued > 0;

export const stageOf = ({ failures, settings }: StationState): number =>
  Math.min(failures, settings.maxStage);

export const isAnswer = (type: string | undefined): boolean => type === 'cts' || type === 'ack';

export const settingsOf = ({ window, maxStage, rateMbps, airtimeNs, payloadBits }: Settings): Settings => ({
  window,
  maxStage,
  rateMbps,
  airtimeNs,
  payloadBits,
});
