import { join } from 'node:path';
import { forEachIndex } from '../../operations/abortable-loop.js';
import { columnsOf, expand } from '../figures/columns.js';
import { CsvFile } from './csv-file.js';
import { pointsByNote } from './notes.js';
import { FIGURES } from '../figures/task-figures.js';
import { OUTPUTS } from '../store/folder.js';
import type { Manifest } from '../store/manifest.js';
import type { PointIndex } from '../store/point-index.js';
import type { Lists, PointFigures, PointRecord, Value } from '../store/record.js';
import { overridesAt, stepsAt } from '../definition/sweep.js';
import type { CampaignTable, Column, Row } from '../../report/campaign/campaign-table.js';

const BETWEEN_NOTES = ' | ';

function valueIn({ cell, groups }: PointFigures, { figure, group }: Column): Value | undefined {
  return group === undefined ? cell[figure] : groups[figure]?.[groups.name?.indexOf(group) ?? -1];
}

/** Filled in place, the list holds plain doubles: a third of the memory of one that `map` makes. */
function numbersOf(values: readonly (Value | undefined)[]): number[] {
  const numbers = new Array<number>(values.length).fill(NaN);
  for (const [at, value] of values.entries()) numbers[at] = Number(value ?? NaN);
  return numbers;
}

/** The three CSV files, as drafts, and the table for the report. Only one point's stations are in memory at a time. */
export class Tables {
  private readonly files: Readonly<Record<'groups' | 'stations' | 'results', CsvFile>>;
  private readonly columns: readonly Column[];
  private readonly keys: Readonly<Record<'groups' | 'stations', readonly string[]>>;
  private readonly rows: Row[] = [];

  constructor(
    private readonly manifest: Manifest,
    private readonly index: PointIndex,
  ) {
    const { task, groups } = manifest;
    const file = (name: string): CsvFile => new CsvFile(join(index.folder, name));
    const keysOf = (level: 'groups' | 'stations'): string[] =>
      expand(FIGURES[task][level]).map(({ key }) => key);
    this.files = {
      groups: file(OUTPUTS.groups),
      stations: file(OUTPUTS.stations),
      results: file(OUTPUTS.results),
    };
    this.columns = columnsOf(task, groups);
    this.keys = { groups: ['name', ...keysOf('groups')], stations: ['group', 'name', ...keysOf('stations')] };
  }

  async fill(signal?: AbortSignal): Promise<CampaignTable> {
    const { title, task, version, document, plugins, axes, plots, ids } = this.manifest;
    const { columns, rows, files, keys } = this;
    const paths = axes.flatMap((axis) => axis.paths);
    files.results.row([...paths, ...columns.map(({ key }) => key), 'point', 'status', 'error', 'notes']);
    files.groups.row(['point', ...paths, 'group', ...keys.groups.slice(1), 'notes']);
    files.stations.row(['point', ...paths, 'group', 'station', ...keys.stations.slice(2), 'notes']);
    await forEachIndex(ids.length, signal, (point) => {
      const entry = this.index.get(ids[point]);
      this.add(point, entry && this.index.read(entry));
    });
    const notes = Array.from(pointsByNote(this.manifest, this.index), ([text, { length }]) => ({
      text,
      points: length,
    }));
    return { title, task, version, document, plugins, axes, plots, columns, rows, notes };
  }

  commit(): void {
    for (const file of Object.values(this.files)) file.commit();
  }

  close(): void {
    for (const file of Object.values(this.files)) file.discard();
    this.index.close();
  }

  private add(point: number, record?: PointRecord): void {
    const { axes } = this.manifest;
    const steps = stepsAt(axes, point);
    const swept = overridesAt(axes, point).map(({ value }) => value);
    if (record?.status !== 'done') {
      const status = record?.status ?? 'missing';
      this.files.results.row([
        ...swept,
        ...this.columns.map(() => null),
        point,
        status,
        record?.message,
        null,
      ]);
      this.rows.push({ steps, status, values: [], ...(record && { message: record.message }) });
      return;
    }
    const values = this.columns.map((column) => valueIn(record, column));
    const notes = record.notes.join(BETWEEN_NOTES) || null;
    this.files.results.row([...swept, ...values, point, 'done', null, notes]);
    this.rows.push({ steps, status: 'done', values: numbersOf(values) });
    this.addLong('groups', [point, ...swept], record.groups, notes);
    this.addLong('stations', [point, ...swept], record.stations, notes);
  }

  private addLong(level: 'groups' | 'stations', start: readonly unknown[], table: Lists, notes: Value): void {
    const lists = this.keys[level].map((key) => table[key]);
    for (const at of table.name?.keys() ?? []) {
      this.files[level].row(
        start.concat(
          lists.map((list) => list?.[at]),
          notes,
        ),
      );
    }
  }
}
