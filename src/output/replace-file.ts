/** Replaces files whole. All here throws the system's own errors, which the caller words. */
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  lstatSync,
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

  /** Goes to the disk at once. */
  writeBytes(bytes: Uint8Array): void {
    writeFileSync(this.flush(), bytes);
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

/** For a path that the user named: a link stays a link, and a file keeps its mode. A device or a pipe has no draft. */
export function draftFor(path: string): Draft | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })) return new Draft(path);
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? new Draft(realpathSync(path), stats.mode) : undefined;
}

function publish(draft: Draft, text: string): void {
  try {
    draft.write(text);
    draft.commit();
  } finally {
    draft.discard();
  }
}

/** An earlier file of that name stays whole if the write fails. */
export function replaceFile(path: string, text: string): void {
  publish(new Draft(path), text);
}

/** As `replaceFile`, for a path that the user named. */
export function replaceTarget(path: string, text: string): void {
  const draft = draftFor(path);
  if (draft) publish(draft, text);
  else writeFileSync(path, text);
}
