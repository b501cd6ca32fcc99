import type { Scenario } from '../../../models/scenario.js';
import { Panel, SECTIONS } from '../sketch/panel.js';
import type { Choice, Setting, Slider, Toggle, Value } from '../sketch/settings.js';
import type { Sketch } from '../sketch/sketch.js';
import { find, make, part, setChildren, setOptions } from './dom.js';

/** Takes a function that gives the new text. */
export type OnChange = (change: (sketch: Sketch) => string) => void;
type OnValue = (value: Value) => void;

const NO_CHOICE = 'choose…';

/** A range counts the steps, from 1. */
function showSlider(row: Element, { steps, value, textOf }: Slider, onValue: OnValue): void {
  const [, output, input] = row.children as unknown as [Element, HTMLOutputElement, HTMLInputElement];
  output.value = textOf(value);
  Object.assign(input, {
    min: 1,
    max: steps.length,
    disabled: steps.length < 2,
    ariaValueText: output.value,
  });
  input.valueAsNumber = steps.indexOf(value) + 1;
  input.oninput = (): void => onValue(steps[input.valueAsNumber - 1]);
}

function showChoice(row: Element, { options, value }: Choice, onValue: OnValue): void {
  const select = row.lastElementChild as HTMLSelectElement;
  setOptions(select, options, value);
  select.onchange = (): void => onValue(select.value);
}

/** Arrow keys change a closed list at each press, so only the button acts. */
function showMenu(row: Element, { options }: Choice, onValue: OnValue): void {
  const [, select, add] = row.children as unknown as [Element, HTMLSelectElement, HTMLButtonElement];
  setOptions(select, [NO_CHOICE, ...options], NO_CHOICE);
  add.disabled = true;
  select.onchange = (): void => void (add.disabled = select.value === NO_CHOICE);
  add.onclick = (): void => {
    select.focus();
    onValue(select.value);
  };
}

function showToggle(row: Element, { value }: Toggle, onValue: OnValue): void {
  const input = row.firstElementChild as HTMLInputElement;
  input.checked = value;
  input.onchange = (): void => onValue(input.checked);
}

function rowOf({ kind, id: name }: Setting): HTMLElement {
  const [id, title] = [`set-${name}`, make('span')];
  if (kind === 'menu') {
    const add = make('button', { id: `add-${name}` }, 'Add');
    return make(
      'div',
      { className: kind },
      make('label', { htmlFor: id }, title),
      make('select', { id }),
      add,
    );
  }
  const children = {
    slider: (): Node[] => [
      title,
      make('output', { ariaHidden: 'true' }),
      make('input', { id, type: 'range' }),
    ],
    choice: (): Node[] => [title, make('select', { id })],
    toggle: (): Node[] => [make('input', { id, type: 'checkbox' }), title],
  }[kind]();
  return make('label', { className: kind, htmlFor: id }, ...children);
}

/** Shows a `Panel`: the sliders and switches of the cell, and those of one group. */
export class Controls {
  private readonly select = find('group-name', HTMLSelectElement);
  private panel: Panel | undefined;
  private firstGroup: string | undefined;

  constructor(private readonly onChange: OnChange) {
    this.select.onchange = (): void => this.choose(this.select.value);
  }

  /** The next scenario is another one, and opens on this group. */
  reset(group: string | undefined): void {
    this.panel = undefined;
    this.firstGroup = group;
  }

  choose(group: string | undefined): void {
    if (this.panel) this.panel.chosen = group;
    this.draw();
  }

  /** A text with a fault has no scenario. Controls still work on it if it is YAML, so that one can mend the fault. */
  show(scenario: Scenario | undefined, isYaml: boolean): void {
    if (scenario) (this.panel ??= new Panel(scenario, this.firstGroup)).follow(scenario);
    for (const id of ['cell', 'group']) find(id, HTMLFieldSetElement).disabled = !this.panel || !isYaml;
    this.draw();
  }

  private draw(): void {
    const { panel } = this;
    if (!panel) return;
    setOptions(this.select, panel.groups, panel.group);
    for (const section of SECTIONS)
      setChildren(
        part(`${section}-settings`),
        panel.settings(section).map((setting) => this.shown(panel, setting)),
      );
  }

  private shown(panel: Panel, setting: Setting): HTMLElement {
    const row = document.getElementById(`set-${setting.id}`)?.parentElement ?? rowOf(setting);
    const onValue: OnValue = (value) => this.onChange((sketch) => panel.move(sketch, setting.id, value));
    row.getElementsByTagName('span')[0].textContent = setting.label;
    if (setting.kind === 'slider') showSlider(row, setting, onValue);
    else if (setting.kind === 'toggle') showToggle(row, setting, onValue);
    else if (setting.kind === 'choice') showChoice(row, setting, onValue);
    else showMenu(row, setting, onValue);
    return row;
  }
}
