import { accessSync, constants, fstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../errors.js';
import { printable, show } from '../input/values.js';
import { unwritable } from './write-failure.js';

const STDIN = 0;
const STDOUT = 1;

/** `dash` is the descriptor that `-` stands for. */
function statOf(path: string, dash: number): Stats | undefined {
  try {
    return path === '-' ? fstatSync(dash) : statSync(path);
  } catch {
    return undefined;
  }
}

const areOne = (a: Stats | undefined, b: Stats | undefined): boolean =>
  a !== undefined && b !== undefined && a.ino !== 0 && a.dev === b.dev && a.ino === b.ino;

/** True for `-`, and for another name of the file or pipe that standard output is, such as /dev/stdout. */
export function isStdout(path: string): boolean {
  if (path === '-') return true;
  const stats = statOf(path, STDOUT);
  return areOne(stats, statOf('-', STDOUT)) && !stats?.isCharacterDevice();
}

/** One name for a writable place, however it is spelled. */
function placeOf(path: string, stats: Stats | undefined): string {
  if (isStdout(path)) return '-';
  if (stats?.isDirectory() || path.endsWith('/')) throw unwritable(path, { code: 'EISDIR' });
  try {
    accessSync(stats ? path : `${dirname(path)}/.`, constants.W_OK);
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : join(realpathSync(dirname(path)), basename(path));
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** Refuses an empty path, and a flag that was taken for one. */
export function checkIsPath(path: string): void {
  if (/^(-.|$)/.test(path))
    throw new InputError(`${show(path)} stands where an output's path should. Give a file's name there.`);
}

/** Refuses outputs that cannot be written, or that would overwrite an input or each other. It changes no file. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly string[]): void {
  const places = new Set<string>();
  for (const path of outputs.filter((each) => each !== undefined)) {
    checkIsPath(path);
    const stats = statOf(path, STDOUT);
    if (stats?.isFile() && inputs.some((input) => areOne(stats, statOf(input, STDIN))))
      throw new InputError(
        `${printable(path)}: this file is an input, and would be lost. Choose another name.`,
      );
    const place = placeOf(path, stats);
    if (places.has(place))
      throw new InputError(`${printable(path)}: two outputs would go to this file. Give each its own.`);
    places.add(place);
  }
}
