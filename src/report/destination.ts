import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { WorkError } from '../errors.js';
import { checkIsPath, checkOutputs } from '../output/output-paths.js';
import { unwritable, whyUnwritable } from '../output/write-failure.js';
import { replaceTarget } from '../output/replace-file.js';
import type { Report } from './page.js';

/** Where a report goes: the page's file, the figures' folder, or both. */
export interface Destination {
  readonly html?: string;
  readonly figures?: string;
}

const statOf = (path: string): fs.BigIntStats | undefined =>
  fs.statSync(path, { bigint: true, throwIfNoEntry: false });

/** Only an attempt tells whether a folder takes files. */
function probe(folder: string): void {
  const scratch = join(folder, `.dcfsim-${process.pid}.tmp`);
  fs.writeFileSync(scratch, '');
  fs.unlinkSync(scratch);
}

/** Node's own recursive `mkdir` never returns on some virtual file systems. */
function makeFolder(path: string): void {
  if (statOf(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  fs.mkdirSync(path);
}

function attempt(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** Makes the folder, and gives the figures that are in it already. */
function prepareFolder(folder: string): string[] {
  checkIsPath(folder);
  attempt(folder, () => {
    makeFolder(resolve(folder));
    if (!statOf(folder)?.isDirectory()) throw new Error('this is a file, and the figures need a folder');
    probe(folder);
  });
  return fs.readdirSync(folder).flatMap((name) => (name.endsWith('.svg') ? join(folder, name) : []));
}

/** Makes the figures' folder, and throws an InputError if the report could not or must not be written. */
export function checkDestination(
  { html, figures }: Destination,
  inputs: readonly string[],
  otherOutputs: readonly (string | undefined)[],
): void {
  checkOutputs([...otherOutputs, html, ...(figures === undefined ? [] : prepareFolder(figures))], inputs);
  if (html === undefined) return;
  attempt(html, () => {
    const stat = statOf(html);
    if (!stat || stat.isFile()) probe(dirname(stat ? fs.realpathSync(html) : html));
  });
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
      replaceTarget(path, text);
    } catch (error) {
      throw new WorkError(whyUnwritable(path, error));
    }
  }
}
