import { align, areEqual, isNewField, type Leeway, withoutNewEvents } from './alignment.js';
import type { Entry, EntrySource } from './read/reader.js';

/** Where two streams of events first differ. */
export interface Divergence {
  /** The last events on which they agree, with the first stream's line numbers. */
  readonly before: readonly Entry[];
  /** Each stream from there on, for a few events. Empty where it was cut short. */
  readonly first: readonly Entry[];
  readonly second: readonly Entry[];
  /** The fields in which the two events differ. */
  readonly fields: readonly string[];
}

function differingFields(
  { event: a }: Entry,
  { event: b }: Entry,
  { acrossVersions, rounding }: Leeway,
): string[] {
  // An end line's count and checksum only repeat what came before.
  const keys = a.type === 'end' || b.type === 'end' ? ['timeNs', 'type'] : Object.keys({ ...a, ...b });
  return keys.filter(
    (key) =>
      !(acrossVersions && isNewField(a.type, key)) &&
      !areEqual(Reflect.get(a, key), Reflect.get(b, key), rounding),
  );
}

/** A fast test for the usual case. False leaves the question open. */
function areIdentical({ event: a }: Entry, { event: b }: Entry): boolean {
  const fields = b as unknown as Record<string, unknown>;
  let count = 0;
  for (const key in a) {
    if ((a as unknown as Record<string, unknown>)[key] !== fields[key]) return false;
    count++;
  }
  return count === Object.keys(b).length;
}

/** Compares the entries that it is given with those of a second stream. */
export class Comparison {
  /** The events on which they agree. */
  agreed = 0;
  private before: readonly Entry[] = [];
  private found: { first: Entry[]; second: Entry[]; fields: string[] } | undefined;
  private pending: Entry[] = [];

  constructor(
    private readonly second: EntrySource,
    private readonly context: number,
    private readonly leeway: Leeway,
  ) {}

  get divergence(): Divergence | null {
    return this.found ? { before: this.before, ...this.found } : null;
  }

  /** True once more entries would add nothing. */
  get settled(): boolean {
    return this.found !== undefined && this.found.first.length > this.context;
  }

  async take(given: readonly Entry[]): Promise<void> {
    const { leeway } = this;
    const entries = leeway.acrossVersions ? withoutNewEvents(given) : given;
    let same = 0;
    if (this.found === undefined) {
      if (leeway.acrossVersions) {
        await this.fill(entries.length, entries.at(-1)?.event.timeNs);
        align(entries, this.pending);
      }
      const others = await this.pull(entries.length);
      const agrees = (entry: Entry, index: number): boolean =>
        index < others.length &&
        (areIdentical(entry, others[index]) || differingFields(entry, others[index], leeway).length === 0);
      while (same < entries.length && agrees(entries[same], same)) same++;
      this.keep(entries.slice(0, same));
      if (same === entries.length) return;
      const second = [...others.slice(same), ...(await this.pull(this.context))].slice(0, this.context + 1);
      this.found = {
        first: [],
        second,
        fields: second.length > 0 ? differingFields(entries[same], second[0], leeway) : [],
      };
    }
    const { first } = this.found;
    first.push(...entries.slice(same, same + this.context + 1 - first.length));
  }

  /** The first stream is over: the second differs if it goes on. */
  async finish(): Promise<void> {
    if (this.found !== undefined) return;
    const second = await this.pull(1);
    if (second.length > 0)
      this.found = { first: [], second: [...second, ...(await this.pull(this.context))], fields: [] };
  }

  private keep(entries: readonly Entry[]): void {
    this.agreed += entries.length - Number(entries.at(-1)?.event.type === 'end');
    this.before =
      this.context > 0 ? [...this.before, ...entries.slice(-this.context)].slice(-this.context) : [];
  }

  /** Reads ahead for this many entries, and to the end of an instant that the last of them is in. */
  private async fill(count: number, timeNs?: number): Promise<void> {
    while (
      this.pending.length < count ||
      (timeNs !== undefined && this.pending.at(-1)?.event.timeNs === timeNs)
    ) {
      const more = await this.second.next();
      if (more === undefined) break;
      this.pending = this.pending.concat(this.leeway.acrossVersions ? withoutNewEvents(more) : more);
    }
  }

  private async pull(count: number): Promise<readonly Entry[]> {
    await this.fill(count);
    const taken = this.pending.slice(0, count);
    this.pending = this.pending.slice(count);
    return taken;
  }
}
