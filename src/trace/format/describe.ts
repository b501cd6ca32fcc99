import { coverageOf } from '../../../models/coverage.js';
import type { Scenario } from '../../../models/scenario.js';
import { NS_PER_US } from '../../../models/units.js';
import type { Evidence } from '../../../sim/agent.js';
import type { Contents, LossReason, TraceEvent } from '../../../sim/trace-event.js';
import { printable } from '../../input/values.js';
import { hiddenText, outOfRangeText } from '../../wording/coverage.js';
import { clock, type EndLine, type EventOf } from './format.js';
import { type FrameType, isAnswer } from './state.js';

const round = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(5)));
const us = (ns: number): string => `${ns / NS_PER_US} µs`;

const fieldsText = (fields: Evidence): string =>
  Object.entries(fields)
    .map(([key, value]) => `${key} ${typeof value === 'number' ? round(value) : value}`)
    .join(', ');

const airText = ({ durationNs, rateMbps }: EventOf<FrameType>): string =>
  `${us(durationNs)} at ${round(rateMbps)} Mb/s`;

/** Sequence numbers, with each run as a range. */
function seqsText(seqs: readonly number[]): string {
  return seqs
    .map((seq, index) => {
      const [follows, isFollowed] = [seqs[index - 1] === seq - 1, seqs[index + 1] === seq + 1];
      return follows ? (isFollowed ? '' : `-${seq}`) : `${index > 0 ? ',' : ''}${seq}`;
    })
    .join('');
}

export const mpdusText = (seqs: readonly number[]): string =>
  `MPDU${seqs.length > 1 ? 's' : ''} ${seqsText(seqs)}`;

const contentsText = ({ mpdus }: Contents): string => (mpdus ? `, ${mpdusText(mpdus)}` : '');

function settingsText(event: EventOf<'join' | 'change'>): string {
  const { window, maxStage, airtimeNs, rateMbps, mcs, aifsn, txopNs, extraNavNs, txPowerDbm } = event;
  return [
    `window ${window}, maxStage ${maxStage}, ${us(airtimeNs)} at ${round(rateMbps)} Mb/s`,
    mcs !== undefined && `MCS ${mcs}`,
    aifsn !== undefined && `aifsn ${aifsn}`,
    txopNs !== undefined && `TXOP ${us(txopNs)}`,
    extraNavNs !== undefined && `Duration + ${us(extraNavNs)}`,
    txPowerDbm !== undefined && `${round(txPowerDbm)} dBm`,
  ]
    .filter(Boolean)
    .join(', ');
}

function ackText(event: EventOf<'ack'>): string {
  const { arrived, missing = [] } = event;
  if (arrived === undefined) return `${frameHead(event)}, ${airText(event)}`;
  const lacks = missing.length > 0 ? `, lacks ${seqsText(missing)}` : '';
  return `${frameHead(event)}, Block Ack for ${arrived.length} of ${arrived.length + missing.length}${lacks}, ${airText(event)}`;
}

function whyText({ reason, neighbour, evidence }: EventOf<'change' | 'note'>): string {
  const parts = [reason, neighbour && `about ${neighbour}`, evidence && fieldsText(evidence)];
  return parts.filter(Boolean).join('; ');
}

export const frameName = (type: FrameType): string =>
  type === 'data' || type === 'message' ? type : type === 'cf-end' ? 'CF-End' : type.toUpperCase();

export function namesText(names: readonly string[], most: number): string {
  const rest = names.length - most;
  return rest > 0 ? `${names.slice(0, most).join(', ')} +${rest}` : names.join(', ');
}

/** Each list that is not empty, after its words. */
const listsText = (lists: Record<string, readonly string[]>, most: number): string =>
  Object.entries(lists)
    .filter(([, names]) => names.length > 0)
    .map(([words, names]) => `${words} ${namesText(names, most)}`)
    .join('; ');

const frameHead = ({ type, seq, addressee }: EventOf<FrameType>): string =>
  `#${seq}${addressee === undefined ? '' : ` ${isAnswer(type) ? 'from' : 'to'} ${addressee}`}`;

