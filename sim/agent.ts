import type { EdcaParameters } from '../models/edca.js';
import type { AccessCategory } from '../models/scenario.js';

/** An agent's kind: what `agents:` names, and what a plug-in exports. */
export interface AgentDefinition<Options = unknown> {
  readonly name: string;
  /** The options that a scenario may give. They are checked, and their defaults filled in, before `create`. */
  readonly options?: OptionSpecs;
  /** Called once for each station, when it joins the cell and before its first backoff. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- an agent that only sets timers returns nothing
  create(radio: Radio, options: Options): Agent | void;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** An option with no `default` may be left out, unless it is `required`. */
export type OptionSpec = { readonly description?: string; readonly required?: boolean } & (
  | {
      readonly type: 'number' | 'integer';
      readonly default?: number;
      readonly min?: number;
      readonly max?: number;
    }
  /** A rate that the scenario's PHY has. */
  | { readonly type: 'rate'; readonly default?: number }
  | { readonly type: 'boolean'; readonly default?: boolean }
  | { readonly type: 'string'; readonly default?: string; readonly choices?: readonly string[] }
  /** A list of objects with these keys. */
  | { readonly type: 'list'; readonly items: OptionSpecs }
);

/** The hooks that `create` may return. An agent that works from timers alone needs none. */
export interface Agent {
  /** Called after each of the station's attempts to send data, before its next backoff is drawn. */
  onAttempt?(outcome: Outcome, report: AttemptReport): void;
  /** Called for each data frame that the station decodes. This costs time on every frame; `Radio.listen` does not. */
  onFrame?(frame: OverheardFrame): void;
  /** Called for each decoded data frame that is sent to this station. False withholds the ACK and the delivery. */
  acknowledges?(frame: DecodedFrame): boolean;
  /** Called for each broadcast message that the station receives, with the name of the station that sent it. */
  onMessage?(message: Message, sender: string): void;
  /** Replaces the uniform draw. Returns a whole number in 0..`window` − 1, where `window` includes any doubling. */
  drawBackoff?(window: number): number;
}

/** A sender cannot tell a collision from a channel error. */
export type Outcome = 'acked' | 'no-ack' | 'no-cts';

export interface AttemptReport {
  readonly rateMbps: number;
  /** More than 1 only in an A-MPDU, which is `acked` if any of its MPDUs is. */
  readonly mpdus: number;
  readonly ackedMpdus: number;
}

/** What a radio reads in a data frame. An A-MPDU is one frame. */
export interface DecodedFrame {
  readonly sender: string;
  /** With EDCA. */
  readonly accessCategory?: AccessCategory;
  readonly airtimeUs: number;
  readonly rateMbps: number;
  readonly retry: boolean;
  readonly seq: number;
  readonly mpdus: number;
  readonly payloadBits: number;
  /** The value of the frame's Duration field. */
  readonly durationUs: number;
  /** The part of `durationUs` that the SIFS and the ACK need. */
  readonly answerUs: number;
  /** The time from the start of the sender's TXOP to this attempt, or 0 outside a TXOP. */
  readonly heldUs: number;
  /** The idle slots and the busy periods that the observing station has counted since it joined. */
  readonly idleSlots: number;
  readonly busyPeriods: number;
}

export interface OverheardFrame extends DecodedFrame {
  readonly acked: boolean;
}

/** What an agent may change. The optional settings exist only in some cells. */
export interface Settings {
  readonly window: number;
  /** The most times that the window doubles after failures. */
  readonly maxStage: number;
  /** A station has one rate for all its addressees. */
  readonly rateMbps: number;
  /**
   * How long a data frame lasts. Once an agent sets it, the duration stays when the rate changes, and a frame carries
   * as much payload as fits. On 802.11n, ac and ax it limits the duration of an A-MPDU. At a rate at which no
   * payload fits, it is set aside, and frames carry the scenario's payload, or one byte if the scenario gives none.
   */
  readonly airtimeUs: number;
  /** On 802.11n, ac and ax: another name for the rate. */
  readonly mcs?: number;
  /** In standard timing. */
  readonly aifsn?: number;
  /** In standard timing. */
  readonly txopUs?: number;
  /** In standard timing: time that is added to the Duration field of the station's RTS and data frames. */
  readonly extraDurationUs?: number;
  /** With positions, in standard timing. */
  readonly txPowerDbm?: number;
}

export type Evidence = Readonly<Record<string, number | string | boolean>>;
export type Message = Evidence & { readonly kind: string };

/**
 * Why an agent acted. With a change, it goes into the results and the trace; with `Radio.note`, only into the trace.
 */
export interface Why {
  readonly reason?: string;
  readonly neighbour?: string;
  readonly evidence?: Evidence;
}

/** An agent's whole world: what its station's radio can observe, and its station's own settings. */
export interface Radio {
  /** The station's name, as others overhear it. */
  readonly name: string;
  /** The simulated time, counted from the start of the warm-up. */
  readonly nowS: number;
  readonly settings: Settings;
  /** With EDCA. */
  readonly accessCategory: AccessCategory | undefined;
  /** The largest backoff that doubling can reach, if the scenario caps it short of `maxStage`. */
  readonly cwMax: number | undefined;
  readonly phy: RadioPhy;
  /**
   * The SNR of the station's frames, as ACKs report it. With positions, that at the farthest addressee, without fading.
   * Undefined before the first ACK, or if the scenario gives neither SNRs nor positions.
   */
  readonly snrDb: number | undefined;
  /** True while another agent of this station has reserved the window. */
  readonly windowReserved: boolean;
  /** Whether the station has a data frame to send. */
  readonly backlogged: boolean;
  /** How many of the station's broadcasts have yet to go out. */
  readonly waitingMessages: number;
  /** Takes effect from the next draw and the next attempt. An impossible value ends the run. */
  set(change: Partial<Settings>, why?: Why): void;
  /**
   * Sends at another rate, as a sample or a fallback, until the next `tryRate`, `set` or `resetAirtime`. With
   * `oneMpdu`, single MPDUs take the place of A-MPDUs. `settings` and the history of changes keep the rate that was
   * set.
   */
  tryRate(rateMbps: number, oneMpdu?: boolean): void;
  /** Retries draw from at most this window, and bypass `drawBackoff`. A call with no argument lifts the cap. */
  capRetries(window?: number): void;
  /** Goes back to the frame length that the scenario gave. */
  resetAirtime(why?: Why): void;
  /** While this agent has reserved the window, the station's other agents cannot change `window` or `maxStage`. */
  reserveWindow(reserved: boolean): void;
  /** Records a finding in the trace, if there is one. Notes never appear in the results. */
  note(why: Why): void;
  /**
   * Describes the frame that the station would send at this rate, and changes nothing. `airtimeUs` asks about another
   * duration, and 'scenario' about the frames that the scenario gave.
   */
  frameAt(rateMbps: number, airtimeUs?: number | 'scenario'): FrameAtRate;
  /** Starts to observe. Each call of the returned function reports on the time since the last. */
  listen(): () => Observation;
  /** Queues a broadcast frame, ahead of data. It contends, is not acknowledged and is not repeated. */
  broadcast(message: Message): void;
  /** A delay lasts at least 1 µs. */
  after(delayS: number, action: () => void): void;
  /** Runs at each later multiple of `periodS` on the cell's clock. */
  every(periodS: number, action: () => void): void;
  /** Uniform in [0, 1), from the agent's own seeded stream. */
  random(): number;
}

/** The rules of the cell, which every radio knows. */
export interface RadioPhy {
  readonly slotUs: number;
  readonly sifsUs: number;
  /** How long a sender waits for an ACK or a CTS. It is 0 in slotted timing. */
  readonly timeoutUs: number;
  /** EIFS minus DIFS, or 0 in a cell that does not use EIFS. */
  readonly eifsExtraUs: number;
  /** Whether a busy period takes a slot off a counter, as it does with EDCA and in slotted timing. */
  readonly countsBusyPeriods: boolean;
  /** Ascending, or undefined where any rate from `minRateMbps` to `maxRateMbps` will do. */
  readonly ratesMbps: readonly number[] | undefined;
  readonly minRateMbps: number;
  readonly maxRateMbps: number;
  /** Infinity if unlimited. */
  readonly maxAttempts: number;
  /** With EDCA: the standard's settings for each category. */
  readonly categories: Readonly<Record<AccessCategory, EdcaParameters>> | undefined;
}

export interface FrameAtRate {
  readonly airtimeUs: number;
  readonly payloadBits: number;
  /**
   * The chance that noise destroys every MPDU of the frame. It follows from `Radio.snrDb` alone: it is 0 while the SNR
   * is unknown, and leaves out the scenario's `errorRate`.
   */
  readonly errorRate: number;
  /** The chance that noise destroys a given MPDU, on the same terms. */
  readonly mpduErrorRate: number;
  readonly mpdus: number;
  /** The time that the exchange takes if nobody else sends, with its DIFS or AIFS. */
  readonly aloneUs: number;
  /** The time that the attempt takes if it collides, with its DIFS or AIFS. */
  readonly collisionUs: number;
}

/** What a radio saw over a span of time. */
export interface Observation {
  readonly durationS: number;
  readonly idleSlots: number;
  /** With positions: the idle slots in which the NAV of a frame to this station held the other stations. */
  readonly reservedSlots: number;
  readonly busyPeriods: number;
  /** The busy periods that began at a moment when a waiting station's backoff could have run out. */
  readonly contests: number;
  /** The counts in the gaps from an ACK to a decoded frame. Nobody waits EIFS there, so all stations count alike. */
  readonly clear: { readonly idleSlots: number; readonly contests: number };
  /**
   * Idle slots and contests are counted after this AIFSN, the most common among stations that hear what this one does.
   */
  readonly aifsn: number;
  /** All ACKs that the radio knows of, its own too. This includes the ACKs of data frames that it missed. */
  readonly acksHeard: number;
  /** How often a frame began in the middle of another, which shows that some neighbours do not hear each other. */
  readonly lateCollisions: number;
  readonly own: { readonly attempts: number; readonly acks: number; readonly ackedBits: number };
  /** The senders whose data frames the radio decoded. The other queues of its own station are left out. */
  readonly neighbours: readonly Neighbour[];
}

/** What a radio saw of one sender, or of one queue of a sender that has several. An A-MPDU counts as one frame. */
export interface Neighbour {
  readonly name: string;
  readonly frames: number;
  readonly acks: number;
  readonly ackedBits: number;
  /** The mean duration of its frames, and the standard error of that mean. */
  readonly airtimeUs: number;
  readonly airtimeErrorUs: number;
  /** The duration and rate of its latest frame, which a radio reads exactly. */
  readonly lastAirtimeUs: number;
  readonly lastRateMbps: number;
  /** The duration of its longest frame so far, earlier observations included. */
  readonly longestAirtimeUs: number;
  /** How often it won the medium. A TXOP of several frames counts once. */
  readonly accesses: number;
  /** The mean length of an access, from the start of its first frame to the end of its last ACK. */
  readonly holdUs: number;
  /** With EDCA. */
  readonly accessCategory: AccessCategory | undefined;
  /** Its first attempts that were made in a contest or were lost. */
  readonly firstTries: number;
  /** Its first attempts that were lost, as the Retry bit of a later frame showed. */
  readonly lostFirstTries: number;
  /** How many of its first backoffs could be counted. */
  readonly draws: number;
  /**
   * The estimate of its window, which is twice the mean draw plus one, and the standard error. Undefined with no draws.
   */
  readonly window: number | undefined;
  readonly windowError: number | undefined;
  readonly backoffs: Backoffs;
}

/** A closer look at a neighbour's backoffs. Its estimate of the window also counts the draws that follow a broadcast. */
export interface Backoffs extends Pick<Neighbour, 'draws' | 'window' | 'windowError'> {
  /** The frames whose backoffs could be counted, but that were first decoded as a retry. */
  readonly retried: number;
  /** The total slots that those frames waited, over their first backoffs and their retries. */
  readonly retriedSlots: number;
  /** The sum over those frames of ln(1 + the slots that the frame waited). */
  readonly retriedLogSlots: number;
}
