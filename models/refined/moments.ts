/** A random time on an event: the event's probability, and the time's first two moments times that. */
export interface Moments {
  readonly mass: number;
  readonly first: number;
  readonly second: number;
}

export const NEVER: Moments = { mass: 0, first: 0, second: 0 };

export const timeOf = (meanNs: number, variance = 0): Moments => ({
  mass: 1,
  first: meanNs,
  second: meanNs * meanNs + variance,
});

export const withChance = (chance: number, { mass, first, second }: Moments): Moments => ({
  mass: chance * mass,
  first: chance * first,
  second: chance * second,
});

/** One of two events that exclude each other. */
export const either = (a: Moments, b: Moments): Moments => ({
  mass: a.mass + b.mass,
  first: a.first + b.first,
  second: a.second + b.second,
});

/** Two independent events, one after the other. */
export const inTurn = (a: Moments, b: Moments): Moments => ({
  mass: a.mass * b.mass,
  first: a.first * b.mass + a.mass * b.first,
  second: a.second * b.mass + 2 * a.first * b.first + a.mass * b.second,
});

/** An event `times` in turn, and any smaller number of times, zero included. */
export function repeated(event: Moments, times: number): { all: Moments; fewer: Moments } {
  if (times === 1) return { all: event, fewer: timeOf(0) };
  if (times % 2 === 1) {
    const { all, fewer } = repeated(event, times - 1);
    return { all: inTurn(all, event), fewer: either(fewer, all) };
  }
  if (event.mass === 0) return { all: NEVER, fewer: timeOf(0) };
  const { all, fewer } = repeated(inTurn(event, event), times / 2);
  return { all, fewer: either(fewer, inTurn(fewer, event)) };
}
