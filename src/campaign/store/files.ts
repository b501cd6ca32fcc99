import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { WorkError } from '../../errors.js';
import { codeOf, messageOf, printable } from '../../input/values.js';

export const DRAFT_PREFIX = '.draft-';
const BUFFER_CHARACTERS = 1 << 18;
/** No draft that is still being written rests this long. */
const ABANDONED_MS = 3_600_000;

/** A name that no other process takes, on any machine. Names sort by time. */
export const uniqueName = (): string =>
  `${new Date().toISOString().replace(/[-:.]/g, '')}-${randomBytes(6).toString('hex')}`;

/** Does something to a file, and words the system's refusal for the user. */
export function onDisk<Result>(verb: 'read' | 'write', path: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    const cause = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)
      ? 'the disk is full, or a quota is reached. Free some space'
      : `${messageOf(error).split(',')[0]}. Mend that`;
    const message = `cannot ${verb} ${path}: ${cause}, and run the same command again. Stored points are kept.`;
    throw new WorkError(printable(message), { cause: error });
  }
}

/** The names in a folder; none if it is not there. */
export function namesIn(folder: string): string[] {
  return onDisk('read', folder, () =>
    statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [],
  );
}

/** A file that takes its name only when it is whole, so that no reader ever sees a part of it. */
export class Draft {
  private readonly draftPath: string;
  private descriptor: number | undefined;
  private pending = '';

  constructor(private readonly path: string) {
    this.draftPath = join(dirname(path), DRAFT_PREFIX + uniqueName());
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > BUFFER_CHARACTERS) onDisk('write', this.path, () => this.flush());
  }

  commit(): void {
    onDisk('write', this.path, () => {
      fsyncSync(this.flush());
      this.close();
      renameSync(this.draftPath, this.path);
    });
  }

  /** Harmless after `commit`. */
  discard(): void {
    try {
      this.close();
      rmSync(this.draftPath, { force: true });
    } catch {
      // The error that led here matters more, and a later run removes the draft.
    }
  }

  private flush(): number {
    writeFileSync((this.descriptor ??= openSync(this.draftPath, 'wx')), this.pending);
    this.pending = '';
    return this.descriptor;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function replaceFile(path: string, text: string): void {
  const draft = new Draft(path);
  try {
    draft.write(text);
    draft.commit();
  } finally {
    draft.discard();
  }
}

/** Removes what killed processes left half written. */
export function removeAbandonedDrafts(folder: string): void {
  for (const name of namesIn(folder).filter((each) => each.startsWith(DRAFT_PREFIX))) {
    const path = join(folder, name);
    onDisk('write', path, () => {
      const changedMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - changedMs > ABANDONED_MS) rmSync(path, { force: true });
    });
  }
}
