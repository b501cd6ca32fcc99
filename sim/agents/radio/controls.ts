import type { Backoff, Sending } from '../../../models/scenario.js';
import { NS_PER_S } from '../../../models/units.js';
import type { Settings, Why } from '../../agent.js';
import type { Context } from '../../context.js';
import type { HistoryRecorder } from '../../results/history-recorder.js';
import type { Station } from '../../mac/station.js';
import { checkChange, checkWhy, SETTINGS } from './checks.js';

/** One of a station's agents. Two of one kind are still two. */
export interface Actor {
  readonly name: string;
}

/** Applies the changes that one station's agents ask for, and records them. */
export class Controls {
  /** Who has reserved the window. */
  windowHolder: Actor | null = null;

  constructor(
    private readonly context: Context,
    private readonly station: Station,
    private readonly recorder: HistoryRecorder | null,
  ) {}

  set(actor: Actor, change: Partial<Settings>, why: Why | undefined): void {
    const { station } = this;
    const { window, maxStage, rateMbps, airtimeUs } = checkChange(this.context.phy, station.settings, change);
    const backoff = this.reservedAgainst(actor) ? station : { window, maxStage };
    const length = 'airtimeUs' in change ? { airtimeUs } : station.sending;
    this.apply(actor, backoff, withRate(length, rateMbps), why);
  }

  resetAirtime(actor: Actor, why: Why | undefined): void {
    const { station } = this;
    this.apply(actor, station, withRate(station.spec.group, station.link.rateMbps), why);
  }

  reservedAgainst(actor: Actor): boolean {
    return this.windowHolder !== null && this.windowHolder !== actor;
  }

  private apply(actor: Actor, { window, maxStage }: Backoff, sending: Sending, why: Why | undefined): void {
    const { station, context } = this;
    const cause = checkWhy(why);
    const link = station.linkFor(sending);
    if (link.payloadBits <= 0) {
      throw new Error(`a frame of ${sending.airtimeUs ?? 0} µs carries nothing at ${sending.rateMbps} Mb/s`);
    }
    const before = station.settings;
    const resized = link.payloadBits !== station.link.payloadBits;
    station.configure({ window, maxStage }, sending, link);
    const after = station.settings;
    const changed = SETTINGS.filter((key) => before[key] !== after[key]);
    if (changed.length === 0 && !resized) return;

    const timeNs = context.queue.nowNs;
    const who = { station: station.name, agent: actor.name };
    const pick = (settings: Settings): Partial<Settings> =>
      Object.fromEntries(changed.map((key) => [key, settings[key]]));
    if (changed.length > 0) {
      this.recorder?.record({
        timeS: timeNs / NS_PER_S,
        ...who,
        from: pick(before),
        to: pick(after),
        ...cause,
      });
    }
    context.trace?.({ timeNs, type: 'change', ...who, ...tracedSettings(station), ...cause });
  }
}

export function withRate({ payloadBytes, airtimeUs }: Omit<Sending, 'rateMbps'>, rateMbps: number): Sending {
  return { rateMbps, payloadBytes, airtimeUs };
}

/** A station's settings as trace events give them. */
export function tracedSettings({ window, maxStage, link }: Station): Backoff & {
  rateMbps: number;
  airtimeNs: number;
  payloadBits: number;
} {
  return {
    window,
    maxStage,
    rateMbps: link.rateMbps,
    airtimeNs: link.frameNs,
    payloadBits: link.payloadBits,
  };
}
