import type { Aftermath } from './cohorts.js';
import type { Tick } from './idle-period.js';
import type { Sender } from './sender.js';

/**
 * A collision of running counters is of generation 0. Those of its senders that draw zero may collide again, in
 * generation 1, and so on. Each generation is smaller than the last by a factor of the window.
 */
export interface ChainState {
  readonly outcome: Aftermath['outcome'];
  /** Of the collision. */
  readonly generation: number;
  /** The generation of an earlier collision whose senders were still sitting out when this busy period began. */
  readonly released: number;
}

const MOST_GENERATIONS = 4;
/** In place of a generation: no collision, and one of running counters that began before a longer AIFS had let anyone count. */
const [NONE, EARLY] = [-1, -2];

/** The states of the chain. It starts in the first: where all have just drawn, as after a collision, if there are several. */
export class ChainStates {
  readonly all: readonly ChainState[];
  private readonly generations: readonly number[];
  private readonly lastGeneration: number;
  private readonly firstTick: number;
  /** Up to here a collision is early. */
  private readonly earlyTick: number;

  /** There are enough generations for the last to have about two senders, if the first has `colliders`. */
  constructor(senders: readonly Sender[], colliders: number, meanWindow: number) {
    const needed = 1 + Math.ceil(Math.log(Math.max(2, colliders)) / Math.log(Math.max(2, meanWindow)));
    const alone = senders.length === 1 && senders[0].count === 1;
    const length = alone ? 0 : Math.min(MOST_GENERATIONS, needed);
    const waits = [...new Set(senders.map(({ aifsTicks }) => aifsTicks))].sort((a, b) => a - b);
    this.lastGeneration = length - 1;
    this.firstTick = waits[0];
    this.earlyTick = waits.at(1) ?? -Infinity;
    const generations = [...Array(length).keys(), ...(waits.length > 1 ? [EARLY] : [])];
    this.generations = generations;
    this.all = [
      ...generations.map((generation) => ({ outcome: 'collision', generation }) as const),
      { outcome: 'success', generation: NONE } as const,
      { outcome: 'error', generation: NONE } as const,
    ].flatMap((busy) => [NONE, ...generations].map((released) => ({ ...busy, released })));
  }

  /** Only a sender whose frame was lost can start this soon, and those who were released still hold their zeros. */
  isAhead(tick: number): boolean {
    return tick < this.firstTick;
  }

  /** The state after `from`, if the next busy period has this outcome, and starts while senders sit out or not. */
  after(
    from: ChainState,
    outcome: ChainState['outcome'],
    sitOut: boolean,
    { tick, onlyZeros }: Tick,
  ): number {
    const { generations, lastGeneration } = this;
    const parents = from.outcome === 'collision' && !sitOut ? from.generation : from.released;
    const children = parents === NONE ? lastGeneration : Math.min(lastGeneration, Math.max(0, parents) + 1);
    const generation = onlyZeros ? children : tick <= this.earlyTick ? EARLY : 0;
    const row =
      outcome === 'collision'
        ? generations.indexOf(generation)
        : generations.length + (outcome === 'error' ? 1 : 0);
    const released = sitOut ? from.generation : this.isAhead(tick) ? from.released : NONE;
    return row * (generations.length + 1) + 1 + generations.indexOf(released);
  }
}
