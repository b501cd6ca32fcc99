import seedrandom from 'seedrandom';

/** Uniform in [0, 1). */
export type Random = () => number;

/** The stream with this name. The parts are delimited, so no two names share a stream. */
export function randomStream(...name: readonly (string | number)[]): Random {
  return seedrandom.alea(JSON.stringify(name));
}

export const exponential = (random: Random, mean: number): number => -mean * Math.log1p(-random());
