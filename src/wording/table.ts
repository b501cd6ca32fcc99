import { printable } from '../input/values.js';
import { type Run, splitColumns } from './split-columns.js';

export interface Column {
  /** A column with no title belongs to the one before it. */
  readonly title: string;
  /** Goes under the title. */
  readonly unit?: string;
  readonly cells: readonly string[];
  /** Text goes left. The default, for numbers, is right. */
  readonly left?: boolean;
}

/** It does not depend on the terminal, so that equal input gives equal bytes. */
const LINE_WIDTH = 80;
const GAP = '  ';
/** Text is folded to no less, and then the table is split. */
const NARROWEST_TEXT = 28;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}ー！-｠]/gu;

/** The cells of a terminal that the text takes. */
const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text)
    ? text.length
    : text
        .replace(/[\p{Mn}\p{Cf}]/gu, '')
        .replace(WIDE, '..')
        .replace(/./gu, '.').length;

/** Lines of at most this width, broken at spaces. All but the first have room for the indent. */
function linesOf(words: readonly string[], width: number, indent = ''): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(word);
    else if (widthOf(last) + widthOf(word) < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

function piecesOf(word: string, width: number): string[] {
  const pieces = [''];
  for (const letter of word) {
    if (widthOf(pieces[pieces.length - 1] + letter) > width) pieces.push('');
    pieces[pieces.length - 1] += letter;
  }
  return pieces;
}

const folded = (text: string, width: number): string[] =>
  widthOf(text) <= width
    ? [text]
    : linesOf(
        text.split(' ').flatMap((word) => piecesOf(word, width - 1)),
        width,
        ' ',
      );

/** A column's texts from its title down, and its width. */
interface Laid {
  readonly texts: readonly string[];
  readonly left: boolean;
  width: number;
}

/** Narrows text, so that all columns fit on a line, or else so that each fits beside the first. */
function narrow(columns: readonly Laid[]): void {
  const excess = columns.reduce((sum, { width }) => sum + GAP.length + width, -GAP.length) - LINE_WIDTH;
  const widest = columns
    .filter(({ left }) => left)
    .sort((a, b) => b.width - a.width)
    .at(0);
  if (excess <= 0 || !widest) return;
  if (widest.width - excess >= NARROWEST_TEXT) {
    widest.width -= excess;
    return;
  }
  for (const column of columns.filter(({ left }) => left)) {
    const room = column === columns[0] ? NARROWEST_TEXT : LINE_WIDTH - GAP.length - columns[0].width;
    column.width = Math.min(column.width, room);
  }
}

function runsOf(columns: readonly Laid[]): Run<Laid>[] {
  const runs: Run<Laid>[] = [];
  for (const column of columns) {
    const before = column.texts[0] === '' ? runs.pop() : undefined;
    runs.push({
      columns: [...(before?.columns ?? []), column],
      width: (before?.width ?? 0) + GAP.length + column.width,
    });
  }
  return runs;
}

function sideBySide(columns: readonly Laid[]): string {
  const lines = columns[0].texts.flatMap((_, row) => {
    const cells = columns.map(({ texts, width }) => folded(texts[row], width));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      columns
        .map(({ width, left }, i) => {
          const text = cells[i].at(line) ?? '';
          const padding = ' '.repeat(width - widthOf(text));
          return left ? text + padding : padding + text;
        })
        .join(GAP)
        .trimEnd(),
    );
  });
  return lines.filter((line, row) => row !== 1 || line !== '').join('\n');
}

/**
 * Columns side by side under their titles. A column that is not there is left out. What is too wide for a line
 * is folded, or split into tables that each repeat the first column.
 */
export function table(columns: readonly (Column | false | undefined)[]): string {
  const laid = columns
    .filter((column) => typeof column === 'object')
    .map(({ title, unit = '', cells, left = false }): Laid => {
      const texts = [title, unit, ...cells].map(printable);
      return { texts, left, width: texts.reduce((most, text) => Math.max(most, widthOf(text)), 0) };
    });
  narrow(laid);
  const [first, ...rest] = laid;
  return splitColumns(runsOf(rest), LINE_WIDTH - first.width)
    .map((part) => sideBySide([first, ...part]))
    .join('\n\n');
}

/** A paragraph in lines that fit. A word is never broken, so that it can be copied. */
export const wrap = (text: string, indent = ''): string =>
  linesOf(printable(text).split(' '), LINE_WIDTH, indent).join('\n');

/** Paragraphs that each start a line. One that is not there is left out. */
export const paragraphs = (...texts: readonly (string | false | undefined)[]): string =>
  texts.flatMap((text) => (text ? wrap(text) : [])).join('\n');

/** Parts of an output with a blank line between them. A part that is not there is left out. */
export const sections = (...parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('\n\n');
