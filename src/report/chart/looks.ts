import type { SymbolName } from '@observablehq/plot';

export interface Look {
  readonly colour: string;
  readonly dashes?: string;
  readonly symbol: SymbolName;
}

export const INK = '#1a1a1a';

/** Okabe and Ito's colours, which the colour-blind can tell apart. Dashes and symbols do the same in grey. */
const LOOKS: readonly Look[] = [
  { colour: '#0072b2', symbol: 'circle' },
  { colour: '#d55e00', dashes: '6 3', symbol: 'triangle' },
  { colour: '#009e73', dashes: '1.5 2.5', symbol: 'square' },
  { colour: '#cc79a7', dashes: '8 2.5 1.5 2.5', symbol: 'diamond' },
  { colour: '#e69f00', dashes: '12 3', symbol: 'star' },
  { colour: '#56b4e9', dashes: '3 3', symbol: 'wye' },
];

/** The most series that one chart can keep apart. */
export const MOST_SERIES = LOOKS.length;

/** Looks for what is not one series among others. */
export const MODEL = -1;
export const GUIDE = -2;
export const FAILED = -3;
export const MISSING = -4;
/** In a legend, for a style that series of every colour have. */
export const ANY_COLOUR = -5;
/** The lines of a map. */
export const LINK = -6;
export const HIDDEN = -7;

const SPECIAL: Readonly<Record<number, Look>> = {
  [MODEL]: { colour: INK, symbol: 'cross' },
  [ANY_COLOUR]: { colour: INK, symbol: 'circle' },
  [LINK]: { colour: '#8c8c8c', symbol: 'cross' },
  [HIDDEN]: { colour: '#b00020', dashes: '4 3', symbol: 'cross' },
  [GUIDE]: { colour: '#666666', dashes: '4 3', symbol: 'cross' },
  [FAILED]: { colour: '#b00020', symbol: 'times' },
  [MISSING]: { colour: '#666666', symbol: 'plus' },
};

export const lookOf = (look: number): Look => (look < 0 ? SPECIAL[look] : LOOKS[look % LOOKS.length]);
