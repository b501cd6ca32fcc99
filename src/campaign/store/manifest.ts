import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../errors.js';
import { isRecord, printable } from '../../input/values.js';
import { pointCount } from '../definition/sweep.js';
import type { CampaignTable } from '../../report/campaign/campaign-table.js';
import { TASKS } from '../../operations/tasks.js';
import { onDisk, storeFile } from './files.js';

export const MANIFEST_FILE = 'manifest.json';
export const FORMAT = 'dcfsim-campaign';
export const FORMAT_VERSION = 1;

/** What makes a folder a campaign's. With the logs, it is all that the tables and the report are made from. */
export interface Manifest extends Omit<CampaignTable, 'columns' | 'rows' | 'notes'> {
  readonly format: typeof FORMAT;
  readonly formatVersion: typeof FORMAT_VERSION;
  /** The names of all points' groups, in the order in which they first appear. */
  readonly groups: readonly string[];
  /** Each point's id, in sweep order. */
  readonly ids: readonly string[];
}

const text = z.string();
const axis = z
  .object({ paths: z.array(text).min(1), steps: z.array(z.array(z.unknown())).min(1) })
  .refine(({ paths, steps }) => steps.every(({ length }) => length === paths.length));
const plot = z
  .object({ x: text, series: text, title: text, xLabel: text, yLabel: text, seriesLabel: text })
  .extend({ logX: z.boolean(), logY: z.boolean(), difference: z.boolean() })
  .extend({ xMin: z.number(), xMax: z.number(), yMin: z.number(), yMax: z.number() })
  .partial()
  .extend({ y: z.array(text).min(1) });

const schema: z.ZodType<Manifest> = z
  .object({
    format: z.literal(FORMAT),
    formatVersion: z.literal(FORMAT_VERSION),
    version: text,
    title: text,
    task: z.enum(TASKS),
    document: z.record(text, z.unknown()),
    plugins: z.array(z.object({ name: text, sha256: text })),
    axes: z.array(axis),
    groups: z.array(text),
    plots: z.array(plot),
    ids: z.array(text),
  })
  .refine(({ axes, ids }) => pointCount(axes) === ids.length);

/** The manifest of a campaign's folder that cannot be made out. */
export class DamagedManifest extends InputError {}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Undefined if the folder has none, or only another program's file of that name. */
export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST_FILE);
  if (!existsSync(path)) return undefined;
  const json = onDisk('read', path, () => readFileSync(path, 'utf8')).replace(/^\uFEFF/, '');
  if (!json.includes(`"${FORMAT}"`)) return undefined;
  const value = parsed(json);
  if (isRecord(value) && Number(value.formatVersion) > FORMAT_VERSION) {
    throw new InputError(
      `${printable(path)}: the folder has format version ${Number(value.formatVersion)}, and this dcfsim reads ` +
        `up to ${FORMAT_VERSION}. Install a newer dcfsim.`,
    );
  }
  if (schema.safeParse(value).success) return value as Manifest;
  throw new DamagedManifest(
    `${printable(path)}: the file is damaged. Run the campaign again with --replace: stored points are reused.`,
  );
}

export function writeManifest(folder: string, manifest: Manifest): void {
  storeFile(join(folder, MANIFEST_FILE), `${JSON.stringify(manifest, null, 1)}\n`);
}
