import type { Manifest } from '../store/manifest.js';
import type { PointIndex } from '../store/point-index.js';
import { noteText, pointsByNote } from './notes.js';
import { valuesAt } from '../definition/sweep.js';
import type { CampaignState, UnfinishedPoint } from '../definition/types.js';

const MOST_LISTED = 100;

/** How far the points have come: all of them, or those of `only`. With no index, none has run. */
export function stateOf(manifest: Manifest, index?: PointIndex, only?: ReadonlySet<string>): CampaignState {
  const { version, title, task, axes, ids } = manifest;
  const counts = { points: 0, done: 0, failed: 0, missing: 0, imprecise: 0 };
  const unfinished: UnfinishedPoint[] = [];
  for (const [point, id] of ids.entries()) {
    if (only && !only.has(id)) continue;
    const entry = index?.get(id);
    const message = entry?.message;
    const status = !entry ? 'missing' : message === undefined ? 'done' : 'failed';
    counts.points++;
    counts[status]++;
    if (entry?.imprecise) counts.imprecise++;
    if (status === 'done' || counts[status] > MOST_LISTED) continue;
    unfinished.push({ point, values: valuesAt(axes, point), status, ...(entry && { message }) });
  }
  const notes = Array.from(pointsByNote(manifest, index, only), ([note, points]) => noteText(note, points));
  return { version, title, task, ...counts, unfinished, notes, files: [] };
}
