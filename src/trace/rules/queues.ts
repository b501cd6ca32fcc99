import type { Phy } from '../../../models/phy.js';
import type { Mac } from '../../../models/scenario.js';
import { sum } from '../../../models/statistics.js';
import type { Contents } from '../../../sim/trace-event.js';
import type { Backlog, Flow, Mpdu } from '../format/backlog.js';
import { sendsRts } from '../format/contents.js';
import type { EventOf } from '../format/format.js';
import type { Duty, Station } from '../format/state.js';
import { aggregate, carrying, payloadAt } from './aggregate.js';
import { exchangeNs, longestExchangeNs, serveNext, settingsOfAttempt } from './attempt.js';
import { demand, refuse } from './broken-rule.js';

function flowTo({ flows }: Backlog, addressee: string | null): Flow {
  const known = flows.find((flow) => flow.addressee === addressee);
  return known ?? flows[flows.push({ addressee, nextSeq: 0, round: 0, waiting: [], tried: [] }) - 1];
}

/** The MPDUs of the station's latest attempt; none where frames go one by one. */
export const mpdusOf = ({ backlog, addressee }: Station): Mpdu[] =>
  backlog ? flowTo(backlog, addressee).tried.slice(0, backlog.sent.length) : [];

/** What the events of that attempt must say of them. */
export function contentsDue(station: Station): Record<keyof Contents, unknown> {
  if (station.backlog === null) return { mpdus: undefined, retried: undefined, mpduBytes: undefined };
  const mpdus = mpdusOf(station);
  const { sent } = station.backlog;
  return {
    mpdus: mpdus.map(({ seq }) => seq),
    retried: mpdus.filter(({ sendings }) => sendings > 0).length,
    mpduBytes: sent.some((bytes) => bytes !== sent[0]) ? sent : undefined,
  };
}

const ackedOf = (station: Station): Mpdu[] =>
  mpdusOf(station).filter(({ seq }) => !station.backlog?.missing.includes(seq));

export const ackedBitsOf = (station: Station): number =>
  station.backlog
    ? 8 * sum(ackedOf(station).map(({ bytes }) => bytes))
    : (station.attempt ?? station.settings).payloadBits;

/** The frame at the head, or the A-MPDU, is done with. */
function moveOn(station: Station, timeNs: number): void {
  station.headNs = timeNs;
  station.seq = station.drawnBits = null;
  station.failures = station.dataFailures = 0;
  station.retry = false;
}

function depart(station: Station, mpdus: readonly Mpdu[]): void {
  const { backlog, addressee, saturated } = station;
  if (!saturated) station.queued -= backlog ? mpdus.length : 1;
  if (backlog === null) return;
  const flow = flowTo(backlog, addressee);
  flow.tried = flow.tried.filter((mpdu) => !mpdus.includes(mpdu));
}

/** Which frames an attempt holds, for whom, and what its outcome does to them: rules 9, 24, 32 and 33. */
export class Queues {
  private readonly groups = new Map<string | undefined, Station[]>();

  constructor(
    private readonly phy: Phy,
    private readonly mac: Mac,
    stations: readonly Station[],
  ) {
    for (const station of stations) {
      const { name } = station.spec.group;
      if (this.groups.get(name)?.push(station) === undefined) this.groups.set(name, [station]);
    }
  }

  /** Makes up the attempt that this event begins, or would have. An A-MPDU's exchange has `roomNs`. */
  begin(station: Station, event: EventOf<'rts' | 'data' | 'internal-collision'>, roomNs: number): void {
    const { backlog } = station;
    if (backlog) {
      const flow = this.nextFlow(station, backlog, event.addressee);
      station.addressee = flow.addressee;
      demand('attempt', station, event, { addressee: flow.addressee ?? undefined });
      station.attempt = aggregate(this.phy, station, backlog, flow, event, roomNs);
    } else {
      if (station.seq === null) station.addressee = serveNext(station, this.addresseesOf(station));
      station.attempt = settingsOfAttempt(this.phy, station, event.payloadBits);
    }
    station.seq ??= station.nextSeq++;
    demand('attempt', station, event, contentsDue(station));
  }

  /** Poisson frames draw their addressees among those in the cell (rule 24). */
  deal(station: Station, { addressees }: EventOf<'deal'>): void {
    const { backlog } = station;
    if (backlog === null || !this.drawsAddressees(station))
      refuse('queue', station, 'its frames do not draw their addressees.');
    if (addressees.length !== backlog.undealt.length)
      refuse(
        'queue',
        station,
        `${backlog.undealt.length} of its frames have no addressee, not ${addressees.length}.`,
      );
    const group = this.addresseesOf(station);
    const present = group.filter((each) => each !== station.radio && each.presence === 'present');
    const possible = new Set(
      present.length > 0 ? present.map((each) => each.station) : [serveNext(station, group)],
    );
    for (const [index, arrivedNs] of backlog.undealt.splice(0).entries()) {
      if (!possible.has(addressees[index]))
        refuse('queue', station, `no new frame can be for ${addressees[index]}.`);
      flowTo(backlog, addressees[index]).waiting.push(arrivedNs);
    }
  }

