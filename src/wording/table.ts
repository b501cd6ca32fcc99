import { printable } from '../input/values.js';

export interface Column {
  readonly title: string;
  /** Goes under the title. */
  readonly unit?: string;
  readonly cells: readonly string[];
  /** Text goes left. The default, for numbers, is right. */
  readonly left?: boolean;
}

const LINE_WIDTH = 100;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}ー！-｠]/gu;

/** The cells of a terminal that the text takes. */
const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text)
    ? text.length
    : text
        .replace(/[\p{Mn}\p{Cf}]/gu, '')
        .replace(WIDE, '..')
        .replace(/./gu, '.').length;

/** Columns side by side under their titles. A column that is not there is left out. */
export function table(columns: readonly (Column | false | undefined)[]): string {
  const present = columns.filter((column) => typeof column === 'object');
  const hasUnits = present.some(({ unit }) => unit);
  const padded = present.map(({ title, unit = '', cells, left }) => {
    const lines = [title, ...(hasUnits ? [unit] : []), ...cells].map(printable);
    const width = lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
    return lines.map((line) => {
      const padding = ' '.repeat(width - widthOf(line));
      return left ? line + padding : padding + line;
    });
  });
  return padded[0]
    .map((_, row) =>
      padded
        .map((lines) => lines[row])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** A paragraph in lines of a width that does not depend on the terminal, so that equal input gives equal bytes. */
export function wrap(text: string, indent = ''): string {
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(word);
    else if (last.length + word.length < LINE_WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines.join('\n');
}

/** Parts of an output with a blank line between them. A part that is not there is left out. */
export const sections = (...parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('\n\n');
