/**
 * What a point's simulations have summed up over their replications, kept so that more can be added later with
 * the very bits of one long run. Only the version that wrote a checkpoint reads it, since a point's id holds that.
 */
import { deflateSync, inflateSync } from 'node:zlib';
import type { Scenario } from '../../../models/scenario.js';
import { Sample } from '../../../models/statistics.js';
import type { InternalOptions } from '../../operations/types.js';

/** A value as JSON: itself if JSON keeps it whole, and otherwise a kind with its content. */
type Saved = number | string | boolean | null | [kind: string, content?: unknown];
type Fields = Record<string, unknown>;

/** Classes that a tally makes as it goes. Objects of the others are in an empty tally already. */
const MAKERS: Readonly<Partial<Record<string, () => object>>> = {
  Object: () => ({}),
  Array: () => [],
  Sample: () => new Sample(),
};
const NUMBER_LISTS = { Float64Array, Float32Array, Uint32Array, Int32Array, Uint16Array, Uint8Array };

const isNumberList = (kind: string): kind is keyof typeof NUMBER_LISTS => kind in NUMBER_LISTS;

/** `given` holds the objects that came with the scenario, which the next tally gets anew. */
function saved(value: unknown, given: ReadonlySet<unknown>): Saved {
  if (value === undefined) return ['undefined'];
  if (typeof value === 'function' || given.has(value)) return ['given'];
  if (Object.is(value, -0)) return ['number', '-0'];
  if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)];
  if (typeof value !== 'object' || value === null) return value as Saved;
  const kind = value.constructor.name;
  if (value instanceof Map || value instanceof Set) return [kind, saved([...value], given)];
  if (Array.isArray(value) || isNumberList(kind))
    return [kind, Array.from(value as unknown[], (item) => saved(item, given))];
  const fields: Fields = {};
  for (const key of Object.keys(value)) fields[key] = saved((value as Fields)[key], given);
  return [kind, fields];
}

/** The saved value. It is put into `present`, the empty tally's object in that place, where there is one. */
function restored(value: Saved, present?: unknown): unknown {
  if (!Array.isArray(value)) return value;
  const [kind, content] = value;
  if (kind === 'undefined') return undefined;
  if (kind === 'given') return present;
  if (kind === 'number') return Number(content);
  if (kind === 'Set') return new Set(restored(content as Saved) as unknown[]);
  if (kind === 'Map') return new Map(restored(content as Saved) as [unknown, unknown][]);
  if (isNumberList(kind))
    return new NUMBER_LISTS[kind]((content as Saved[]).map((item) => restored(item) as number));
  const target = (present?.constructor.name === kind ? present : MAKERS[kind]?.()) as Fields | undefined;
  if (!target) throw new Error(`a checkpoint cannot make a ${kind}`);
  for (const [key, field] of Object.entries(content as Record<string, Saved>)) {
    const next = restored(field, target[key]);
    if (!Object.is(next, target[key]) || !(key in target)) target[key] = next;
  }
  return target;
}

/** The point must run from its first replication. */
export class UnusableCheckpoint extends Error {}

/** Follows the tallies of one point, in the order in which its task starts them. */
export class Checkpoint {
  private readonly tallies: (readonly [tally: object, scenario: Scenario])[] = [];

  constructor(private readonly earlier?: string) {}

  readonly resume: InternalOptions['resume'] = (tally, scenario) => {
    const at = this.tallies.push([tally, scenario]) - 1;
    if (this.earlier === undefined) return 0;
    try {
      const json = inflateSync(Buffer.from(this.earlier, 'base64')).toString();
      const [replications, state] = (JSON.parse(json) as [number, Saved][])[at];
      restored(state, tally);
      return replications;
    } catch (cause) {
      throw new UnusableCheckpoint('the checkpoint cannot be read', { cause });
    }
  };

  /** `replications` holds the number that each tally has reached. Undefined if the task simulated nothing. */
  text(replications: readonly number[]): string | undefined {
    if (this.tallies.length === 0) return undefined;
    const states = this.tallies.map(([tally, scenario], at) => [
      replications[at],
      saved(tally, new Set([scenario, scenario.stations, ...scenario.stations])),
    ]);
    return deflateSync(JSON.stringify(states), { level: 1 }).toString('base64');
  }
}
