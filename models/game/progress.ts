/** Is told the share of some work that is done, from 0 to 1. */
export type Progress = (share: number) => void;

export const UNWATCHED: Progress = () => undefined;

/** The progress of a part of the work, which lies between these shares of the whole. */
export const partOf =
  (whole: Progress, from: number, to: number): Progress =>
  (share) => {
    whole(from + share * (to - from));
  };

/** The share of the remaining work that a round is taken to do. */
const ROUND = 0.2;

/** The progress of one round, counted from 0, of work whose number of rounds is not known. */
export const roundOf = (whole: Progress, round: number): Progress =>
  partOf(whole, 1 - (1 - ROUND) ** round, 1 - (1 - ROUND) ** (round + 1));
