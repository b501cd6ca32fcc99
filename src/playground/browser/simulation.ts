import type { Scenario } from '../../../models/scenario.js';
import { NS_PER_S, nsFromS } from '../../../models/units.js';
import { counted } from '../../wording/numbers.js';
import type { Task } from '../sketch/sketch.js';
import type { Job, Reply } from '../worker/messages.js';
import { button, find, part, warn } from './dom.js';
import { clearResults, showReply } from './results.js';
import { Runner } from './runner.js';

type State = 'running' | 'done' | 'stopped' | 'invalid' | 'failed';
type Work = Pick<Job, 'scenario' | 'task'>;

const START_STEPS = 200;

const keyOf = ({ scenario, task }: Work): string => task + JSON.stringify(scenario);

/** Keeps the results in step with the scenario, and tells how far they are. */
export class Simulation {
  private readonly runner: Runner;
  private readonly start = find('start', HTMLInputElement);
  private readonly progress = find('progress', HTMLProgressElement);
  private work: Work | undefined;
  /** Of the work whose results are all on the page. */
  private shownKey: string | undefined;
  /** Where the user or the lesson has put the timeline's start. Otherwise the worker chooses it. */
  private startS: number | undefined;
  private lengthS = 0;
  private beganMs = 0;
  private doneText = '';

  constructor(script: string) {
    this.runner = new Runner(script, (reply, job, isStale) => this.take(reply, job, isStale));
    button('stop').onclick = (): void => {
      this.halt('stopped', 'Stopped.');
      button('run').focus();
    };
    button('run').onclick = (): void => {
      this.run();
      button('stop').focus();
    };
    button('show-fault').onclick = (): void =>
      part(document.body.dataset.state === 'failed' ? 'alert' : 'faults').scrollIntoView({ block: 'center' });
    this.start.oninput = (): void => {
      this.startS = this.start.valueAsNumber;
      this.run();
    };
  }

  /** Forgets the last scenario. */
  reset(startS: number | undefined): void {
    this.runner.run();
    this.work = this.shownKey = undefined;
    this.startS = startS;
    this.lengthS = 0;
    clearResults();
  }

  /** `reasonToWait` leaves the start to the user. */
  follow(scenario: Scenario, task: Task, reasonToWait?: string): void {
    const { work } = this;
    this.work = { scenario, task };
    if (work && keyOf(work) === keyOf(this.work)) return;
    // A search's length shows only in its result.
    if (task === 'run' || this.lengthS === 0) this.lengthS = scenario.warmupS + scenario.durationS;
    if (reasonToWait) this.halt('stopped', reasonToWait);
    else this.run();
  }

  refuse(reason: string): void {
    this.work = undefined;
    this.halt('invalid', reason);
  }

  private halt(state: State, text: string): void {
    this.runner.run();
    this.tell(state, text);
  }

  private run(): void {
    const { work } = this;
    if (!work) return;
    if (this.startS !== undefined && this.startS >= this.lengthS) this.startS = undefined;
    const { startS } = this;
    if (startS !== undefined) this.showStart(startS);
    this.beganMs = performance.now();
    this.progress.value = 0;
    this.tell('running', 'Simulating…');
    const needsResult = keyOf(work) !== this.shownKey;
    if (needsResult) this.shownKey = undefined;
    this.runner.run({ ...work, fromNs: startS === undefined ? undefined : nsFromS(startS), needsResult });
  }

  private showStart(startS: number): void {
    const step = 10 ** Math.ceil(Math.log10(this.lengthS / START_STEPS));
    const text = `${Number(startS.toPrecision(6))} s`;
    Object.assign(this.start, { max: this.lengthS - step / 2, step, ariaValueText: text });
    this.start.valueAsNumber = startS;
    part('start-text').textContent = text;
  }

  private take(reply: Reply, job: Job, isStale: boolean): void {
    showReply(reply);

    if (isStale) return;
    if (reply.kind === 'more') this.shownKey = keyOf(job);
    if (reply.kind === 'progress') this.progress.value = reply.share;
    if (reply.kind === 'result') {
      const notes = reply.notes > 0 ? ` See ${counted(reply.notes, 'note')} below the figures.` : '';
      this.doneText = `Simulated in ${((performance.now() - this.beganMs) / 1000).toFixed(2)} s.${notes}`;
      this.lengthS = reply.lengthS;
    }
    if (reply.kind === 'timeline') this.showStart(reply.scene.fromNs / NS_PER_S);
    if (reply.kind !== 'end') return;
    if (reply.failure === undefined) {
      this.tell('done', this.doneText);
      return;
    }
    this.tell('failed', 'The simulation failed.');
    warn(`The simulation failed: ${reply.failure}`);
  }

  private tell(state: State, text: string): void {
    document.body.dataset.state = state;
    part('status').textContent = text;
    button('stop').hidden = state !== 'running';
    button('run').hidden = state !== 'stopped';
    button('show-fault').hidden = state !== 'invalid' && state !== 'failed';
    button('save-json').disabled = state !== 'done';
  }
}
