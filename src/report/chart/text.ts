/** At a column's width of 3.5 inches, the font is 8 points high. */
export const WIDTH = 400;
export const FONT_SIZE = 12.5;
export const LINE_HEIGHT = 15;

/** Upper bounds on the widths of Helvetica's letters, in ems. Other scripts and emoji may be wider still. */
const EMS: readonly (readonly [RegExp, number])[] = [
  [/[ijlft.,:;!|'/ I[\]]/, 0.28],
  [/[r()\-"*{}]/, 0.39],
  [/[cksvxyzJ]/, 0.5],
  [/[a-ln-v0-9_?#$Lµ]/, 0.56],
  [/[=<>+−±×~]/, 0.59],
  [/[A-LN-VX-Z&w]/, 0.78],
  [/[\u0020-\u052f…]/, 1.02],
];

const letterWidth = (letter: string): number =>
  FONT_SIZE * (EMS.find(([letters]) => letters.test(letter))?.[1] ?? 1.3);

export const textWidth = (text: string): number =>
  Array.from(text).reduce((width, letter) => width + letterWidth(letter), 0);

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

/** One line of at most this width. The cut is in the middle, since names often differ only at the end. */
export function fit(text: string, width: number): string {
  const letters = Array.from(text.replace(/\s+/g, ' '));
  for (let kept = Math.min(letters.length, 200); kept > 1; kept--) {
    const head = letters.slice(0, Math.ceil(kept / 2)).join('');
    const tail = letters.slice(letters.length - Math.floor(kept / 2)).join('');
    const line = kept === letters.length ? head + tail : `${head}…${tail}`;
    if (textWidth(line) <= width) return line;
  }
  return letters.length > 1 ? '…' : letters.join('');
}

/** One line if the text fits, or else two, of about equal width. */
export function inTwoLines(text: string, width: number): string[] {
  const words = text.split(' ');
  if (textWidth(text) <= width || words.length === 1) return [fit(text, width)];
  const splits = words
    .slice(1, 40)
    .map((_, i) => [words.slice(0, i + 1).join(' '), words.slice(i + 1).join(' ')]);
  return splits.reduce((a, b) => (widest(b) < widest(a) ? b : a)).map((line) => fit(line, width));
}
