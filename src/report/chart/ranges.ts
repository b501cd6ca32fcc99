/** What a figure can be. An axis takes one as `possible`. */
export type Range = readonly [least: number, most: number];

export const NOT_NEGATIVE: Range = [0, Infinity];
/** Probabilities, shares and Jain's index. */
export const FRACTION: Range = [0, 1];
export const FROM_ONE: Range = [1, Infinity];
/** Of a figure that is not negative. */
export const CHANGE_PERCENT: Range = [-100, Infinity];
export const SIGNED: Range = [-Infinity, Infinity];

const BY_KEY: readonly (readonly [RegExp, Range])[] = [
  [/(probability|tau|fairness|share|errorRate|missRate|lossRate|precisionMet)$/i, FRACTION],
  [/(decoupling|total)GapPercent$/, CHANGE_PERCENT],
  [/(Percent|Db|Dbm)$/, SIGNED],
  [/priceOfAnarchy$/i, FROM_ONE],
];

/** The possible range of a result's field, a campaign's column or a scenario's path, by its name. */
export const rangeOf = (key: string): Range => BY_KEY.find(([name]) => name.test(key))?.[1] ?? NOT_NEGATIVE;

/** The least range that holds all of these. */
export const unionOf = (ranges: readonly Range[]): Range => [
  Math.min(...ranges.map(([least]) => least)),
  Math.max(...ranges.map(([, most]) => most)),
];
