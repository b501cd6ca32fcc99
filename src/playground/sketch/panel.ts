import type { Scenario } from '../../../models/scenario.js';
import { sendsData } from '../../../models/stations.js';
import { agentSettings } from './agent-settings.js';
import { ControlMemory } from './control-memory.js';
import { type Edit, edited } from './edit.js';
import { groupSettings } from './group-settings.js';
import { cellSettings, type Drafts, type Setting, type Value } from './settings.js';
import { check, type Sketch } from './sketch.js';

export const SECTIONS = ['cell', 'group', 'agent'] as const;
type Section = (typeof SECTIONS)[number];

/**
 * The controls of one scenario, and what their moves do to its text. While the text has a fault, they show the
 * last scenario that had none, but their edits build on the text as it is.
 */
export class Panel {
  /** Agents that the scenario has had keep their switch, so that one can be turned on again. */
  private readonly agents = new Set(['gtft']);
  private readonly memories = new Map<string, ControlMemory>();
  /** Where controls have been moved to since the last scenario without a fault. */
  private readonly moved = new Map<string, Value>();

  /** If `chosen` names no group of the scenario, the controls are those of the first group that sends. */
  constructor(
    private scenario: Scenario,
    public chosen?: string,
  ) {
    this.follow(scenario);
  }

  get groups(): string[] {
    return this.scenario.stations.map(({ name }) => name);
  }

  get group(): string {
    return this.groups[this.indexIn(this.scenario)];
  }

  follow(scenario: Scenario): void {
    this.scenario = scenario;
    this.moved.clear();
    for (const { agents } of scenario.stations) for (const { kind } of agents) this.agents.add(kind);
  }

  /** A typed value that lies between a slider's steps becomes a step, so that the slider can return to it. */
  settings(section: Section): Setting[] {
    return this.plain(section, this.scenario).map((setting) => {
      const key = this.keyOf(section, setting);
      const value = this.moved.get(key) ?? setting.value;
      if (setting.kind !== 'slider') return { ...setting, value } as Setting;
      const steps = [...setting.steps, value, ...(this.memories.get(key)?.values ?? [])].map(Number);
      return { ...setting, value: Number(value), steps: [...new Set(steps)].sort((a, b) => a - b) };
    });
  }

  /** The text after a control's move. Throws an `InputError` if the text has a fault that bars the edit. */
  move(sketch: Sketch, id: string, value: Value): string {
    const { text } = sketch;
    const found = this.find(id, this.scenario);
    if (!found) return text;
    const key = this.keyOf(...found);
    const [, setting] = found;
    const memory = this.memories.get(key) ?? new ControlMemory();
    this.memories.set(key, memory);
    const drafts = memory.leave(this.moved.get(key) ?? setting.value, text);
    const moved = edited(text, (setting.edits as (value: Value, drafts: Drafts) => Edit[])(value, drafts));
    this.moved.set(key, value);
    return memory.reach(value, moved, (restored) => {
      const { scenario } = check({ ...sketch, text: restored });
      return scenario
        ? this.find(id, scenario)?.[1].value === value
        : !check({ ...sketch, text: moved }).scenario;
    });
  }

  private indexIn({ stations }: Scenario): number {
    const index = stations.findIndex(({ name }) => name === this.chosen);
    return index < 0 ? stations.findIndex(sendsData) : index;
  }

  private plain(section: Section, scenario: Scenario): Setting[] {
    if (section === 'cell') return cellSettings(scenario);
    const index = this.indexIn(scenario);
    return section === 'group' ? groupSettings(scenario, index) : agentSettings(scenario, index, this.agents);
  }

  private find(id: string, scenario: Scenario): [Section, Setting] | undefined {
    for (const section of SECTIONS) {
      const setting = this.plain(section, scenario).find((each) => each.id === id);
      if (setting) return [section, setting];
    }
    return undefined;
  }

  /** The Rate slider of another PHY has other steps, and counts as another control. */
  private keyOf(section: Section, setting: Setting): string {
    const steps = setting.kind === 'slider' && setting.steps;
    return JSON.stringify([section !== 'cell' && this.group, setting.id, steps]);
  }
}