  /** The room in which the station's next exchange is sure to fit. A random size shows only once it is sent. */
  neededNs(station: Station): number {
    const { phy } = this;
    const { backlog } = station;
    if (backlog === null) return longestExchangeNs(phy, station);
    const payloads = [payloadAt(station, this.nextFlow(station, backlog, undefined), 0)];
    return exchangeNs(phy, station, carrying(phy, station, payloads), payloads);
  }

  usesRts({ spec, attempt, settings, backlog }: Station): boolean {
    return sendsRts(this.phy, spec, (attempt ?? settings).payloadBits, backlog?.sent);
  }

  /** Gives the drop that must follow, if the Block Ack lacks an MPDU that has had its last attempt. */
  succeed(station: Station, event: EventOf<'success'>): Duty | undefined {
    const { timeNs, seq } = event;
    const { backlog, saturated } = station;
    const acked = ackedOf(station);
    demand('exchange', station, event, {
      delaysNs: backlog ? acked.map(({ headNs }) => timeNs - headNs) : undefined,
      queuedNs: backlog && !saturated ? acked.map(({ headNs, age }) => headNs - age) : undefined,
    });
    const dropped = this.countAgainst(
      station,
      mpdusOf(station).filter((mpdu) => !acked.includes(mpdu)),
      true,
    );
    depart(station, [...acked, ...dropped]);
    moveOn(station, timeNs);
    return dropDue(dropped, timeNs, seq);
  }

  /** The attempt has no answer. Gives the drop that must follow. */
  fail(station: Station, timeNs: number, seq: number, atData: boolean): Duty | undefined {
    station.retry ||= atData;
    station.failures++;
    if (atData) station.dataFailures++;
    if (station.backlog === null) {
      if (!this.isLast(station, station.failures, atData ? station.dataFailures : 0)) return undefined;
      depart(station, []);
      moveOn(station, timeNs);
      return { type: 'drop', timeNs, seq };
    }
    const mpdus = mpdusOf(station);
    const dropped = this.countAgainst(station, mpdus, atData);
    depart(station, dropped);
    // Those that take their places come to the head now.
    if (dropped.length > 0) station.headNs = timeNs;
    if (dropped.length === mpdus.length || station.failures === this.mac.maxAttempts) moveOn(station, timeNs);
    return dropDue(dropped, timeNs, seq);
  }

  private isLast(station: Station, attempts: number, sendings: number): boolean {
    const { maxAttempts, maxLongAttempts = Infinity } = this.mac;
    return attempts === maxAttempts || (sendings >= maxLongAttempts && this.usesRts(station));
  }

  /** Gives those for which this failure is the last. */
  private countAgainst(station: Station, mpdus: readonly Mpdu[], atData: boolean): Mpdu[] {
    return mpdus.filter((mpdu) => this.isLast(station, ++mpdu.attempts, atData ? ++mpdu.sendings : 0));
  }

  private drawsAddressees(station: Station): boolean {
    return station.spec.group.traffic.kind === 'poisson' && this.addresseesOf(station).length > 1;
  }

  private addresseesOf({ spec }: Station): readonly Station[] {
    return this.groups.get(spec.group.to) ?? [];
  }

  /** After a failure the same; else that of the oldest frame. A saturated station whose addressees have left may choose. */
  private nextFlow(station: Station, backlog: Backlog, chosen: string | undefined): Flow {
    const group = this.addresseesOf(station);
    const { saturated } = station;
    if (backlog.undealt.length > 0 && this.drawsAddressees(station))
      refuse('queue', station, 'a deal is missing: some of its frames have no addressee.');
    for (const arrivedNs of backlog.undealt.splice(0))
      flowTo(backlog, serveNext(station, group)).waiting.push(arrivedNs);
    if (station.seq !== null) return flowTo(backlog, station.addressee);
    if (saturated) {
      const others = group.filter((each) => each !== station.radio);
      const presence = others.at(0)?.presence;
      if (presence === 'left' && others.some((each) => each.station === chosen))
        return flowTo(backlog, chosen ?? null);
      if (backlog.flows.length === 0) flowTo(backlog, others.at(0)?.station ?? null);
      // Those that have had no frame yet are served in their order, so one more flow for each A-MPDU is enough.
      const unserved = others.at(backlog.flows.length);
      if (presence === 'present' && unserved) flowTo(backlog, unserved.station);
    }
    const ageOf = ({ tried, waiting, round }: Flow): number =>
      tried.at(0)?.age ?? (saturated ? Math.max(round, backlog.round) : (waiting.at(0) ?? Infinity));
    const oldest = backlog.flows.reduce(
      (best, flow) => (ageOf(flow) < ageOf(best) ? flow : best),
      backlog.flows.at(0) ?? flowTo(backlog, station.addressee),
    );
    if (saturated) backlog.round = ageOf(oldest);
    return oldest;
  }
}

/** A duty holds no lists, so this has the MPDUs as text. */
const dropDue = (mpdus: readonly Mpdu[], timeNs: number, seq: number): Duty | undefined =>
  mpdus.length === 0
    ? undefined
    : { type: 'drop', timeNs, seq, dropped: mpdus.map((mpdu) => mpdu.seq).join() };
