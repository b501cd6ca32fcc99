import type { Evidence, Message } from './agent.js';

export type FrameKind = 'rts' | 'cts' | 'data' | 'ack' | 'message';

/** How a channel loses a frame: it met another, found its addressee sending, was too weak to lock on to, or held an error. */
export type ChannelLoss = 'overlap' | 'sending' | 'weak' | 'noise';
/** Why a frame that reached its addressee gets no answer: that is not in the cell, or its NAV forbids a CTS. */
export type Refusal = 'absent' | 'nav';
/** `late` is an answer whose header had not come by the timeout. */
export type LossReason = ChannelLoss | Refusal | 'late';

/** Whether a loss counts as a collision, and not as a channel error. */
export const isCollision = (reason: LossReason): boolean =>
  reason === 'overlap' || reason === 'sending' || reason === 'nav';

interface At {
  /** Whole nanoseconds from the start of the warm-up. Events come in order of time. */
  readonly timeNs: number;
}

interface OfStation extends At {
  readonly station: string;
}

interface Settings {
  readonly window: number;
  readonly maxStage: number;
  readonly rateMbps: number;
  readonly airtimeNs: number;
  readonly payloadBits: number;
}

interface Decision {
  readonly agent: string;
  readonly reason?: string;
  /** The station that the agent reacted to. */
  readonly neighbour?: string;
  readonly evidence?: Evidence;
}

interface Frame {
  readonly durationNs: number;
  readonly rateMbps: number;
  /** Counts a station's data frames and messages from 0. An RTS, a CTS and an ACK name their data frame's. */
  readonly seq: number;
  /** The station that `station` sends to, and that answers it; absent for a message, and for the receiver. */
  readonly addressee?: string;
}

/** What happens in a run. `docs/traces.md` describes each type for users. */
export type TraceEvent =
  /** The warm-up is over: results count what follows. */
  | (At & { readonly type: 'measure' })
  | (OfStation & Settings & { readonly type: 'join' })
  /** An exchange under way is finished; nothing follows it. */
  | (OfStation & { readonly type: 'leave' })
  /** A frame joined the queue, which now holds `queued`; or found it full. */
  | (OfStation & { readonly type: 'arrival' | 'overflow'; readonly queued: number })
  /** `slots` were drawn from 0..`window` − 1, where `window` is W·2^`stage`, or its cap. */
  | (OfStation & {
      readonly type: 'backoff';
      readonly slots: number;
      readonly window: number;
      readonly stage: number;
    })
  /** A station's frame starts. `attempt` counts from 1; `navNs` is its Duration field. */
  | (OfStation &
      Frame & {
        readonly type: 'rts';
        readonly attempt: number;
        readonly navNs: number;
        /** Of the data frame to follow. Traces of version 1 lack it. */
        readonly payloadBits?: number;
      })
  | (OfStation &
      Frame & {
        readonly type: 'data';
        readonly attempt: number;
        readonly navNs: number;
        readonly retry: boolean;
        readonly payloadBits: number;
      })
  | (OfStation & Frame & { readonly type: 'message'; readonly message: Message })
  /** The addressee's answer to `station` starts. */
  | (OfStation & Frame & { readonly type: 'cts'; readonly navNs: number })
  | (OfStation & Frame & { readonly type: 'ack' })
  /** A frame of the station's exchange is lost: at its end, or at the timeout if that comes first. */
  | (OfStation & {
      readonly type: 'collision' | 'error';
      readonly seq: number;
      /** Traces of version 1 lack these three. */
      readonly frame?: Exclude<FrameKind, 'message'>;
      readonly reason?: LossReason;
      /** Who else sent meanwhile, and reached the frame's addressee; the strongest first. */
      readonly overlappedBy?: readonly string[];
    })
  /**
   * At the end of a frame of the station's exchange, sent by `from`. On the physical channel: who had received its
   * header, and decoded the rest or failed to. On the ideal one: who decoded it in spite of an overlap, by luck;
   * that includes `from`, if it hears as they do.
   */
  | (OfStation & {
      readonly type: 'reception';
      readonly frame: FrameKind;
      readonly from: string;
      readonly decoded: readonly string[];
      readonly failed: readonly string[];
    })
  /** On the physical channel: a frame of the station's exchange turns the medium busy, or idle, for these radios. */
  | (OfStation & {
      readonly type: 'sense';
      readonly busy: readonly string[];
      readonly idle: readonly string[];
    })
  /** At a message's end: the number of stations that got it. */
  | (OfStation & { readonly type: 'delivery'; readonly seq: number; readonly receivers: number })
  /** At the ACK's end. An attempt counts in the results at its `success` or its `timeout`. */
  | (OfStation & {
      readonly type: 'success';
      readonly seq: number;
      readonly payloadBits: number;
      readonly delayNs: number;
    })
  | (OfStation & {
      readonly type: 'timeout';
      readonly seq: number;
      readonly frame: 'rts' | 'data';
      readonly cause: 'collision' | 'error';
    })
  /** Follows the `timeout` of a frame's last attempt. */
  | (OfStation & { readonly type: 'drop'; readonly seq: number })
  /** An agent changed its station's settings to these. They hold from the next draw and the next attempt. */
  | (OfStation & Settings & Decision & { readonly type: 'change' })
  /** An agent's finding that changed nothing. */
  | (OfStation & Decision & { readonly type: 'note' });

export type TraceSink = (event: TraceEvent) => void;
