import { bracketSlip, punctuationSlip } from './bracket-slips.js';
import { lineSlips } from './line-slips.js';
import { type Slip, tokensOf } from './slip-tokens.js';

/** Why the parser refused a text, if it is a slip that people often make. The parser tells only where it gave up. */
export function findSlip(text: string): Slip | undefined {
  const tokens = tokensOf(text);
  if (!Array.isArray(tokens)) return tokens;
  // What follows a slip looks wrong too, so the first is the cause.
  return [bracketSlip(tokens), punctuationSlip(tokens), ...lineSlips(tokens)]
    .filter((slip) => slip !== undefined)
    .sort((a, b) => a.offset - b.offset)
    .at(0);
}
