import type { Estimate } from '../../../models/statistics.js';
import { splitColumns } from '../../wording/split-columns.js';
import { cut, numberText, withWholeUnits } from './blocks.js';
import { type Content, html, type Markup } from './markup.js';
import { PAGE_WIDTH } from './style.js';

export interface TableColumn<Item> {
  readonly title: string;
  /** Text is aligned left, and numbers right. */
  readonly text?: boolean;
  /** It tells the rows apart, so each part of a split table has it. The first column always does. */
  readonly key?: boolean;
  readonly cell: (item: Item) => string | number | Estimate | undefined;
}

interface Filled {
  readonly title: string;
  /** Its class in the style sheet. Long text may break anywhere. */
  readonly kind?: 'text' | 'text long';
  readonly cells: readonly string[];
  /** The least that it needs, in pixels. */
  readonly width: number;
}

/** In pixels, for a wide font. */
const DIGIT = 8.7;
const BOLD_LETTER = 9.3;
const PADDING = 20;
const SCROLL_BAR = 20;
const LONGEST_UNBROKEN = 16;

const longest = (texts: readonly string[]): number =>
  texts.reduce((most, { length }) => Math.max(most, length), 0);

/** A path may break after its dots. */
const piecesOf = (title: string): string[] => title.split(/(?<=\.)(?=\S)/);

function filled<Item>({ title: whole, text, cell }: TableColumn<Item>, items: readonly Item[]): Filled {
  const title = cut(whole);
  const cells = items.map(cell).map((value) => (typeof value === 'string' ? cut(value) : numberText(value)));
  const word = longest(piecesOf(title).flatMap((piece) => piece.split(' ')));
  const letters = text ? Math.min(longest(cells), LONGEST_UNBROKEN) : longest(cells);
  const width = PADDING + Math.max(DIGIT * letters, BOLD_LETTER * word);
  return {
    title,
    cells,
    width,
    kind: text ? (longest(cells) > LONGEST_UNBROKEN ? 'text long' : 'text') : undefined,
  };
}

function partMarkup(columns: readonly Filled[], classes: readonly (string | undefined)[]): Markup {
  // prettier-ignore
  const head = columns.map(({ title, kind }) => html`<th class="${kind && 'text'}">${piecesOf(title).map((piece, i) => [i > 0 && html`<wbr>`, withWholeUnits(piece)])}</th>`);
  // prettier-ignore
  const rows = classes.map((own, row) => html`<tr class="${own}">${columns.map(({ kind, cells }) => (kind ? html`<td class="${kind}">${cells[row]}</td>` : html`<td>${cells[row]}</td>`))}</tr>\n`);
  // prettier-ignore
  return html`<div class="scroll" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

/** A table of the items, without the columns that are empty throughout. One that is too wide for the page is split. */
export function table<Item>(
  items: readonly Item[],
  all: readonly TableColumn<Item>[],
  classOf: (item: Item) => string | undefined = () => undefined,
): Content {
  if (items.length === 0) return false;
  const shown = all.filter(({ cell }) => items.some((item) => cell(item) !== undefined));
  const columns = shown.map((column) => filled(column, items));
  const keys = columns.filter((_, i) => shown[i].key ?? i === 0);
  const rest = columns.filter((column) => !keys.includes(column));
  const room = keys.reduce((left, { width }) => left - width, PAGE_WIDTH - SCROLL_BAR);
  // Where the keys leave little room, a few wide tables are better than one for each column.
  const parts = splitColumns(
    rest.map((column) => ({ columns: [column], width: column.width })),
    Math.max(room, PAGE_WIDTH / 3),
  );
  return parts.map((part) => partMarkup([...keys, ...part], items.map(classOf)));
}
