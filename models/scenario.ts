/** The PHYs whose rates are an MCS, and whose frames are aggregated. */
export type McsPhyName = '802.11n' | '802.11ac' | '802.11ax';
export type PhyName = '802.11a' | '802.11b' | '802.11g' | McsPhyName | 'fhss' | 'continuous';

export type AccessCategory = 'voice' | 'video' | 'best-effort' | 'background';

/** A named PHY with some of its values replaced. What is left out comes from, or follows, `base`. */
export interface CustomPhy {
  readonly base: PhyName;
  /** Of 802.11n, ac and ax. Defaults: 20, 1 and 800. */
  readonly widthMHz?: number;
  readonly streams?: number;
  readonly guardNs?: number;
  readonly slotUs?: number;
  readonly sifsUs?: number;
  /** Default: SIFS and two slots. */
  readonly difsUs?: number;
  /** Default: SIFS, an ACK at the PHY's lowest mandatory rate, and DIFS. */
  readonly eifsUs?: number;
  /** The wait for an ACK or a CTS. Default: SIFS, a slot and the preamble. */
  readonly timeoutUs?: number;
  /** How long after its start a transmission is sensed. */
  readonly senseUs?: number;
  /** Added to the duration of every frame. */
  readonly propagationUs?: number;
  readonly preambleUs?: number;
  /** What a data frame holds beside its payload. */
  readonly overheadBytes?: number;
  readonly ratesMbps?: readonly number[];
  /** The range of a PHY with no rate list. */
  readonly minRateMbps?: number;
  readonly maxRateMbps?: number;
  readonly ackRateMbps?: number;
  /** The rate of RTS, CTS and broadcast frames. */
  readonly controlRateMbps?: number;
  /** Fixed durations, in place of those that follow from a rate. */
  readonly ackUs?: number;
  readonly ctsUs?: number;
  readonly rtsUs?: number;
  /** The channel of `continuous` and `fhss`. */
  readonly modulation?: 'qam' | 'dpsk';
  /** M. */
  readonly qamOrder?: number;
  readonly alpha?: number;
  /** B. */
  readonly bandwidthMHz?: number;
}

export interface Mac {
  readonly timing: 'standard' | 'slotted';
  readonly rtsCts: boolean;
  /** RTS/CTS goes before longer frames only, their headers included. It overrides `rtsCts`. */
  readonly rtsThresholdBytes?: number;
  /** Bystanders wait EIFS, not DIFS, after frames that they could not decode. Standard timing only. */
  readonly eifs: boolean;
  readonly maxAttempts: number | 'unlimited';
  /** A second limit, on how often a data frame that follows an RTS is itself sent. The standard's is 4. */
  readonly maxLongAttempts?: number;
}

export interface OfferedLoad {
  /** The mean payload rate offered to each station. */
  readonly loadMbps: number;
  /** The most frames that a station holds, the one in service included. */
  readonly queueFrames: number;
  /** How many frames each arrival brings. Default 1. */
  readonly burstFrames?: number;
}

export type OfferedTraffic =
  | (OfferedLoad & { readonly kind: 'poisson' | 'constant' })
  /** Constant rate while on. `onS` and `offS` are the means of exponential periods. */
  | (OfferedLoad & { readonly kind: 'on-off'; readonly onS: number; readonly offS: number });

/** A station with the kind `none` only receives. */
export type Traffic = { readonly kind: 'saturated' | 'none' } | OfferedTraffic;

/** x and y, in metres. */
export type Point = readonly [x: number, y: number];

/** Where a group's stations stand: all at one point, each at its own, or in a shape around a centre. */
export type Placement =
  | Point
  | readonly Point[]
  /** Evenly on a circle, or at random within one. */
  | { readonly kind: 'ring' | 'disc'; readonly radiusM: number; readonly center: Point }
  | { readonly kind: 'grid'; readonly spacingM: number; readonly columns?: number; readonly center: Point };

/** The physical channel, which stations with positions use. */
export interface RadioSettings {
  readonly pathLossExponent: number;
  /** The loss at 1 m and nearer. */
  readonly referenceLossDb: number;
  readonly noiseFigureDb: number;
  /** The power in 20 MHz at which a radio senses the medium busy, and can lock on to a frame. */
  readonly senseDbm: number;
  /** The shape m of the fading, which is drawn for each frame at each radio. 1 is Rayleigh. */
  readonly nakagami?: number;
}

