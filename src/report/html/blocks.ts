import type { Estimate } from '../../../models/statistics.js';
import { figure, meanOf } from '../../wording/numbers.js';
import { isList, isRecord, printable } from '../../input/values.js';
import { type Content, html, type Markup } from './markup.js';

const MOST_CELL_LETTERS = 200;
const MOST_LINE_LETTERS = 100;

export const count = (value: number): string => value.toLocaleString('en-US');

export const withUnit = (label: string, unit: string): string => (unit ? `${label} (${unit})` : label);

export const cut = (text: string, most = MOST_CELL_LETTERS): string =>
  text.length > most ? `${Array.from(text.slice(0, most)).slice(0, -1).join('')}…` : text;

/** Four significant digits, or as many as the interval supports. */
export function numberText(value: number | Estimate | undefined): string {
  const size = Math.abs(meanOf(value ?? NaN));
  if (!Number.isFinite(size)) return '–';
  const exact = Number.isInteger(size) && !(typeof value === 'object' && value.ci95);
  return figure(value, exact ? 0 : Math.min(7, Math.max(0, 3 - Math.floor(Math.log10(size || 1)))));
}

/** Firefox would break a line after the slash of Mb/s. */
// prettier-ignore
export const withWholeUnits = (text: Content): Content =>
  typeof text === 'string'
    ? text.split('Mb/s').map((part, i) => [i > 0 && html`<span class="unit">Mb/s</span>`, part])
    : text;

export const paragraph = (text: Content): Markup => html`<p>${withWholeUnits(text)}</p>`;

/** Content that the reader opens with a click. */
export const folded = (summary: string, content: Content): Markup =>
  html`<details>
    <summary>${summary}</summary>
    ${content}
  </details>`;

export const note = (text: Content): Markup => html`<p class="note">${text}</p>`;

const INTERVAL_NOTE = note('A figure after ± is the half-width of a 95% confidence interval.');

/** The content, and what ± means if a figure in it has an interval. */
export function withIntervalNote(content: Content): Content {
  const markup = html`${content}`;
  return [markup, /\d ± \d/.test(markup.text) && INTERVAL_NOTE];
}

// prettier-ignore
export const list = (items: readonly string[]): Content =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${withWholeUnits(item)}</li>`)}</ul>`;

const jsonEscape = (letter: string): string =>
  letter.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);

/** JSON with each short object, and each list of plain values, on one line. */
function jsonText(value: unknown, indent = ''): string {
  const line = printable(JSON.stringify(value)).replace(/\p{Noncharacter_Code_Point}/gu, jsonEscape);
  const isPlainList = isList(value) && !value.some(isRecord);
  if (isPlainList || line.length + indent.length <= MOST_LINE_LETTERS) return line;
  const inner = `${indent}  `;
  if (isList(value))
    return `[\n${value.map((item) => inner + jsonText(item, inner)).join(',\n')}\n${indent}]`;
  if (!isRecord(value)) return line;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const lines = entries.map(([key, item]) => `${inner}${jsonText(key)}: ${jsonText(item, inner)}`);
  return `{\n${lines.join(',\n')}\n${indent}}`;
}

/** How to get the same figures again: the input, to be saved as `file`, and the command that takes it. */
export function howToRepeat(version: string, file: string, input: unknown, command: string): Content {
  return [
    paragraph(
      html`With dcfsim ${version}, save this as <code>${file}</code> and run <code>${command}</code>`,
    ),
    html`<pre id="input">${jsonText(input)}</pre>`,
  ];
}
