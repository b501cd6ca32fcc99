import { InputError } from '../errors.js';
import { codeOf, messageOf, printable } from '../input/values.js';

const NO_FOLDER = 'its folder does not exist. Make the folder, or check the path.';
const CAUSES: Readonly<Partial<Record<string, string>>> = {
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'permission denied. Choose another place.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  EROFS: 'the file system is read-only. Choose another place.',
};

/** The cause in words, if a write failed for want of space. The caller adds the mend. */
export function lackOfSpace(error: unknown): string | undefined {
  const code = codeOf(error);
  if (code === 'ENOSPC') return 'the disk is full';
  return code === 'EDQUOT' || code === 'EFBIG' ? 'the disk is full, or a quota is reached' : undefined;
}

/** Why a file cannot be written, and the mend. */
export function whyUnwritable(path: string, error: unknown): string {
  const lack = lackOfSpace(error);
  const cause = lack ? `${lack}. Free some space, or choose another place.` : CAUSES[codeOf(error) ?? ''];
  return `${printable(path)}: cannot be written: ${cause ?? `${messageOf(error)}.`}`;
}

export const unwritable = (path: string, error: unknown): InputError =>
  new InputError(whyUnwritable(path, error), { cause: error });
