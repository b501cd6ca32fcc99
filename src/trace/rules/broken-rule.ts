import { show } from '../../input/values.js';
import { clock } from '../format/format.js';
import type { Duty, Station } from '../format/state.js';

export type Rule = 'order' | 'presence' | 'queue' | 'window' | 'turn' | 'attempt' | 'exchange' | 'integrity';

/** An event that the rules do not allow, or the lack of one that they demand. */
export class BrokenRule extends Error {
  override readonly name = 'BrokenRule';

  constructor(
    readonly rule: Rule,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(rule: Rule, station: Station, message: string): never {
  throw new BrokenRule(rule, `${station.station}: ${message}`);
}

/** Refuses an event unless it has these values. */
export function demand(rule: Rule, station: Station, event: { type: string }, values: object): void {
  for (const [key, value] of Object.entries(values)) {
    const found: unknown = Reflect.get(event, key);
    if (found !== value)
      refuse(
        rule,
        station,
        `this ${event.type} has ${key} ${show(found)}, and the rules give ${show(value)}.`,
      );
  }
}

const REASONS: Partial<Record<Duty['type'], string>> = {
  backoff: 'a station draws as it joins, after each attempt, and for a frame that finds the medium busy',
  cts: 'the receiver answers an RTS after SIFS, unless it collided',
  data: 'the data frame follows its CTS after SIFS',
  ack: 'the receiver answers a data frame after SIFS, unless it collided or had an error at its end',
  collision: 'its frame overlapped another, or an answer, at the receiver',
  error: 'its error rate is 1',
  timeout: 'a sender waits a fixed time for an answer',
  success: 'an attempt succeeds at the end of its ACK',
  drop: 'a frame is dropped after its last attempt',
  delivery: 'a message is delivered at its end',
};

export const dutyText = ({ type, timeNs }: Duty): string =>
  `its ${type} is due at ${clock(timeNs)} s (${REASONS[type] ?? 'by the state at the start'})`;

export const ruleOf = ({ type }: { type: string }): Rule => (type === 'backoff' ? 'window' : 'exchange');
