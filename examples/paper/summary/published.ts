/** The numbers in the paper's tables and text. They are shown beside ours, and enter no calculation. */

/** The equilibrium's window and the optimum's, by the number of stations. */
export type Windows = ReadonlyMap<number, readonly [equilibrium: number, optimum: number]>;

export const TABLE_I: Windows = new Map([
  [2, [45, 55]],
  [7, [110, 140]],
  [12, [220, 265]],
  [17, [345, 430]],
  [22, [510, 655]],
  [27, [710, 905]],
]);

export const TABLE_II: Windows = new Map([
  [4, [70, 80]],
  [8, [130, 160]],
  [12, [190, 285]],
  [16, [335, 470]],
  [20, [550, 665]],
  [24, [810, 900]],
]);

export const ANARCHY_LIMIT = 1.02;
export const LEAST_PERCENT_OF_OPTIMUM = 85;
export const RANDOM_SNR_BOUNDS = { mean: 1.12, worst: 1.25 } as const;
