import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../errors.js';
import { refuseOtherKind } from './file-kind.js';
import { FILE_LIMITS } from './limits.js';
import { codeOf, messageOf } from './values.js';

const STDIN = 0;
const RETRY_MS = 10;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file. Check the name, and the folder that you are in.',
  ENOTDIR: 'no such file: a part of the path is not a folder. Check the path.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'permission denied. Make the file readable.',
};

/** The error for a user's file that the system would not let us read. */
export function unreadable(name: string, error: unknown): InputError {
  const cause = CAUSES[codeOf(error) ?? ''] ?? `cannot be read (${messageOf(error)}).`;
  return new InputError(`${name}: ${cause}`, { cause: error });
}

function readSome(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      // A non-blocking pipe whose writer is not ready yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Reads a file, or standard input for `-`. It stops at the size limit, so an endless pipe is refused too. */
export function readBytes(path: string, name: string): Uint8Array {
  const buffer = Buffer.allocUnsafe(FILE_LIMITS.bytes + 1);
  let descriptor = STDIN;
  let length = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    for (let got = 1; got > 0 && length < buffer.length; length += got)
      got = readSome(descriptor, buffer, length);
  } catch (error) {
    throw unreadable(name, error);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
  // Before the size, since a trace or a table is often above the limit.
  refuseOtherKind(buffer.subarray(0, length), name);
  if (length > FILE_LIMITS.bytes) {
    throw new InputError(
      `${name}: the file is larger than the limit of ${FILE_LIMITS.bytes / 2 ** 20} MiB. ` +
        'Check that it is the right file, and give like stations as one group with a count.',
    );
  }
  return buffer.subarray(0, length);
}