/** An agent's name and its options. */
export interface AgentSpec {
  readonly kind: string;
  readonly [option: string]: unknown;
}

/** One size in bytes, or those that each frame draws from: any in a range, or listed ones by their weights. */
export type Payload =
  | number
  | { readonly uniform: readonly [number, number] }
  | { readonly sizes: readonly number[]; readonly weights: readonly number[] };

/**
 * How a station sends. Exactly one of `payloadBytes` and `airtimeUs` is present; but where frames are aggregated,
 * `payloadBytes` always is, and `airtimeUs` bounds an A-MPDU in place of `ampduBytes`.
 */
export interface Sending {
  readonly rateMbps: number;
  readonly payloadBytes?: Payload;
  readonly airtimeUs?: number;
  /** The longest A-MPDU; 0 for none. */
  readonly ampduBytes?: number;
  /** How long it may go on sending once it has the medium. With 0, it has one exchange. */
  readonly txopUs?: number;
}

/** A first backoff is uniform in 0..`window` − 1 (W), and the window doubles at most `maxStage` (m) times. */
export interface Backoff {
  readonly window: number;
  readonly maxStage: number;
  /** No doubling takes a backoff above this. A group has it only if it cuts the last doubling short. */
  readonly cwMax?: number;
}

/** Like stations. Exactly one of `errorRate` and `snrDb` is present. */
export interface Group extends Sending, Backoff {
  readonly name: string;
  readonly count: number;
  /** On 802.11n, ac and ax: the MCS of `rateMbps`. */
  readonly mcs?: number;
  /** Present in every group if the cell uses EDCA, as `aifsn` and `txopUs` then are. */
  readonly accessCategory?: AccessCategory;
  /** Its members are no stations of their own, but one more queue of each station of this group. */
  readonly queueOf?: string;
  readonly errorRate?: number;
  readonly snrDb?: number | { readonly uniform: readonly [number, number] };
  readonly traffic: Traffic;
  /** Present in every group, or in none. */
  readonly at?: Placement;
  readonly txPowerDbm?: number;
  /** The group whose stations it serves in turn. Default: one receiver at [0, 0]. */
  readonly to?: string;
  /** In place of the cell's. */
  readonly rtsThresholdBytes?: number;
  /** It waits SIFS and this many slots in place of DIFS, which is 2. */
  readonly aifsn?: number;
  readonly hiddenFrom: readonly string[];
  readonly agents: readonly AgentSpec[];
  /** The share of overheard frames that each station's agents miss. */
  readonly missRate: number;
  /** The share of broadcast messages that each station loses, on top of `missRate`. */
  readonly messageLossRate: number;
  /** On the simulation's clock, which starts with the warm-up. */
  readonly joinS: number;
  readonly leaveS?: number;
}

/** Options of Algorithm 1. */
export interface SearchSettings {
  readonly variant: 'robust' | 'printed';
  /** A station's name. Default: the first station. */
  readonly coordinator?: string;
  /** Groups that take no part, and keep their own windows. */
  readonly exclude?: readonly string[];
  readonly limitS: number;
  readonly stepFactor: number;
  readonly acksPerStep: number;
  readonly measureS: number;
}

/** Options of `deviate`. */
export interface DeviateSettings {
  /** A group, whose first station deviates, or a station. */
  readonly group?: string;
  /** The names of the agents to try. */
  readonly only?: readonly string[];
  /** By an agent's name and then by its options, the values to try. */
  readonly settings?: Readonly<Record<string, Readonly<Record<string, readonly unknown[]>>>>;
  /** The names of those of its group's agents that the station keeps. */
  readonly keep?: readonly string[];
}

/** One station with agents of its own. It keeps its name, and so its place, its SNR and its random streams. */
export interface Deviator {
  readonly station: string;
  readonly agents: readonly AgentSpec[];
}

/** A validated scenario with its defaults filled in. It is plain JSON, and valid input again. */
export interface Scenario {
  readonly phy: PhyName | CustomPhy;
  readonly mac: Mac;
  /** Present if stations have positions, or if the input had it. `radioOf` gives it only where it holds. */
  readonly radio?: RadioSettings;
  readonly durationS: number;
  readonly warmupS: number;
  readonly replications: number;
  readonly seed: number;
  readonly stations: readonly Group[];
  /** Present if the input had it, and in the result of a search. */
  readonly search?: SearchSettings;
  readonly deviate?: DeviateSettings;
  readonly deviator?: Deviator;
}
