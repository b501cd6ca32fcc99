import type { Makeup } from './cohorts.js';

const OF_CLASS = [
  /** The logarithm of the level of its hazards. */
  'logHazard',
  /** See `Risks`. */
  'first',
  'zero',
  'counted',
  /** See `Habit`. The lead is in units of `SHAPED_SLOTS`. */
  'lead',
  'counting',
  'queued',
  'arrivedAtZero',
  /** The mean of `phaseExcess` over its attempts. */
  'stageExcess',
  /** See `coupleQueues` and `correlate`. */
  'queueExcess',
  'direct',
] as const;

/** Views of one vector, with an entry for each class in each list. */
export type Unknowns = Readonly<Record<(typeof OF_CLASS)[number], Float64Array>> & {
  /** For each class, an entry for each phase of its stages. See `coupleStages`. */
  readonly phaseExcess: readonly Float64Array[];
  /** One for each state of the chain. */
  readonly makeups: readonly Makeup[];
};

/** Keeps a state possible whoever is left to send in it. */
const LEAST_SENT = 1e-60;
const LEAST_LOG_HAZARD = -100;
/** The bound of a correction that holds to first order. */
export const MOST_EXCESS = 0.25;

/** Where each unknown stands in the vector. */
export class Layout {
  readonly size: number;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  constructor(
    private readonly phaseCounts: readonly number[],
    private readonly states: number,
  ) {
    const perClass = OF_CLASS.length + 3 * states;
    this.size = phaseCounts.reduce((size, phases) => size + perClass + phases, states);
    this.lows = new Float64Array(this.size);
    this.highs = new Float64Array(this.size).fill(1);
    const [lows, highs] = [this.view(this.lows), this.view(this.highs)];
    lows.logHazard.fill(LEAST_LOG_HAZARD);
    for (const { sent } of lows.makeups) sent.fill(LEAST_SENT);
    for (const excess of [lows.stageExcess, ...lows.phaseExcess]) excess.fill(-MOST_EXCESS);
    for (const excess of [highs.stageExcess, ...highs.phaseExcess]) excess.fill(MOST_EXCESS);
  }

  view(vector: Float64Array): Unknowns {
    let at = 0;
    const take = (length = this.phaseCounts.length): Float64Array => vector.subarray(at, (at += length));
    const lists = Object.fromEntries(OF_CLASS.map((name) => [name, take()]));
    return {
      ...(lists as Record<(typeof OF_CLASS)[number], Float64Array>),
      phaseExcess: this.phaseCounts.map((phases) => take(phases)),
      makeups: Array.from({ length: this.states }, () => ({
        sent: take(),
        unspent: take(),
        heldZero: take(),
        shortfall: take(1),
      })),
    };
  }

  confine(vector: Float64Array): void {
    const { lows, highs } = this;
    for (let at = 0; at < vector.length; at++)
      vector[at] = Math.max(lows[at], Math.min(highs[at], vector[at]));
  }

  /** An unknown matters less if its state is rare, or if its class hardly ever counts a slot or sends. */
  weigh(weights: Float64Array, law: readonly number[], presence: readonly number[]): void {
    const views = this.view(weights);
    for (const name of OF_CLASS) views[name].set(presence);
    views.phaseExcess.forEach((phases, index) => phases.fill(presence[index]));
    views.makeups.forEach(({ sent, unspent, heldZero, shortfall }, state) => {
      for (const list of [sent, unspent, heldZero, shortfall]) list.fill(Math.min(1, 10 * law[state]));
    });
  }
}
