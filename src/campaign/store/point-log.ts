import { closeSync, fsyncSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onDisk } from './files.js';
import { uniqueName } from '../../output/replace-file.js';

export const LOG_FOLDER = 'points';
export const LOG_ENDING = '.jsonl';
/** A write outlives the process at once. It outlives the machine, and shows on others, after a sync. */
const SYNC_MS = 5000;

/** A log that this process alone appends to. No other ever writes to it, so nothing needs a lock. */
export class PointLog {
  private readonly path: string;
  private descriptor: number | undefined;
  private syncedMs = performance.now();
  private broken = false;

  constructor(folder: string) {
    this.path = join(folder, LOG_FOLDER, uniqueName() + LOG_ENDING);
  }

  append(lines: readonly string[]): void {
    // After a failed write the last line may be torn, and the next would be lost in it.
    if (lines.length === 0 || this.broken) return;
    this.broken = true;
    onDisk('write', this.path, () => {
      if (this.descriptor === undefined) mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync((this.descriptor ??= openSync(this.path, 'ax')), `${lines.join('\n')}\n`);
      if (performance.now() - this.syncedMs < SYNC_MS) return;
      fsyncSync(this.descriptor);
      this.syncedMs = performance.now();
    });
    this.broken = false;
  }

  close(): void {
    const { descriptor } = this;
    if (descriptor === undefined) return;
    onDisk('write', this.path, () => {
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
  }
}
