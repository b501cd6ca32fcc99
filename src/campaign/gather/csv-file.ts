import { stringify } from 'csv-stringify/sync';
import { Draft } from '../../output/replace-file.js';
import { valueText } from '../../report/campaign/campaign-table.js';
import { onDisk } from '../store/files.js';

/** Names repeat from row to row, and quoting them is the slow part of a table. */
const MOST_REMEMBERED = 50_000;

/** A table that is written row by row, and takes its name when it is whole. */
export class CsvFile extends Draft {
  private readonly quoted = new Map<string, string>();

  /** Text that a spreadsheet would take for a formula gets an apostrophe in front. What is absent stays empty. */
  row(values: readonly unknown[]): void {
    const line = `${values.map((value) => this.field(value)).join(',')}\n`;
    onDisk('write', this.path, () => this.write(line));
  }

  override commit(): void {
    onDisk('write', this.path, () => super.commit());
  }

  private field(value: unknown): string {
    if (typeof value === 'number' || typeof value === 'boolean') return String(value);
    if (value === null || value === undefined) return '';
    const text = valueText(value);
    let field = this.quoted.get(text);
    if (field === undefined) {
      if (this.quoted.size >= MOST_REMEMBERED) this.quoted.clear();
      // Where the list separator is a semicolon, a bare one would start a new cell.
      field = stringify([[text]], { escape_formulas: true, eof: false, quoted_match: /[;\t\r\n]/ });
      this.quoted.set(text, field);
    }
    return field;
  }
}
