import type { Link } from '../../models/link.js';
import type { Context } from '../context.js';

/** A station and its data frame in service. */
interface Sender {
  readonly name: string;
  readonly seq: number;
  readonly sent: Link;
}

export function traceBackoff(
  { queue, trace }: Context,
  station: string,
  slots: number,
  window: number,
  stage: number,
): void {
  trace?.({ timeNs: queue.nowNs, type: 'backoff', station, slots, window, stage });
}

export function traceSuccess(
  { queue, trace }: Context,
  { name: station, seq, sent }: Sender,
  delayNs: number,
): void {
  trace?.({ timeNs: queue.nowNs, type: 'success', station, seq, payloadBits: sent.payloadBits, delayNs });
}

export function traceTimeout(
  { queue, trace }: Context,
  { name: station, seq }: Sender,
  atRts: boolean,
  collided: boolean,
): void {
  const [frame, cause] = [atRts ? 'rts' : 'data', collided ? 'collision' : 'error'] as const;
  trace?.({ timeNs: queue.nowNs, type: 'timeout', station, seq, frame, cause });
}

export function traceDrop({ queue, trace }: Context, { name: station, seq }: Sender): void {
  trace?.({ timeNs: queue.nowNs, type: 'drop', station, seq });
}

export function traceDelivery(
  { queue, trace }: Context,
  station: string,
  seq: number,
  receivers: number,
): void {
  trace?.({ timeNs: queue.nowNs, type: 'delivery', station, seq, receivers });
}
