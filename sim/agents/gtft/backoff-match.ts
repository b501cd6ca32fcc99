import { maxStageAt } from '../../../models/limits.js';
import type { Observation, Radio, Why } from '../../agent.js';
import { Pursuit } from './pursuit.js';
import { RetryTest } from './retry-test.js';
import { type Backoff, lowestStage, type Trial } from './trial.js';
import { Truce } from './truce.js';
import { WindowTest } from './window-test.js';

/** Copies a neighbour's smaller window, or its shorter backoffs before retries. */
export class BackoffMatch {
  private readonly windows: WindowTest;
  private readonly retries: RetryTest;
  private readonly truce: Truce;
  private pursuit: Pursuit | undefined;
  /** The backoff to return to on forgiving, and the backoff that the station had when this agent last looked. */
  private own: Backoff;
  private backoff: Backoff;
  private foundHaste = false;
  private wasReserved = false;
  /** The neighbours that made the station leave its own backoff. Empty while it has its own. */
  private causes = new Set<string>();

  constructor(
    private readonly radio: Radio,
    private readonly margin: number,
    periodS: number,
  ) {
    const { window, maxStage } = radio.settings;
    this.own = this.backoff = { window, stage: maxStage };
    this.windows = new WindowTest(margin);
    this.retries = new RetryTest(radio, margin);
    this.truce = new Truce(periodS);
  }

  get retriesAtOnce(): boolean {
    const { window, stage } = this.backoff;
    return stage < 0 && stage <= lowestStage(window);
  }

  test(observation: Observation, threshold: number): void {
    if (!this.isOurs()) return;
    const { radio, truce, backoff, margin } = this;
    const convicted = new Set<string>();
    const trial: Trial = { threshold, convicted, pardons: (name) => truce.pardons(name, radio.nowS) };
    const toWindow = this.windows.test(observation, backoff, trial);
    const toRetries = this.retries.test(observation, backoff, trial);
    const answer =
      toWindow ?? toRetries ?? (radio.backlogged ? this.pursuit?.test(observation, backoff) : undefined);
    this.foundHaste ||= toRetries !== undefined;
    if (this.pursuit?.settled) this.pursuit = undefined;
    if (answer === undefined) return;
    if (this.causes.size === 0) this.causes = convicted;
    truce.end();
    this.take(answer, answer.why);
    this.retries.forget();
    const { neighbour } = answer.why;
    const culprit = observation.neighbours.find(({ name }) => name === neighbour);
    const isEvasive = this.foundHaste || (culprit !== undefined && culprit.backoffs.draws > culprit.draws);
    // The lead that the culprit may keep. A window is copied with caution, which leaves even a plain cheater some lead.
    const lead = isEvasive ? margin / 2 : answer.stage < this.own.stage ? margin : 2 * margin;
    this.pursuit = new Pursuit(neighbour, lead, this.foundHaste);
  }

  forgive(waitS: number): void {
    if (this.isOurs()) {
      if (this.causes.size > 0) this.truce.begin(this.radio.nowS, this.causes, waitS);
      const { window, stage } = this.own;
      this.take({ window, stage: Math.min(stage, maxStageAt(window)) }, { reason: 'forgiveness' });
    }
    this.causes = new Set();
    this.forget();
  }

  private take(backoff: Backoff, why: Why): void {
    const { radio } = this;
    const { window, stage } = backoff;
    if (stage >= 0) {
      if (this.backoff.stage < 0) radio.capRetries();
      radio.set({ window, maxStage: stage }, why);
    } else {
      const retryWindow = Math.ceil(window * 2 ** stage);
      const told = { ...why, evidence: { ...why.evidence, retryWindow } };
      radio.capRetries(retryWindow);
      radio.note(told);
      radio.set({ window, maxStage: 0 }, told);
    }
    this.backoff = { window, stage };
  }

  /** When another agent moves the window or `maxStage`, that becomes the station's own, and old evidence is void. */
  private isOurs(): boolean {
    const { radio, backoff, own } = this;
    const { window, maxStage } = radio.settings;
    const stageMoved = maxStage !== Math.max(0, backoff.stage);
    const windowMoved = window !== backoff.window || radio.windowReserved || this.wasReserved;
    this.wasReserved = radio.windowReserved;
    if (!windowMoved && !stageMoved) return true;
    if (backoff.stage < 0) radio.capRetries();
    this.own = { window: windowMoved ? window : own.window, stage: stageMoved ? maxStage : own.stage };
    this.backoff = { window, stage: maxStage };
    this.forget();
    return false;
  }

  private forget(): void {
    this.windows.forget();
    this.retries.forget();
    this.pursuit = undefined;
    this.foundHaste = false;
  }
}
