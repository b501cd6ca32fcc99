import type { Scenario } from '../../../models/scenario.js';
import { stationCount } from '../../../models/stations.js';
import { InputError } from '../../errors.js';
import { messageOf } from '../../input/values.js';
import { counted } from '../../wording/numbers.js';
import { commandOf } from '../sketch/command.js';
import { fragmentOf, isVariantOf, type Linked } from '../sketch/link.js';
import { check, type Lesson, type Sketch } from '../sketch/sketch.js';
import { Address } from './address.js';
import { Controls } from './controls.js';
import { button, copiesOnClick, download, find, part, warn } from './dom.js';
import { Editor } from './editor.js';
import { StationMap } from './map.js';
import { Simulation } from './simulation.js';

/** The pause in typing after which the text is read. */
const TYPING_MS = 90;
/** More stations may take more memory than a tab has, so a link does not start them unasked. */
const MOST_STATIONS_UNASKED = 1000;
const OWN_HINT = 'This scenario is none of the lessons. Move a slider, drag a station or edit the text.';

function reasonToWait({ stations }: Scenario): string | undefined {
  const count = stationCount(stations);
  if (count <= MOST_STATIONS_UNASKED) return undefined;
  return `This scenario has ${counted(count, 'station')}, and may take much time and memory.`;
}

/** The text is the one truth: controls and map edit it, and all else follows it. */
export class Playground {
  private readonly lessons = JSON.parse(part('lessons').textContent) as Lesson[];
  private readonly task = find('task', HTMLSelectElement);
  private readonly address = new Address(this.lessons);
  private readonly simulation: Simulation;
  private readonly editor = new Editor(() => {
    this.address.keep(this.linked);
    clearTimeout(this.typing);
    this.typing = window.setTimeout(() => this.changed(), TYPING_MS);
  });
  private readonly controls = new Controls((change) => this.edit(change));
  private readonly map = new StationMap(
    (change) => this.edit(change),
    (group) => this.controls.choose(group),
  );
  /** The lesson that the scenario began as, and the same for as long as the scenario is a variant of it. */
  private origin: Lesson | undefined;
  private lesson: Lesson | undefined;
  private typing: number | undefined;
  /** Counts the links followed, so that a slow step of an earlier one does nothing. */
  private visits = 0;

  constructor(script: string) {
    this.simulation = new Simulation(script);
    this.task.onchange = (): void => this.changed();
    window.onhashchange = (): void => void this.follow();
    for (const link of part('lesson-list').getElementsByTagName('a')) {
      link.onclick = (event): void => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        // The browser's Back then leads to the scenario as the user left it.
        void this.address.write().then(() => (location.hash = link.hash));
      };
    }
    copiesOnClick('copy-link', async () => `${location.href.split('#')[0]}#${await fragmentOf(this.linked)}`);
    copiesOnClick('copy-command', () => part('command').textContent);
    button('save-yaml').onclick = (): void =>
      download(
        `${this.lesson?.id ?? 'scenario'}.yaml`,
        new Blob([this.editor.text], { type: 'application/yaml' }),
      );
  }

  /** Opens what the address holds. A bad link leaves the scenario as it is. */
  async follow(): Promise<void> {
    const visit = ++this.visits;
    try {
      const linked = await this.address.read();
      if (visit === this.visits) this.open(linked);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (this.editor.text === '') this.open({ lesson: this.lessons[0], sketch: this.lessons[0] });
      warn(error.message);
    }
  }

  private get sketch(): Sketch {
    return { text: this.editor.text, task: this.task.value === 'search' ? 'search' : 'run' };
  }

  private get linked(): Linked {
    return { lesson: this.lesson, sketch: this.sketch };
  }

  private open({ lesson, sketch }: Linked): void {
    this.origin = lesson;
    this.task.value = sketch.task;
    this.editor.open(sketch.text);
    const { scenario } = check(sketch);
    const isChanged = sketch.text !== lesson?.text;
    this.showLesson(this.lessonOf(scenario), isChanged ? 'This is a changed copy of the lesson. ' : '');
    this.controls.reset(this.lesson?.group);
    this.map.reset();
    this.simulation.reset(this.lesson?.timelineS);
    this.refresh(true);
  }

  private lessonOf(scenario: Scenario | undefined): Lesson | undefined {
    const { origin } = this;
    return origin && scenario && isVariantOf(origin, scenario, this.sketch.task) ? origin : undefined;
  }

  private showLesson(lesson: Lesson | undefined, preface = ''): void {
    this.lesson = lesson;
    for (const link of part('lesson-list').getElementsByTagName('a'))
      link.ariaCurrent = link.dataset.lesson === lesson?.id ? 'true' : null;
    part('hint').textContent = lesson ? preface + lesson.hint : OWN_HINT;
  }

  private edit(change: (sketch: Sketch) => string): void {
    try {
      this.editor.change(change(this.sketch));
      this.changed();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refresh(false);
      warn(`Mend the text first: ${messageOf(error)}`);
    }
  }

  private changed(): void {
    this.refresh(false);
    this.address.keep(this.linked);
  }

  private refresh(isNew: boolean): void {
    clearTimeout(this.typing);
    warn();
    const { sketch } = this;
    const { scenario, value, faults } = check(sketch);
    // The worker starts before this thread draws.
    if (scenario) this.simulation.follow(scenario, sketch.task, isNew ? reasonToWait(scenario) : undefined);
    else
      this.simulation.refuse(
        [faults[0].line && `Line ${faults[0].line}`, faults[0].message].filter(Boolean).join(': '),
      );
    this.editor.showFaults(faults);
    this.controls.show(scenario, value !== undefined);
    this.map.enable(scenario !== undefined);
    button('copy-command').disabled = !scenario;
    part('command').textContent = scenario ? commandOf(sketch.task, value) : '';
    if (!scenario) return;
    const lesson = this.lessonOf(scenario);
    if (lesson !== this.lesson) this.showLesson(lesson);
    this.map.show(scenario);
  }
}
