import type { WindowRange } from './types.js';

/** Payoffs this close count as equal, so that rounding breaks no record. */
const TIE = 1 - 1e-11;

/** For each payoff in turn, whether it is at least every one before it. */
export function recordFlags(payoffs: readonly number[]): boolean[] {
  let best = 0;
  return payoffs.map((payoff) => {
    best = Math.max(best, payoff);
    return payoff >= best * TIE;
  });
}

/** The runs of flagged windows. `windows` ascend, and those between two flagged neighbours count as flagged. */
function rangesOf(windows: readonly number[], flags: readonly boolean[]): WindowRange[] {
  const ranges: [number, number][] = [];
  windows.forEach((window, index) => {
    if (flags[index] && flags[index - 1]) ranges[ranges.length - 1][1] = window;
    else if (flags[index]) ranges.push([window, window]);
  });
  return ranges;
}

export interface WindowEquilibria {
  /** Ŵᵢ, for each player. */
  readonly records: readonly (readonly WindowRange[])[];
  readonly equilibria: readonly WindowRange[];
  /** W*. */
  readonly refined: number;
}

/** Solves the window game from each player's payoffs at `windows`. The first window is always an equilibrium. */
export function windowEquilibria(
  windows: readonly number[],
  payoffsByPlayer: readonly (readonly number[])[],
): WindowEquilibria {
  const flags = payoffsByPlayer.map(recordFlags);
  const shared = windows.map((_, index) => flags.every((own) => own[index]));
  return {
    records: flags.map((own) => rangesOf(windows, own)),
    equilibria: rangesOf(windows, shared),
    refined: windows[shared.lastIndexOf(true)],
  };
}
