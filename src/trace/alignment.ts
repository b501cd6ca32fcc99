import type { Entry } from './read/reader.js';

/** How far two streams may differ, and still hold the same events. */
export interface Leeway {
  /** One is of version 1, and the other is not. */
  readonly acrossVersions?: boolean;
  /** Fractions may differ in their last bits, as `**` does between releases of Node. */
  readonly rounding?: boolean;
}

const ROUNDING = 1e-12;

const stationOf = ({ event }: Entry): string | undefined => ('station' in event ? event.station : undefined);

export function areEqual(a: unknown, b: unknown, rounding = false): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number') {
    const areWhole = Number.isInteger(a) && Number.isInteger(b);
    return rounding && !areWhole && Math.abs(a - b) <= ROUNDING * Math.abs(a);
  }
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || Array.isArray(a) !== Array.isArray(b))
    return false;
  return Object.keys({ ...a, ...b }).every((key) =>
    areEqual(Reflect.get(a, key), Reflect.get(b, key), rounding),
  );
}

/** Whether version 2 added this field to this type of event. */
export const isNewField = (type: string, key: string): boolean =>
  type === 'rts'
    ? key === 'payloadBits'
    : (type === 'collision' || type === 'error') && ['frame', 'reason', 'overlappedBy'].includes(key);

export const withoutNewEvents = (entries: readonly Entry[]): Entry[] =>
  entries.filter(({ event }) => event.type !== 'reception');

/** Within each instant, puts the stations of `others` in the order of `entries`. Each keeps its own order. */
export function align(entries: readonly Entry[], others: Entry[]): void {
  for (const [index, entry] of entries.entries()) {
    const station = stationOf(entry);
    for (let at = index; others.at(at)?.event.timeNs === entry.event.timeNs; at++) {
      const other = stationOf(others[at]);
      if (other === station && at > index) {
        const found = others[at];
        others.copyWithin(index + 1, index, at)[index] = found;
      }
      if (other === station || other === undefined || station === undefined) break;
    }
  }
}
