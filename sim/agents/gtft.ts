import { LIMITS } from '../../models/limits.js';
import type { AgentDefinition, Observation, Radio } from '../agent.js';
import { MATCH_AIRTIME, seconds } from './options.js';
import { countedRight, WindowEvidence } from './window-evidence.js';

interface Options {
  readonly periodS: number;
  readonly margin: number;
  readonly falseAlarmsPerHour: number;
  readonly matchAirtime: boolean;
  readonly forgiveS?: number;
}

/** A station moves to this many standard errors above its estimate, so that it does not undershoot. */
const CAUTION = 3;
/** It keeps closing in on a culprit until the estimate's error is this share of it. */
const SETTLED = 0.01;

/** Generous TFT: it answers only a cheat that exceeds a margin, and only on significant evidence. */
export const gtft: AgentDefinition<Options> = {
  name: 'gtft',
  options: {
    periodS: seconds('The time between two tests.', 0.5),
    margin: {
      type: 'number',
      default: 0.1,
      min: 0,
      max: 0.9,
      description: 'The share by which a window may be smaller, or a frame longer, without an answer.',
    },
    falseAlarmsPerHour: {
      type: 'number',
      default: 0.01,
      min: 1e-12,
      max: 100,
      description: 'For the whole cell. It sets how much evidence a test needs.',
    },
    matchAirtime: MATCH_AIRTIME,
    forgiveS: seconds("Return to the station's own settings at each multiple of this time. Default: never."),
  },
  create(radio, options) {
    const player = new GenerousPlayer(radio, options);
    radio.every(options.periodS, () => {
      player.test();
    });
    if (options.forgiveS !== undefined) {
      radio.every(options.forgiveS, () => {
        player.forgive();
      });
    }
  },
};

class GenerousPlayer {
  private readonly observe: () => Observation;
  /** Each neighbour's draws since it last looked honest. */
  private readonly suspects = new Map<string, WindowEvidence>();
  private culprit: string | undefined;
  private readonly longFrames = new Map<string, number>();
  private matchedAirtime = false;
  /** The window that the station chose for itself, and the one that it has as far as this agent knows. */
  private ownWindow: number;
  private window: number;
  private wasReserved = false;

  constructor(
    private readonly radio: Radio,
    private readonly options: Options,
  ) {
    this.observe = radio.listen();
    this.ownWindow = this.window = radio.settings.window;
  }

  test(): void {
    const observation = this.observe();
    if (this.windowIsOurs()) this.testWindows(observation);
    if (this.options.matchAirtime) this.testAirtimes(observation);
  }

  /** All forgive at one instant of the cell's clock. One that did so alone would find the others cheating. */
  forgive(): void {
    const why = { reason: 'forgiveness' };
    if (this.windowIsOurs()) this.radio.set({ window: (this.window = this.ownWindow) }, why);
    if (this.matchedAirtime) this.radio.resetAirtime(why);
    this.matchedAirtime = false;
    this.longFrames.clear();
    this.forget();
    this.observe();
  }

  /** When another agent moves the window, that becomes the station's own, and old evidence is void. */
  private windowIsOurs(): boolean {
    const { settings, windowReserved } = this.radio;
    const ours = settings.window === this.window && !windowReserved && !this.wasReserved;
    this.wasReserved = windowReserved;
    if (ours) return true;
    this.ownWindow = this.window = settings.window;
    this.forget();
    return false;
  }

  private forget(): void {
    this.suspects.clear();
    this.culprit = undefined;
  }

  private testWindows(observation: Observation): void {
    const { margin, periodS, falseAlarmsPerHour } = this.options;
    const tolerated = (1 - margin) * this.window;
    // Every station tests every other in every period, and each test errs with probability under exp(−z²/2).
    const testsPerHour = ((observation.neighbours.length + 1) ** 2 * 3600) / periodS;
    const threshold = Math.sqrt(2 * Math.log(Math.max(2, testsPerHour / falseAlarmsPerHour)));
    let worst: { name: string; evidence: WindowEvidence; window: number } | undefined;

    for (const neighbour of observation.neighbours) {
      if (neighbour.draws === 0 || !countedRight(observation, neighbour)) continue;
      const { name } = neighbour;
      const evidence = this.evidenceOn(name);
      evidence.add(neighbour);
      if (name === this.culprit || evidence.shortfall(tolerated) > threshold) {
        const window = Math.round(evidence.window + CAUTION * evidence.error);
        if (window < (worst?.window ?? this.window) && evidence.draws >= threshold ** 2 / 3) {
          worst = { name, evidence, window };
        }
        if (name === this.culprit && evidence.error < SETTLED * evidence.window) this.culprit = undefined;
      } else if (evidence.window >= tolerated) evidence.clear();
    }
    if (worst !== undefined) this.answer(worst.name, worst.evidence, worst.window);
  }

  private evidenceOn(name: string): WindowEvidence {
    let evidence = this.suspects.get(name);
    if (evidence === undefined) this.suspects.set(name, (evidence = new WindowEvidence()));
    return evidence;
  }

  private answer(name: string, evidence: WindowEvidence, window: number): void {
    const known = name === this.culprit;
    this.radio.set(
      { window: (this.window = window) },
      {
        reason: known ? 'better estimate' : 'smaller window',
        neighbour: name,
        evidence: { window: evidence.window, windowError: evidence.error, draws: evidence.draws },
      },
    );
    // The draws that convicted it were picked for being low, and may span its change: start afresh.
    if (!known) evidence.clear();
    this.culprit = name;
  }

  /** Airtimes are read exactly, but a long frame must last for two periods: a probe of a low rate is no cheat. */
  private testAirtimes({ neighbours }: Observation): void {
    const tolerated = (1 + this.options.margin) * this.radio.settings.airtimeUs;
    let worst = { name: '', airtimeUs: tolerated };
    for (const { name, lastAirtimeUs } of neighbours) {
      if (lastAirtimeUs <= tolerated) {
        if (this.longFrames.size > 0) this.longFrames.delete(name);
        continue;
      }
      const airtimeUs = Math.min(lastAirtimeUs, this.longFrames.get(name) ?? 0, LIMITS.airtimeUs);
      if (airtimeUs > worst.airtimeUs) worst = { name, airtimeUs };
      this.longFrames.set(name, lastAirtimeUs);
    }
    const { name, airtimeUs } = worst;
    if (airtimeUs === tolerated) return;
    this.matchedAirtime = true;
    this.radio.set({ airtimeUs }, { reason: 'longer frames', neighbour: name, evidence: { airtimeUs } });
  }
}
