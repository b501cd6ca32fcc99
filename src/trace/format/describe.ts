import type { Coverage } from '../../../models/coverage.js';
import { NS_PER_US } from '../../../models/units.js';
import type { Evidence } from '../../../sim/agent.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { printable } from '../../input/values.js';
import { hiddenText, outOfRangeText } from '../../wording/coverage.js';
import { clock, type EndLine, type EventOf } from './format.js';
import type { FrameType } from './state.js';

const round = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(5)));
const us = (ns: number): string => `${ns / NS_PER_US} µs`;

const fieldsText = (fields: Evidence): string =>
  Object.entries(fields)
    .map(([key, value]) => `${key} ${typeof value === 'number' ? round(value) : value}`)
    .join(', ');

const airText = ({ durationNs, rateMbps }: EventOf<FrameType>): string =>
  `${us(durationNs)} at ${round(rateMbps)} Mb/s`;

const settingsText = ({ window, maxStage, airtimeNs, rateMbps }: EventOf<'join' | 'change'>): string =>
  `window ${window}, maxStage ${maxStage}, frames of ${us(airtimeNs)} at ${round(rateMbps)} Mb/s`;

function whyText({ reason, neighbour, evidence }: EventOf<'change' | 'note'>): string {
  const parts = [reason, neighbour && `about ${neighbour}`, evidence && fieldsText(evidence)];
  return parts.filter(Boolean).join('; ');
}

/** What an event says, in words. It may hold a user's text. */
export function describe(event: TraceEvent | EndLine): string {
  switch (event.type) {
    case 'measure':
      return 'the results count from here';
    case 'end':
      return 'the trace is complete';
    case 'join':
      return settingsText(event);
    case 'leave':
      return 'leaves the cell';
    case 'arrival':
      return `${event.queued} in the queue`;
    case 'overflow':
      return `lost: the queue is full at ${event.queued}`;
    case 'backoff':
      return `drew ${event.slots} from 0..${event.window - 1}, stage ${event.stage}`;
    case 'rts':
      return `#${event.seq}, attempt ${event.attempt}, ${airText(event)}, NAV ${us(event.navNs)}`;
    case 'cts':
      return `#${event.seq}, ${airText(event)}, NAV ${us(event.navNs)}`;
    case 'data':
      return `#${event.seq}, attempt ${event.attempt}${event.retry ? ' (retry)' : ''}, ${airText(event)}`;
    case 'ack':
      return `#${event.seq}, ${airText(event)}`;
    case 'message':
      return `#${event.seq}, ${airText(event)}: ${fieldsText(event.message)}`;
    case 'collision':
      return `#${event.seq} overlapped another frame at the receiver`;
    case 'error':
      return `#${event.seq} was lost to a channel error`;
    case 'delivery':
      return `#${event.seq} reached ${event.receivers}`;
    case 'success':
      return `#${event.seq}, ${round(event.payloadBits)} bits, after ${us(event.delayNs)}`;
    case 'timeout':
      return `#${event.seq}, no ${event.frame === 'rts' ? 'CTS' : 'ACK'} (${event.cause})`;
    case 'reception':
      return `${event.frame} of ${event.from}: decoded by ${event.decoded.length}, failed at ${event.failed.length}`;
    case 'sense':
      return `busy for ${event.busy.length}, idle for ${event.idle.length}`;
    case 'drop':
      return `#${event.seq} is given up`;
    case 'change':
      return [`${event.agent} sets ${settingsText(event)}`, whyText(event)].filter(Boolean).join(': ');
    case 'note':
      return `${event.agent}: ${whyText(event)}`;
  }
}

/** Sentences on who is hidden, and who is out of range. */
export const reachNotes = (coverage: Coverage): string[] =>
  [hiddenText(coverage), outOfRangeText(coverage)].filter((text) => text !== undefined);

export const stationOf = (event: TraceEvent | EndLine): string =>
  event.type === 'measure' || event.type === 'end' ? '' : event.station;

/** One line of a listing, safe for a terminal. */
export function eventLine(line: number, event: TraceEvent | EndLine, nameWidth: number): string {
  const who = stationOf(event).padEnd(nameWidth);
  return printable(
    `${String(line).padStart(7)}  ${clock(event.timeNs)}  ${who}  ${event.type.padEnd(9)}  ${describe(event)}`,
  );
}
