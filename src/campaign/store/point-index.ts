import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { WorkError } from '../../errors.js';
import { printable } from '../../input/values.js';
import { ID_LENGTH, replicationsIn, seriesOf } from '../definition/point.js';
import { namesIn, onDisk } from './files.js';
import { LOG_ENDING, LOG_FOLDER } from './point-log.js';
import { LINE_START, parseRecord, type PointRecord } from './record.js';

/** Where a point's record lies, and the little that is needed without reading it. */
export interface Entry {
  readonly path: string;
  readonly offset: number;
  readonly length: number;
  /** Why the point failed; absent if it is done. */
  readonly message: string | undefined;
  readonly imprecise: boolean;
  readonly notes: readonly string[];
}

/** A finished point that another, with more replications, can start from. */
export interface Forerunner extends Pick<Entry, 'path' | 'offset' | 'length'> {
  readonly replications: number;
}

const NEWLINE = 10;
const CHUNK_BYTES = 1 << 20;
const MOST_OPEN_FILES = 128;

/** The lines of a file from an offset on. A last line with no newline is still being written, or torn. */
async function scanLines(
  path: string,
  start: number,
  visit: (line: Buffer) => void,
  signal?: AbortSignal,
): Promise<void> {
  const fd = onDisk('read', path, () => openSync(path, 'r'));
  let begun: Buffer[] = [];
  for await (const chunk of createReadStream(path, {
    fd,
    start,
    highWaterMark: CHUNK_BYTES,
  }) as AsyncIterable<Buffer>) {
    signal?.throwIfAborted();
    let from = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, from)) {
      const tail = chunk.subarray(from, end);
      visit(begun.length > 0 ? Buffer.concat([...begun, tail]) : tail);
      begun = [];
      from = end + 1;
    }
    begun.push(chunk.subarray(from));
  }
}

/** What the logs of a folder hold on some points. The figures stay on disk until they are asked for. */
export class PointIndex {
  /** Grows whenever a point's outcome changes. */
  revision = 0;
  private readonly entries = new Map<string, Entry | undefined>();
  /** By series. */
  private readonly forerunners = new Map<string, Forerunner[]>();
  private readonly series = new Set<string>();
  /** Each text once, however many points have it. */
  private readonly noteTexts = new Map<string, string>();
  private readonly scannedBytes = new Map<string, number>();
  private readonly descriptors = new Map<string, number>();

  constructor(
    readonly folder: string,
    ids: Iterable<string>,
  ) {
    for (const id of ids) {
      this.entries.set(id, undefined);
      this.series.add(seriesOf(id));
    }
  }

  get(id: string): Entry | undefined {
    return this.entries.get(id);
  }

  isDone(id: string): boolean {
    const entry = this.entries.get(id);
    return entry !== undefined && entry.message === undefined;
  }

  /** The stored point that has the most of this one's replications. */
  forerunnerOf(id: string): Forerunner | undefined {
    const shorter = this.forerunners
      .get(seriesOf(id))
      ?.filter((each) => each.replications < replicationsIn(id));
    return shorter?.sort((a, b) => b.replications - a.replications).at(0);
  }

  /** What this point's replications can start from. Keeps files open, as `read` does. */
  checkpointFor(id: string): string | undefined {
    const forerunner = this.forerunnerOf(id);
    const record = forerunner && this.read(forerunner);
    return record?.status === 'done' ? record.checkpoint : undefined;
  }

  /** Reads what has been appended since the last call. */
  async refresh(signal?: AbortSignal): Promise<this> {
    const logs = join(this.folder, LOG_FOLDER);
    for (const name of namesIn(logs).sort()) {
      if (name.startsWith('.') || !name.endsWith(LOG_ENDING)) continue;
      const path = join(logs, name);
      let offset = this.scannedBytes.get(path) ?? 0;
      if (!onDisk('read', path, () => statSync(path).isFile())) continue;
      const visit = (line: Buffer): void => {
        this.note(line, path, offset);
        offset += line.length + 1;
      };
      await scanLines(path, offset, visit, signal);
      this.scannedBytes.set(path, offset);
    }
    return this;
  }

  /** Keeps files open: call `close` afterwards. */
  read({ path, offset, length }: Entry | Forerunner): PointRecord {
    const line = Buffer.allocUnsafe(length);
    const got = onDisk('read', path, () => readSync(this.open(path), line, 0, length, offset));
    const record = parseRecord(line.toString('utf8', 0, got));
    if (record) return record;
    throw new WorkError(printable(`${path} was altered while it was read. Run the same command again.`));
  }

  close(): void {
    for (const descriptor of this.descriptors.values()) closeSync(descriptor);
    this.descriptors.clear();
  }

  private open(path: string): number {
    const known = this.descriptors.get(path);
    if (known !== undefined) return known;
    if (this.descriptors.size >= MOST_OPEN_FILES) this.close();
    const descriptor = openSync(path, 'r');
    this.descriptors.set(path, descriptor);
    return descriptor;
  }

  /** A result is final. A failure gives way to a result, or to a later failure. A damaged line counts for nothing. */
  private note(line: Buffer, path: string, offset: number): void {
    const id = line.toString('latin1', LINE_START.length, LINE_START.length + ID_LENGTH);
    if (!this.series.has(seriesOf(id)) || this.isDone(id)) return;
    const record = parseRecord(line.toString());
    if (!record) return;
    const { length } = line;
    const done = record.status === 'done' ? record : undefined;
    if (done?.checkpoint !== undefined) {
      const known = this.forerunners.get(seriesOf(id)) ?? [];
      this.forerunners.set(seriesOf(id), [
        ...known,
        { path, offset, length, replications: replicationsIn(id) },
      ]);
    }
    if (!this.entries.has(id)) return;
    const message = record.status === 'failed' ? record.message : undefined;
    const notes = [...new Set(done?.notes)].map((note) => this.shared(note));
    this.entries.set(id, {
      path,
      offset,
      length,
      message,
      imprecise: done?.cell.precisionMet === false,
      notes,
    });
    this.revision++;
  }

  private shared(text: string): string {
    if (!this.noteTexts.has(text)) this.noteTexts.set(text, text);
    return this.noteTexts.get(text) ?? text;
  }
}
