import type { TraceEvent } from '../../../sim/trace-event.js';
import { toName } from '../../input/fields.js';
import { suggest } from '../../input/suggest.js';
import { isRecord, show } from '../../input/values.js';

interface Kind {
  readonly wanted: string;
  readonly test: (value: unknown) => boolean;
}

const whole: Kind = { wanted: 'a whole number', test: Number.isSafeInteger };
const number: Kind = { wanted: 'a number', test: Number.isFinite };
const text: Kind = { wanted: 'text', test: (value) => typeof value === 'string' };
const flag: Kind = { wanted: 'true or false', test: (value) => typeof value === 'boolean' };
const evidence: Kind = {
  wanted: 'an object of numbers, booleans and text',
  test: (value) => isRecord(value) && Object.values(value).every((field) => typeof field !== 'object'),
};
const message: Kind = {
  wanted: `${evidence.wanted}, with a kind`,
  test: (value) => isRecord(value) && evidence.test(value) && text.test(value.kind),
};
const names: Kind = {
  wanted: 'a list of names',
  test: (value) => Array.isArray(value) && value.every(text.test),
};
const either = (a: string, b: string): Kind => ({
  wanted: `"${a}" or "${b}"`,
  test: (value) => value === a || value === b,
});
const optional = ({ wanted, test }: Kind): Kind => ({
  wanted,
  test: (value) => value === undefined || test(value),
});

const settings = { window: whole, maxStage: whole, rateMbps: number, airtimeNs: whole, payloadBits: number };
const decision = {
  agent: text,
  reason: optional(text),
  neighbour: optional(text),
  evidence: optional(evidence),
};
const frame = { seq: whole, durationNs: whole, rateMbps: number };

/** Each type's fields beside `timeNs`, `type` and `station`. Whether their values obey the rules is the checker's job. */
const FIELDS: Record<TraceEvent['type'], Record<string, Kind>> = {
  measure: {},
  join: settings,
  leave: {},
  arrival: { queued: whole },
  overflow: { queued: whole },
  backoff: { slots: whole, window: whole, stage: whole },
  rts: { ...frame, attempt: whole, navNs: whole },
  cts: { ...frame, navNs: whole },
  data: { ...frame, attempt: whole, navNs: whole, retry: flag, payloadBits: number },
  ack: frame,
  message: { ...frame, message },
  collision: { seq: whole },
  error: { seq: whole },
  reception: { frame: text, from: text, decoded: names, failed: names },
  sense: { busy: names, idle: names },
  delivery: { seq: whole, receivers: whole },
  success: { seq: whole, payloadBits: number, delayNs: whole },
  timeout: { seq: whole, frame: either('rts', 'data'), cause: either('collision', 'error') },
  drop: { seq: whole },
  change: { ...settings, ...decision },
  note: decision,
};

export const EVENT_TYPES = Object.keys(FIELDS) as readonly TraceEvent['type'][];

const CHECKS = new Map<unknown, readonly (Kind & { readonly key: string })[]>(
  Object.entries({ ...FIELDS, end: { events: optional(whole), crc32: optional(whole) } }).map(
    ([type, fields]) => [type, Object.entries<Kind>(fields).map(([key, kind]) => ({ key, ...kind }))],
  ),
);

const isNot = (key: string, value: unknown, wanted: string): string =>
  value === undefined ? `it has no "${key}".` : `"${key}" is ${show(value)}, and must be ${wanted}.`;

/** Why a line is neither an event of one of these stations nor the end line. Other fields are let be. */
export function eventFault(line: unknown, stations: ReadonlySet<unknown>): string | undefined {
  if (!isRecord(line)) return 'it is not a JSON object.';
  const { timeNs, type, station } = line;
  const checks = CHECKS.get(type);
  if (checks === undefined) {
    if (line.format !== undefined) return 'it is the header of another trace.';
    return typeof type === 'string'
      ? `no event has the type ${show(type)}. ${suggest(type, EVENT_TYPES)}`
      : isNot('type', type, 'text');
  }
  if (!Number.isSafeInteger(timeNs) || (timeNs as number) < 0)
    return isNot('timeNs', timeNs, 'a whole number from 0');
  if (type !== 'measure' && type !== 'end' && !stations.has(station)) {
    // The scenario's names are normalised as they are read, so an event's must be too.
    line.station = toName(station);
    if (!stations.has(line.station)) return isNot('station', station, "a station of the header's scenario");
  }
  for (const { key, test, wanted } of checks) if (!test(line[key])) return isNot(key, line[key], wanted);
  return undefined;
}
