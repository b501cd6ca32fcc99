import { Phy } from '../../../models/phy.js';
import { type StationSpec, stationsOf } from '../../../models/stations.js';
import { NS_PER_US } from '../../../models/units.js';
import { Counters } from '../../../sim/results/counters.js';
import { DelayHistogram, type Delays } from '../../../sim/results/delay-histogram.js';
import { Summary } from '../../../sim/results/summary.js';
import type { CellResult, GroupResult, StationResult } from '../../../sim/results/types.js';
import { FrameQueue } from '../../../sim/mac/frame-queue.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import type { Opening } from '../format/format.js';
import { firstState, sendsRts, type Settings, settingsOf } from '../format/state.js';

/** The figures of `run` that the events give: all but τ, the shares of time and the history. */
export interface ReplayFigures extends Omit<
  CellResult,
  'tau' | 'timeShares' | 'history' | 'groups' | 'stations'
> {
  readonly groups: readonly Omit<GroupResult, 'tau'>[];
  readonly stations: readonly Omit<StationResult, 'tau'>[];
}

interface Account {
  settings: Settings;
  counters: Counters;
  baseline: Counters;
  delays: Delays;
  /** Delivered frames whose arrival is in the trace. */
  queued: number;
  /** The length of its latest data frame or message. */
  frameNs: number;
  /** Whether an RTS goes before that data frame, and whom it is for. */
  rts: boolean;
  addressee: string | undefined;
  readonly spec: StationSpec;
  readonly arrivals: FrameQueue;
  /** Frames at the head of its queue that arrived before the trace's span. */
  unseen: number;
}

/** Recomputes a run's figures from its events. */
export class Tally {
  private readonly accounts: ReadonlyMap<string, Account>;
  private readonly phy: Phy;

  constructor(private readonly opening: Opening) {
    const { scenario } = opening.header;
    const phy = (this.phy = new Phy(scenario.phy));
    const open = (spec: StationSpec, index: number): Account => {
      const { settings, attempt, frame, queued, addressee } =
        opening.state?.stations[index] ?? firstState(phy, spec);
      const frameNs = frame?.type === 'message' ? frame.endNs - frame.startNs : (attempt?.airtimeNs ?? 0);
      const rts = sendsRts(phy, spec, attempt?.payloadBits ?? 0);
      return {
        spec,
        settings,
        frameNs,
        rts,
        addressee: addressee ?? undefined,
        unseen: queued,
        arrivals: new FrameQueue(),
        ...emptyCounts(),
      };
    };
    this.accounts = new Map(stationsOf(scenario).map((spec, index) => [spec.name, open(spec, index)]));
  }

  /** Forgets the counts so far. */
  restart(): void {
    for (const account of this.accounts.values()) Object.assign(account, emptyCounts());
  }

  /** Counts from here on by taking a difference, as a run does, so that fractions of bits round alike. */
  startMeasuring(): void {
    for (const account of this.accounts.values()) {
      const { counters } = account;
      Object.assign(account, emptyCounts(), { counters, baseline: new Counters().add(counters) });
    }
  }

  take(event: Exclude<TraceEvent, { type: 'measure' }>): void {
    const account = this.accounts.get(event.station);
    if (account === undefined) return;
    const { counters } = account;
    const rtsNs = account.rts ? this.phy.rtsNs : 0;
    switch (event.type) {
      case 'data':
        account.rts = sendsRts(this.phy, account.spec, event.payloadBits);
        account.addressee = event.addressee;
        account.frameNs = event.durationNs;
        break;
      case 'collision':
      case 'error':
        if (event.frame === 'ack') counters.lostAcks++;
        break;
      case 'message':
        account.frameNs = event.durationNs;
        break;
      case 'success': {
        counters.successes++;
        counters.bits += event.payloadBits;
        counters.airtimeNs += rtsNs + account.frameNs;
        const addressee = account.addressee === undefined ? undefined : this.accounts.get(account.addressee);
        if (addressee) addressee.counters.receivedBits += event.payloadBits;
        counters.delayNs += event.delayNs;
        account.delays.access.add(Math.max(0, event.delayNs));
        const arrivedNs = dequeue(account);
        if (arrivedNs === undefined) break;
        account.queued++;
        counters.queueDelayNs += event.timeNs - event.delayNs - arrivedNs;
        counters.totalDelayNs += event.timeNs - arrivedNs;
        account.delays.total?.add(Math.max(0, event.timeNs - arrivedNs));
        break;
      }
      case 'timeout':
        counters.airtimeNs += event.frame === 'rts' ? this.phy.rtsNs : rtsNs + account.frameNs;
        counters.addFailure(event.frame === 'rts', event.cause === 'collision');
        break;
      case 'drop':
        counters.drops++;
        dequeue(account);
        break;
      case 'delivery':
        counters.airtimeNs += account.frameNs;
        break;
      case 'arrival':
      case 'overflow':
        counters.arrivals++;
        if (event.type === 'arrival') account.arrivals.push(event.timeNs);
        else counters.overflows++;
        break;
      case 'join':
      case 'change':
        account.settings = settingsOf(event);
    }
  }

  figures(durationNs: number): ReplayFigures {
    const summary = new Summary(this.opening.header.scenario);
    const stations = Array.from(
      this.accounts.values(),
      ({ counters: totals, baseline, delays, queued, settings }) => {
        const counters = new Counters().add(totals).add(baseline, -1);
        const { window, maxStage, rateMbps, airtimeNs } = settings;
        return {
          counters,
          delays,
          queued,
          tau: NaN,
          final: { window, maxStage, rateMbps, airtimeUs: airtimeNs / NS_PER_US },
        };
      },
    );
    const spentNs = { idle: 0, success: 0, collision: 0, channelError: 0, message: 0 };
    summary.add({ durationNs, stations, spentNs, history: undefined });
    const cell = summary.result();
    return {
      ...without(cell, 'tau', 'timeShares'),
      groups: cell.groups.map((group) => without(group, 'tau')),
      stations: cell.stations.map((station) => without(station, 'tau')),
    };
  }
}

const emptyCounts = (): Pick<Account, 'counters' | 'baseline' | 'delays' | 'queued'> => ({
  counters: new Counters(),
  baseline: new Counters(),
  delays: { access: new DelayHistogram(), total: new DelayHistogram() },
  queued: 0,
});

/** Takes the head of a station's queue, and gives the time of its arrival if that is known. */
function dequeue(account: Account): number | undefined {
  const { arrivals } = account;
  if (account.unseen > 0) account.unseen--;
  else if (arrivals.length > 0) {
    const arrivedNs = arrivals.headArrivedNs;
    arrivals.shift();
    return arrivedNs;
  }
  return undefined;
}

function without<Value extends object, Key extends keyof Value>(
  value: Value,
  ...keys: Key[]
): Omit<Value, Key> {
  const kept = Object.entries(value).filter(([key]) => !keys.includes(key as Key));
  return Object.fromEntries(kept) as Omit<Value, Key>;
}
