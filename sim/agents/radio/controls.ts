import { type Link, withRate } from '../../../models/link.js';
import type { Random } from '../../../models/random.js';
import type { Sending } from '../../../models/scenario.js';
import { NS_PER_S } from '../../../models/units.js';
import type { Settings, Why } from '../../agent.js';
import type { Context } from '../../context.js';
import type { Hooks } from '../../mac/hooks.js';
import type { AccessSettings, Station } from '../../mac/station.js';
import type { HistoryRecorder } from '../../results/history-recorder.js';
import { checkChange, checkRate, checkWhy, SETTINGS } from './checks.js';
import { tracedSettings } from './traced-settings.js';

/** A PHY with continuous rates has no end of them. */
const MOST_TRIALS = 64;
const TRIAL = { reason: 'trying another rate' };
const END_OF_TRIAL = { reason: 'back to its rate' };

/** One of a station's agents. Two of one kind are still two. */
export interface Actor {
  readonly name: string;
}

/** Applies the changes that one station's agents ask for, and records them. */
export class Controls {
  /** Who has reserved the window. */
  windowHolder: Actor | null = null;
  /** The settings to go back to, while another rate is on trial. */
  private standing: { readonly settings: Settings; readonly sending: Sending } | null = null;
  /** By rate, negated for one MPDU, while nothing else changes. A link takes far longer to work out than a frame to simulate. */
  private readonly trials = new Map<number, { readonly sending: Sending; readonly link: Link }>();
  /** The agents' own draw, while retries are capped. */
  private uncapped: Hooks['drawBackoff'] | undefined;

  constructor(
    private readonly context: Context,
    private readonly station: Station,
    private readonly recorder: HistoryRecorder | null,
  ) {}

  get settings(): Settings {
    return this.standing === null ? this.station.settings : { ...this.standing.settings };
  }

  get sending(): Sending {
    return this.standing?.sending ?? this.station.sending;
  }

  set(actor: Actor, change: Partial<Settings>, why: Why | undefined): void {
    const { station } = this;
    const before = this.settings;
    const next = checkChange(this.context.phy, before, change);
    const { window, maxStage } = this.reservedAgainst(actor) ? before : next;
    const { rateMbps, airtimeUs, txopUs, aifsn = station.access.aifsn, extraDurationUs, txPowerDbm } = next;
    const sending = {
      ...withRate(this.sending, rateMbps),
      txopUs,
      ...('airtimeUs' in change && { airtimeUs }),
    };
    if (txPowerDbm !== undefined && txPowerDbm !== before.txPowerDbm) station.node.setPower(txPowerDbm);
    this.apply(actor, before, { window, maxStage, aifsn, extraDurationUs }, sending, why);
  }

  resetAirtime(actor: Actor, why: Why | undefined): void {
    const { settings } = this;
    const { access, sending, spec } = this.station;
    this.apply(
      actor,
      settings,
      access,
      { ...withRate(spec.group, settings.rateMbps), txopUs: sending.txopUs },
      why,
    );
  }

  tryRate(actor: Actor, rateMbps: number, oneMpdu: boolean): void {
    const { station, context, trials } = this;
    const isShort = oneMpdu && context.phy.mcsSet !== undefined;
    const isTrial = isShort || rateMbps !== this.sending.rateMbps;
    if (!isTrial && this.standing === null) return;
    const key = isShort ? -rateMbps : rateMbps;
    let trial = trials.get(key);
    if (trial === undefined) {
      const full = withRate(this.sending, checkRate(context.phy, rateMbps));
      // A first MPDU goes whatever the bound.
      const sending = isShort ? { ...full, airtimeUs: 1 } : full;
      trial = { sending, link: station.linkFor(sending) };
      if (trials.size < MOST_TRIALS) trials.set(key, trial);
    }
    if (trial.sending === station.sending) return;
    this.standing = isTrial
      ? (this.standing ?? { settings: station.settings, sending: station.sending })
      : null;
    station.configure(station.access, trial.sending, trial.link);
    this.traceChange(actor, this.standing === null ? END_OF_TRIAL : TRIAL);
  }

  /** Only while there is a cap does a draw cost a call, and keep the cell from its shortcut. */
  capRetries(most: number | undefined, random: Random): void {
    const { hooks, queue } = this.station;
    const draw = this.uncapped === undefined ? hooks.drawBackoff : this.uncapped;
    this.uncapped = most === undefined ? undefined : draw;
    hooks.drawBackoff =
      most === undefined
        ? draw
        : (window): number => {
            if (queue.failures > 0) return Math.floor(Math.min(window, most) * random());
            return draw === null ? Math.floor(window * random()) : draw(window);
          };
  }

  reservedAgainst(actor: Actor): boolean {
    return this.windowHolder !== null && this.windowHolder !== actor;
  }

  private apply(
    actor: Actor,
    before: Settings,
    access: AccessSettings,
    sending: Sending,
    why: Why | undefined,
  ): void {
    const { station, context } = this;
    const cause = checkWhy(why);
    const link = station.linkFor(sending);
    // An A-MPDU that is not full, or has other sizes, feels a new bound that the full one does not.
    const rebounded = context.phy.mcsSet !== undefined && sending.airtimeUs !== station.sending.airtimeUs;
    const resized = rebounded || link.payloadBits !== station.link.payloadBits;
    const endsTrial = this.standing !== null;
    if (sending.airtimeUs !== this.sending.airtimeUs || sending.txopUs !== this.sending.txopUs)
      this.trials.clear();
    this.standing = null;
    station.configure(access, sending, link);
    const after = station.settings;
    const changed = SETTINGS.filter((key) => before[key] !== after[key]);
    if (changed.length === 0 && !resized && !endsTrial) return;

    const pick = (settings: Settings): Partial<Settings> =>
      Object.fromEntries(changed.map((key) => [key, settings[key]]));
    if (changed.length > 0) {
      this.recorder?.record({
        timeS: context.queue.nowNs / NS_PER_S,
        station: station.name,
        agent: actor.name,
        from: pick(before),
        to: pick(after),
        ...cause,
      });
    }
    this.traceChange(actor, cause);
  }

  private traceChange({ name: agent }: Actor, cause: Why): void {
    const { station, context } = this;
    const timeNs = context.queue.nowNs;
    context.trace?.({
      timeNs,
      type: 'change',
      station: station.name,
      agent,
      ...tracedSettings(station),
      ...cause,
    });
  }
}
