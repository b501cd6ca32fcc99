import { windowAt } from '../../../models/backoff.js';
import type { Phy } from '../../../models/phy.js';
import { RECEIVER, stationLink, type StationSpec } from '../../../models/stations.js';
import { nsFromUs } from '../../../models/units.js';
import type { TracedSettings, TraceEvent } from '../../../sim/trace-event.js';
import type { Backlog } from './backlog.js';

/** Everything here but `Station` and `Node` is plain JSON, and is stored at the start of a span. */

/** A queue's own: the power is its radio's. */
export type Settings = Omit<TracedSettings, 'txPowerDbm'>;

export const FRAME_TYPES = ['rts', 'cts', 'data', 'ack', 'message', 'cf-end'] as const;
export type FrameType = (typeof FRAME_TYPES)[number];

export const LOST = -1;

/** A frame that a node is sending. */
export interface Frame {
  readonly type: FrameType;
  readonly seq: number;
  /** The station whose exchange it is part of, and the node that it is for: nobody, for a message or a CF-End. */
  readonly caller: string;
  readonly to: string | null;
  readonly startNs: number;
  readonly endNs: number;
  readonly rateMbps: number;
  /** Its Duration field, and the part of that which lies beyond its exchange. */
  readonly navNs: number;
  readonly surplusNs: number;
  /** Its sender's power, if an agent has set that. */
  readonly txPowerDbm: number | null;
  /** Of an A-MPDU of several: when its first MPDU begins, and when each ends. */
  readonly cutsNs: readonly number[] | null;
  /** In the ideal cell: when later frames lie on that A-MPDU at its addressee. */
  readonly hits: (readonly [fromNs: number, toNs: number])[];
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
  /** The TXOP holder that it has saved, and answers whatever its NAV. */
  holder: string | null;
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

/** A queue's hold on the medium, from its first frame to its next draw, by the settings with which it began. */
export interface Turn {
  readonly fromNs: number;
  /** The TXOP limit, or 0. */
  readonly limitNs: number;
  readonly extraNavNs: number;
  /** Whether it has opened more than one exchange. */
  isBurst: boolean;
  /** The SIFS after an ACK, or the PIFS after a timeout, at whose end it goes on or draws. */
  gap: { readonly type: 'sifs' | 'pifs'; readonly fromNs: number; readonly toNs: number } | null;
}

export const PRESENCES = ['before', 'present', 'left'] as const;

/** A station, or the receiver. A further queue uses its host's. */
export interface NodeState {
  readonly station: string;
  frame: Frame | null;
  ear: Ear;
  /** Null while it is the scenario's. */
  txPowerDbm: number | null;
}

export interface StationState extends NodeState {
  presence: (typeof PRESENCES)[number];
  settings: Settings;
  /** Null while it rests or is in an exchange. */
  counter: number | null;
  /** When it drew its backoff, or its frame arrived. */
  readyNs: number;
  /** The AIFSN that it had at that draw; null for the scenario's. */
  aifsn: number | null;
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
  turn: Turn | null;
  /** On 802.11n, ac and ax. There, the frame at the head is the A-MPDU. */
  readonly backlog: Backlog | null;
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
  /** The station whose radio it uses, and all the queues of that one, from the highest category down. */
  radio: Station;
  queues: readonly Station[];
}

export type Node = Station | NodeState;

export const isStation = (node: Node): node is Station => 'spec' in node;

/** The settings that the scenario gives a station. */
function firstSettings(phy: Phy, spec: StationSpec): Settings {
  const { window, maxStage, mcs, ampduBytes, airtimeUs, aifsn, txopUs = 0 } = spec.group;
  const { rateMbps, frameNs, payloadBits } = stationLink(phy, spec);
  return {
    window,
    maxStage,
    rateMbps,
    airtimeNs: frameNs,
    payloadBits,
    ...(mcs !== undefined && {
      mcs,
      ...(airtimeUs === undefined ? { ampduBytes } : { ampduNs: nsFromUs(airtimeUs) }),
    }),
    ...(phy.edca && { aifsn, txopNs: nsFromUs(txopUs) }),
  };
}

export function firstState(phy: Phy, spec: StationSpec): StationState {
  return {
    station: spec.name,
    presence: 'before',
    settings: firstSettings(phy, spec),
    counter: null,
    readyNs: 0,
    aifsn: null,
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
    turn: null,
    backlog: phy.mcsSet ? { undealt: [], flows: [], round: 0, sent: [], missing: [] } : null,
    holdsMessage: false,
    zeroDrawNs: null,
    frame: null,
    duty: null,
    wait: null,
    ear: firstEar(),
    txPowerDbm: null,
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
  holder: null,
  sendsUntilNs: 0,
  lockedUntilNs: 0,
  timedOutNs: 0,
  promise: null,
});

export const firstReceiver = (): NodeState => ({
  station: RECEIVER,
  frame: null,
  ear: firstEar(),
  txPowerDbm: null,
});

/** The frame that the station is sending, unless that is an answer to another's, or another queue's. */
export const ownFrame = ({ radio: { frame }, station }: Station): Frame | null =>
  frame?.caller === station && !isAnswer(frame.type) ? frame : null;

/** The other queue of its station that is having its turn. */
export const holderOf = (station: Station): Station | undefined =>
  station.queues.length > 1
    ? station.queues.find((queue) => queue !== station && queue.turn !== null)
    : undefined;

export const txopNsOf = ({ txopNs }: Settings, { group }: StationSpec): number =>
  txopNs ?? nsFromUs(group.txopUs ?? 0);

export const hasData = (station: Station): boolean => station.saturated || station.queued > 0;

export const stageOf = ({ failures, settings }: StationState): number =>
  Math.min(failures, settings.maxStage);

export const windowOf = (station: Station): number =>
  windowAt({ ...station.settings, cwMax: station.spec.group.cwMax }, stageOf(station));

export const isAnswer = (type: string | undefined): boolean => type === 'cts' || type === 'ack';

const SETTINGS = [
  'window',
  'maxStage',
  'rateMbps',
  'airtimeNs',
  'payloadBits',
  'mcs',
  'ampduBytes',
  'ampduNs',
  'aifsn',
  'txopNs',
  'extraNavNs',
] as const;

/** Only the settings of an event. */
export const settingsOf = (event: Settings): Settings =>
  Object.fromEntries(SETTINGS.filter((key) => key in event).map((key) => [key, event[key]])) as Settings;
