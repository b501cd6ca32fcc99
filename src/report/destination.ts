import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, WorkError } from '../errors.js';
import { codeOf, messageOf } from '../input/values.js';
import type { Report } from './page.js';

/** Where a report goes: the page's file, the figures' folder, or both. */
export interface Destination {
  readonly html?: string;
  readonly figures?: string;
}

/** A file that the command uses otherwise, by path or descriptor, and what a message calls it. */
export type UsedFile = readonly [file: string | number, role: string];

const CAUSES: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'a part of the path is a file',
  EACCES: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

const causeOf = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error);

const statOf = (path: string): fs.BigIntStats | undefined =>
  fs.statSync(path, { bigint: true, throwIfNoEntry: false });

const scratchIn = (folder: string): string => join(folder, `.dcfsim-${process.pid}.tmp`);

/** Equal for two names of one file, links included. A device has none: many may write to it. */
function identity(file: string | number): string | undefined {
  try {
    const stat = typeof file === 'number' ? fs.fstatSync(file, { bigint: true }) : statOf(file);
    if (stat) return stat.isFile() ? `${stat.dev}:${stat.ino}` : undefined;
    return resolve(String(file));
  } catch {
    return undefined;
  }
}

function checkUnused(path: string, used: readonly UsedFile[], subject: string): void {
  const own = identity(path);
  const clash = used.find(([file]) => own !== undefined && identity(file) === own);
  if (clash) throw new Error(`${subject} is ${clash[1]}, which would be overwritten`);
}

/** Only an attempt tells whether a folder takes files. */
function probe(folder: string): void {
  fs.writeFileSync(scratchIn(folder), '');
  fs.unlinkSync(scratchIn(folder));
}

/** Node's own recursive `mkdir` never returns on some virtual file systems. */
function makeFolder(path: string): void {
  if (statOf(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  fs.mkdirSync(path);
}

function checkFolder(folder: string, used: readonly UsedFile[]): void {
  makeFolder(resolve(folder));
  if (!statOf(folder)?.isDirectory()) throw new Error('it is a file, and the figures need a folder');
  probe(folder);
  for (const name of fs.readdirSync(folder)) {
    if (name.endsWith('.svg')) checkUnused(join(folder, name), used, `its ${name}`);
  }
}

function checkFile(file: string, used: readonly UsedFile[]): void {
  const stat = statOf(file);
  if (stat?.isDirectory() || file.endsWith('/')) throw new Error('it is a folder, and the page needs a file');
  checkUnused(file, used, 'it');
  if (stat) fs.accessSync(file, fs.constants.W_OK);
  if (!stat || stat.isFile()) probe(dirname(stat ? fs.realpathSync(file) : file));
}

/** Makes the figures' folder, and throws an InputError if the report could not or must not be written. */
export function checkDestination({ html, figures }: Destination, used: readonly UsedFile[]): void {
  const checks = [
    ['--figures', figures, checkFolder],
    ['--html', html, checkFile],
  ] as const;
  for (const [flag, path, check] of checks) {
    if (path === undefined) continue;
    try {
      if (/^(-|$)/.test(path)) throw new Error('the flag needs a path after it');
      check(path, used);
    } catch (error) {
      throw new InputError(`${flag} ${path}: ${causeOf(error)}. Choose another path.`);
    }
  }
}

/** An earlier file of that name stays whole if the write fails. */
function replaceFile(path: string, text: string): void {
  const stat = statOf(path);
  if (stat && !stat.isFile()) {
    fs.writeFileSync(path, text);
    return;
  }
  const target = stat ? fs.realpathSync(path) : path;
  const scratch = scratchIn(dirname(target));
  try {
    fs.writeFileSync(scratch, text, { mode: stat && Number(stat.mode) });
    fs.renameSync(scratch, target);
  } finally {
    fs.rmSync(scratch, { force: true });
  }
}

export function writeReport({ html, figures }: Destination, report: Report): void {
  const files = [
    ...(html === undefined ? [] : [[html, report.html]]),
    ...(figures === undefined
      ? []
      : report.figures.map(({ name, svg }) => [join(figures, `${name}.svg`), svg])),
  ];
  for (const [path, text] of files) {
    try {
      replaceFile(path, text);
    } catch (error) {
      throw new WorkError(`cannot write ${path}: ${causeOf(error)}.`);
    }
  }
}
