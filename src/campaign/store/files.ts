import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { WorkError } from '../../errors.js';
import { codeOf, messageOf, printable } from '../../input/values.js';
import { DRAFT_PREFIX, replaceFile } from '../../output/replace-file.js';
import { lackOfSpace } from '../../output/write-failure.js';

/** No draft that is still being written rests this long. */
const ABANDONED_MS = 3_600_000;

/** Does something to a file, and words the system's refusal for the user. */
export function onDisk<Result>(verb: 'read' | 'write', path: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const lack = lackOfSpace(error);
    const cause = lack ? `${lack}. Free some space` : `${messageOf(error).split(',')[0]}. Mend that`;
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

export function storeFile(path: string, text: string): void {
  onDisk('write', path, () => replaceFile(path, text));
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
