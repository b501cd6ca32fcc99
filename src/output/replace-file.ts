/** Replaces files whole. All here throws the system's own errors, which the caller words. */
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

export const DRAFT_PREFIX = '.draft-';
const BUFFER_CHARACTERS = 1 << 18;

/** A name that no other process takes, on any machine. Names sort by time. */
export const uniqueName = (): string =>
  `${new Date().toISOString().replace(/[-:.]/g, '')}-${randomBytes(6).toString('hex')}`;

/** A file that takes its name only when it is whole, so that no reader ever sees a part of it. */
export class Draft {
  private readonly draftPath: string;
  private descriptor: number | undefined;
  private pending = '';

  constructor(
    protected readonly path: string,
    private readonly mode?: number,
  ) {
    this.draftPath = join(dirname(path), DRAFT_PREFIX + uniqueName());
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > BUFFER_CHARACTERS) this.flush();
  }

  commit(): void {
    fsyncSync(this.flush());
    this.close();
    renameSync(this.draftPath, this.path);
  }

  /** Harmless after `commit`. */
  discard(): void {
    try {
      this.close();
      rmSync(this.draftPath, { force: true });
    } catch {
      // The error that led here matters more.
    }
  }

  private flush(): number {
    writeFileSync((this.descriptor ??= openSync(this.draftPath, 'wx', this.mode)), this.pending);
    this.pending = '';
    return this.descriptor;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** An earlier file of that name stays whole if the write fails. */
export function replaceFile(path: string, text: string, mode?: number): void {
  const draft = new Draft(path, mode);
  try {
    draft.write(text);
    draft.commit();
  } finally {
    draft.discard();
  }
}

/** For a path that the user named: a link stays a link, a file keeps its mode, and a device or pipe is written to. */
export function replaceTarget(path: string, text: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) replaceFile(path, text);
  else if (stats.isFile()) replaceFile(realpathSync(path), text, stats.mode);
  else writeFileSync(path, text);
}
