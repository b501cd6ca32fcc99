import { distance } from 'fastest-levenshtein';
import { either } from './values.js';

const plain = (word: string): string =>
  word
    .slice(0, 100)
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** The known word that `word` is most likely a slip for, or a short form of. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = plain(word);
  const scored = known.map((candidate) => {
    const meant = plain(candidate);
    const edits = distance(typed, meant);
    const shorter = Math.min(typed.length, meant.length);
    const isSlip = edits <= Math.max(shorter >= 4 ? 2 : 1, Math.floor(shorter / 3));
    const isPart = shorter >= 3 && (meant.includes(typed) || typed.includes(meant));
    const samePrefix = shorter >= 6 && typed.slice(0, 6) === meant.slice(0, 6);
    const rank = [isPart && isSlip, meant.startsWith(typed) && isPart, isSlip, isPart, samePrefix].indexOf(
      true,
    );
    return { candidate, rank, edits };
  });
  return scored.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank || a.edits - b.edits)[0]
    ?.candidate;
}

/** The mend for an unknown word: the nearest known one, or else all of them. */
export function suggest(word: string, known: readonly string[]): string {
  const best = nearest(word, known);
  if (best !== undefined) return `Did you mean "${best}"?`;
  return known.length > 0 ? `Use ${either(known)}.` : 'Remove it.';
}
