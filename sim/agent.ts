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

/** What an agent wants to be told. An agent that works from timers alone needs none of it. */
export interface Agent {
  /** One of the station's own attempts has ended, and its next backoff is about to be drawn. */
  onAttempt?(outcome: Outcome): void;
  /** The station decoded another's data frame. This costs time on every frame; `Radio.listen` does not. */
  onFrame?(frame: OverheardFrame): void;
  onMessage?(message: Message, sender: string): void;
  /** Replaces the uniform draw. Returns a whole number in 0..`window` − 1, the window of this stage. */
  drawBackoff?(window: number): number;
}

/** A sender cannot tell a collision from a channel error. */
export type Outcome = 'acked' | 'no-ack' | 'no-cts';

export interface OverheardFrame {
  readonly sender: string;
  readonly airtimeUs: number;
  readonly rateMbps: number;
  readonly retry: boolean;
  readonly seq: number;
  readonly acked: boolean;
  /** The radio's count of idle slots and of busy periods, since it joined. */
  readonly idleSlots: number;
  readonly busyPeriods: number;
}

export interface Settings {
  readonly window: number;
  readonly maxStage: number;
  readonly rateMbps: number;
  /** How long a data frame lasts. Once set, it holds at every rate, and a frame carries what fits. */
  readonly airtimeUs: number;
}

export type Evidence = Readonly<Record<string, number | string | boolean>>;
export type Message = Evidence & { readonly kind: string };

/** Why an agent acted. It goes into the results and the trace. */
export interface Why {
  readonly reason?: string;
  readonly neighbour?: string;
  readonly evidence?: Evidence;
}

/** An agent's whole world: what its station's radio can observe, and its station's own settings. */
export interface Radio {
  /** The station's name, as others overhear it. */
  readonly name: string;
  /** The cell's clock, which starts with the warm-up. */
  readonly nowS: number;
  readonly settings: Settings;
  readonly phy: RadioPhy;
  /** The SNR that the receiver reports in its ACKs: undefined before the first, or if the scenario has none. */
  readonly snrDb: number | undefined;
  /** True while another agent of this station has reserved the window. */
  readonly windowReserved: boolean;
  /** How many of the station's broadcasts have yet to go out. */
  readonly waitingMessages: number;
  /** Takes effect from the next draw and the next attempt. An impossible value ends the run. */
  set(change: Partial<Settings>, why?: Why): void;
  /** Goes back to the frame length that the scenario gave. */
  resetAirtime(why?: Why): void;
  /** While reserved, the window ignores the station's other agents. */
  reserveWindow(reserved: boolean): void;
  /** Puts a finding in the trace. */
  note(why: Why): void;
  /** What the station's frames would be at this rate, by the SNR that it knows. */
  frameAt(rateMbps: number): FrameAtRate;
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
  /** Ascending, or undefined where any rate from `minRateMbps` to `maxRateMbps` will do. */
  readonly ratesMbps: readonly number[] | undefined;
  readonly minRateMbps: number;
  readonly maxRateMbps: number;
  /** Infinity if unlimited. */
  readonly maxAttempts: number;
}

export interface FrameAtRate {
  readonly airtimeUs: number;
  readonly payloadBits: number;
  /** 0 while the SNR is unknown. */
  readonly errorRate: number;
  /** How long the medium is taken, DIFS included, when the attempt is alone, and when it collides. */
  readonly aloneUs: number;
  readonly collisionUs: number;
}

/** What a radio saw over a span of time. */
export interface Observation {
  readonly durationS: number;
  readonly idleSlots: number;
  readonly busyPeriods: number;
  /** Frames that began in the middle of another: some neighbours do not hear each other. */
  readonly lateCollisions: number;
  readonly own: { readonly attempts: number; readonly acks: number; readonly ackedBits: number };
  /** The stations whose data frames it decoded. */
  readonly neighbours: readonly Neighbour[];
}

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
  /** How many of its first backoffs could be counted. */
  readonly draws: number;
  /** Twice its mean first backoff, plus one; and the standard error. Undefined with no draws. */
  readonly window: number | undefined;
  readonly windowError: number | undefined;
}
