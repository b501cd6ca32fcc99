import { windowAt } from '../../../models/backoff.js';
import { linkOf } from '../../../models/link.js';
import type { Phy } from '../../../models/phy.js';
import { RECEIVER, type StationSpec } from '../../../models/stations.js';
import type { TraceEvent } from '../../../sim/trace-event.js';

/** Everything here but `Station` and `Node` is plain JSON, and is stored at the start of a span. */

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

/** A frame that a node is sending. */
export interface Frame {
  readonly type: FrameType;
  readonly seq: number;
  /** The station whose exchange it is part of, and the node that it is for: nobody, for a message. */
  readonly caller: string;
  readonly to: string | null;
  readonly startNs: number;
  readonly endNs: number;
  readonly rateMbps: number;
  readonly navNs: number;
  sensed: boolean;
  /** The senders of the frames that have been on the air with it. */
  readonly overlaps: string[];
}

/** The medium as one node hears it. */
export interface Ear {
  /** The frames on the air, and how many of them it has sensed. On the physical channel, 0, and 1 while busy. */
  frames: number;
  sensed: number;
  /** Whose frame broke the silence, which alone can be decoded; how many more may overlap it, or `LOST`. */
  first: string | null;
  margin: number;
  /** Only luck can save that frame. */
  atRisk: boolean;
  /** The station itself sent in the latest busy period. */
  sent: boolean;
  /** It includes what EIFS adds to DIFS. */
  idleNs: number;
  /** The end of its NAV, and of the part that exchanges between others set. */
  navEndNs: number;
  noCtsUntilNs: number;
  /** The end of its latest frame, or of one that is due after SIFS. */
  sendsUntilNs: number;
  /** On the physical channel: the end of its latest reception, and its latest timeout. */
  lockedUntilNs: number;
  timedOutNs: number;
  /** There too: the whole NAV of an RTS, which holds if it receives a header by then. */
  promise: { readonly byNs: number; readonly navEndNs: number } | null;
}

/** A station's wait for the answer to its `frame`. */
export interface Wait {
  readonly frame: 'rts' | 'data';
  /** The timeout. While it waits for a frame that the trace has yet to name, `expiredNs` is when it was due. */
  untilNs: number;
  expiredNs: number | null;
  /** When the answer began, if it has. */
  readonly answerNs: number | null;
  /** Null until a frame is lost. */
  cause: 'collision' | 'error' | null;
}

/** The event that the rules demand next of a station, with the fields that they fix. */
export interface Duty {
  readonly type: TraceEvent['type'];
  readonly timeNs: number;
  readonly [field: string]: number | string | boolean;
}

export const PRESENCES = ['before', 'present', 'left'] as const;

/** A station, or the receiver. */
export interface NodeState {
  readonly station: string;
  frame: Frame | null;
  ear: Ear;
}

export interface StationState extends NodeState {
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
  dataFailures: number;
  retry: boolean;
  /** Its random size, once that has shown. */
  drawnBits: number | null;
  /** That of its latest frame (null for the receiver), and the last that it found in the cell. */
  addressee: string | null;
  served: string | null;
  nextSeq: number;
  /** The settings with which the latest attempt began. */
  attempt: Settings | null;
  /** Queueing a message is no event. This is true where the station's draws prove that it holds one. */
  holdsMessage: boolean;
  /** It drew 0 then with no data: it rests, unless it holds a message that has not shown yet. */
  zeroDrawNs: number | null;
  duty: Duty | null;
  wait: Wait | null;
}

export interface CellState {
  readonly timeNs: number;
  readonly measureNs: number | null;
  readonly stations: readonly StationState[];
  readonly receiver: NodeState;
}

export interface Station extends StationState {
  readonly spec: StationSpec;
  readonly saturated: boolean;
  /** It has agents, so it may send messages. */
  readonly talks: boolean;
}

export type Node = Station | NodeState;

export const isStation = (node: Node): node is Station => 'spec' in node;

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
    dataFailures: 0,
    retry: false,
    drawnBits: null,
    addressee: null,
    served: null,
    nextSeq: 0,
    attempt: null,
    holdsMessage: false,
    zeroDrawNs: null,
    frame: null,
    duty: null,
    wait: null,
    ear: firstEar(),
  };
}

export const firstEar = (): Ear => ({
  frames: 0,
  sensed: 0,
  first: null,
  margin: 0,
  atRisk: false,
  sent: false,
  idleNs: 0,
  navEndNs: 0,
  noCtsUntilNs: 0,
  sendsUntilNs: 0,
  lockedUntilNs: 0,
  timedOutNs: 0,
  promise: null,
});

export const firstReceiver = (): NodeState => ({ station: RECEIVER, frame: null, ear: firstEar() });

/** Whether an RTS goes before a data frame with this payload. */
export const sendsRts = (phy: Phy, { rtsThresholdBytes }: StationSpec, payloadBits: number): boolean =>
  payloadBits + 8 * phy.overheadBytes > 8 * rtsThresholdBytes;

/** The frame that the station is sending, unless that is an answer to another's. */
export const ownFrame = ({ frame }: StationState): Frame | null => (isAnswer(frame?.type) ? null : frame);

export const hasData = (station: Station): boolean => station.saturated || station.queued > 0;

export const stageOf = ({ failures, settings }: StationState): number =>
  Math.min(failures, settings.maxStage);

export const windowOf = (station: Station): number =>
  windowAt({ ...station.settings, cwMax: station.spec.group.cwMax }, stageOf(station));

export const isAnswer = (type: string | undefined): boolean => type === 'cts' || type === 'ack';

export const settingsOf = ({ window, maxStage, rateMbps, airtimeNs, payloadBits }: Settings): Settings => ({
  window,
  maxStage,
  rateMbps,
  airtimeNs,
  payloadBits,
});