const LOSSES: Record<Exclude<LossReason, 'overlap'>, string> = {
  sending: 'met its addressee sending',
  nav: "refused: its addressee's NAV is set",
  weak: 'too weak at its addressee',
  noise: 'lost to a channel error',
  absent: 'for a station not in the cell',
  withheld: 'refused: its addressee withholds the ACK',
  late: 'too late for the timeout',
};

function lossText(event: EventOf<'collision' | 'error'>, most: number): string {
  const { type, seq, frame, reason = type === 'error' ? 'noise' : 'overlap', overlappedBy = [] } = event;
  const what = `#${seq}${frame === undefined ? '' : ` ${frameName(frame)}`}`;
  const others = namesText(overlappedBy, most);
  if (reason === 'overlap') return `${what} overlapped by ${others || 'another frame'}`;
  return `${what} ${LOSSES[reason]}${others && reason === 'sending' ? `: ${others}` : ''}`;
}

/** What an event says, in words. It may hold a user's text. A list gives its `most` first names. */
export function describe(event: TraceEvent | EndLine, most = 8): string {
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
      return `${frameHead(event)}, attempt ${event.attempt}, ${us(event.durationNs)}, NAV ${us(event.navNs)}`;
    case 'cts':
      return `${frameHead(event)}, ${us(event.durationNs)}, NAV ${us(event.navNs)}`;
    case 'data':
      return `${frameHead(event)}, attempt ${event.attempt}${contentsText(event)}, ${airText(event)}`;
    case 'ack':
      return ackText(event);
    case 'deal':
      return `new frames for ${namesText(event.addressees, most)}`;
    case 'message':
      return `#${event.seq}, ${airText(event)}: ${fieldsText(event.message)}`;
    case 'collision':
    case 'error':
      return lossText(event, most);
    case 'delivery':
      return `#${event.seq} reached ${event.receivers}`;
    case 'success':
      return `#${event.seq}, ${round(event.payloadBits)} bits, after ${us(event.delayNs)}`;
    case 'timeout':
      return `#${event.seq}, no ${event.frame === 'rts' ? 'CTS' : 'ACK'} (${event.cause})`;
    case 'reception':
      return `${frameName(event.frame)} ${listsText({ 'decoded by': event.decoded, 'failed at': event.failed }, most)}`;
    case 'sense':
      return listsText({ 'busy for': event.busy, 'idle for': event.idle }, most);
    case 'cf-end':
      return `${airText(event)}: gives back its TXOP`;
    case 'internal-collision':
      return `#${event.seq} gives way to ${event.winner}`;
    case 'drop':
      return event.mpdus ? `#${event.seq} gives up ${mpdusText(event.mpdus)}` : `#${event.seq} is given up`;
    case 'change':
      return [`${event.agent} sets ${settingsText(event)}`, whyText(event)].filter(Boolean).join(': ');
    case 'note':
      return `${event.agent}: ${whyText(event)}`;
  }
}

/** Sentences on who is hidden, and who is out of range. */
export function reachNotes(scenario: Scenario): string[] {
  const coverage = coverageOf(scenario);
  return [hiddenText(coverage), outOfRangeText(coverage)].filter((text) => text !== undefined);
}

export const stationOf = (event: TraceEvent | EndLine): string =>
  event.type === 'measure' || event.type === 'end' ? '' : event.station;

/** A listing leaves one column of the 80 for the sign of a diff. */
const LINE_COLUMNS = 79;

/** One line of a listing, safe for a terminal. It lists as many names as fit. */
export function eventLine(line: number, event: TraceEvent | EndLine, nameWidth: number): string {
  const head = `${String(line).padStart(6)} ${clock(event.timeNs)} ${stationOf(event).padEnd(nameWidth)} ${event.type.padEnd(9)} `;
  let text = describe(event);
  for (let most = 4; most > 0 && head.length + text.length > LINE_COLUMNS; most--)
    text = describe(event, most);
  return printable(head + text);
}
