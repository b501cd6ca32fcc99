/** The bounds on what a scenario or an agent may ask for. */
export const LIMITS = {
  stations: 20_000,
  groups: 1_000,
  /** Groups that are hidden from some other: each costs time on every transmission. */
  hiddenGroups: 100,
  /** The power of each at every other in range is kept. */
  positionedStations: 5_000,
  /** From the origin, along either axis. */
  metres: 1_000_000,
  aifsn: 15,
  /** The most that a Duration field can announce, and so the longest TXOP. */
  durationUs: 32_767,
  txPowerDbm: { min: -50, max: 60 },
  /** Each station with agents keeps figures on every other. */
  stationsWithAgents: 1_000,
  window: 2 ** 20,
  maxStage: 20,
  /** `window` × 2^`maxStage`. A draw has 32 random bits. */
  largestWindow: 2 ** 30,
  maxAttempts: 1_000_000,
  payloadBytes: 10_000_000,
  airtimeUs: 1_000_000,
  queueFrames: 100_000,
  /** Frames offered to one station in a second. */
  arrivalsPerS: 1_000_000,
  replications: 100_000,
  /** Warm-up and measured time together: nanoseconds in a double are exact for 104 days. */
  simulatedS: 100 * 86_400,
} as const;

/** The largest window that may double `maxStage` times. */
export const maxWindowAt = (maxStage: number): number =>
  Math.min(LIMITS.window, LIMITS.largestWindow / 2 ** maxStage);

/** The most times that a window may double before it passes the largest. */
export const maxStageAt = (window: number): number => Math.floor(Math.log2(LIMITS.largestWindow / window));
