/** Why a folder's results cannot be those of another campaign. */
import type { KeyPath } from '../../input/problem.js';
import { isList, isRecord, show } from '../../input/values.js';
import { canonical, replicationsIn, seriesOf } from '../definition/point.js';
import type { Manifest } from './manifest.js';

const MOST_CHANGES = 5;

/** Each value that differs, by its path as `--set` takes it. */
function* changes(was: unknown, is: unknown, path: KeyPath): Generator<string> {
  if (canonical(was) === canonical(is)) return;
  if (isList(was) && isList(is)) {
    for (let at = 0; at < Math.max(was.length, is.length); at++) {
      const name = isRecord(was[at]) ? (was[at] as { name?: unknown }).name : undefined;
      yield* changes(was[at], is[at], [...path, typeof name === 'string' ? name : at]);
    }
  } else if (isRecord(was ?? {}) && isRecord(is ?? {})) {
    const [before, after] = [was ?? {}, is ?? {}] as Record<string, unknown>[];
    const keys = Object.keys({ ...before, ...after });
    if (keys.length === 0) yield `${path.join('.')} is ${was ? 'gone' : 'new'}`;
    for (const key of keys) yield* changes(before[key], after[key], [...path, key]);
  } else {
    const text = (value: unknown): string =>
      value === undefined || value === null ? 'not set' : show(value).replace(/^"([\d.]+%?)"$/, '$1');
    if (text(was) !== text(is) || text(is).length > 60)
      yield `${path.join('.')} was ${text(was)} and is ${text(is)}`;
  }
}

function changesText(was: unknown, is: unknown, path: KeyPath): string {
  const all = [...changes(was, is, path)];
  const more = all.length > MOST_CHANGES ? [`${all.length - MOST_CHANGES} more`] : [];
  return all.length === 0 ? '' : ` (${[...all.slice(0, MOST_CHANGES), ...more].join('; ')})`;
}

/** Whether some wanted point is a stored one, or a stored one with more replications. */
function continues(stored: Manifest, wanted: Manifest): boolean {
  const least = new Map<string, number>();
  for (const id of stored.ids)
    least.set(seriesOf(id), Math.min(replicationsIn(id), least.get(seriesOf(id)) ?? Infinity));
  return wanted.ids.some((id) => replicationsIn(id) >= (least.get(seriesOf(id)) ?? Infinity));
}

/** What the folder holds results of, or undefined if they are this campaign's. */
export function difference(stored: Manifest, wanted: Manifest): string | undefined {
  const differs = (pick: (manifest: Manifest) => unknown): boolean =>
    canonical(pick(stored)) !== canonical(pick(wanted));
  const [was, is] = [stored.document, wanted.document];
  if (differs(({ version }) => version)) return `dcfsim ${stored.version}, and this is ${wanted.version}`;
  if (differs(({ task }) => task)) return `the task ${stored.task}, and this is ${wanted.task}`;
  if (differs(({ document }) => document.precision))
    return `another precision${changesText(was.precision, is.precision, ['precision'])}`;
  if (differs(({ plugins }) => plugins.map(({ sha256 }) => sha256).sort())) {
    const names = stored.plugins.map(({ name }) => name).join(', ');
    return names ? `other plug-in code (${names} as it was then)` : 'a run with no plug-in';
  }
  // A scenario that is only spelt differently, or differs where the sweep overrides it, has the same points.
  if (!differs(({ document }) => document.scenario) || continues(stored, wanted)) return undefined;
  return `another scenario${changesText(was.scenario, is.scenario, [])}`;
}
