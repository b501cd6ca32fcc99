import { NS_PER_S } from '../../../../models/units.js';
import { messageOf } from '../../../input/values.js';
import type { Scene } from './data.js';
import { element, type Field } from './dom.js';
import { parseTime } from '../../../input/time.js';
import { seconds, type Viewport } from './viewport.js';

const NAMES = ['From', 'To'];

/** The fields From and To. They keep what was typed until something else moves the view. */
export class SpanFields {
  private readonly fields = ['from', 'to'].map((id) => element(id) as Field);
  private readonly note = element('span-note');
  private readonly typed = new Set<Field>();
  /** The view's span when the fields were last filled or read. */
  private shownNs: readonly number[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly view: Viewport,
    redraw: () => void,
  ) {
    for (const field of this.fields) {
      field.addEventListener('change', () => {
        this.typed.add(field);
        this.note.textContent = this.apply();
        this.shownNs = [view.fromNs, view.toNs];
        this.fillUntyped();
        redraw();
      });
    }
  }

  /** Call it whenever the view may have moved. */
  follow(): void {
    const { fromNs, toNs } = this.view;
    if (this.shownNs[0] === fromNs && this.shownNs[1] === toNs) return;
    this.shownNs = [fromNs, toNs];
    this.typed.clear();
    this.note.textContent = '';
    this.fillUntyped();
  }

  private fillUntyped(): void {
    for (const [index, field] of this.fields.entries()) {
      if (this.typed.has(field)) continue;
      field.value = seconds(this.shownNs[index]);
      field.ariaInvalid = null;
    }
  }

  /** Shows the span that was typed, as far as the page holds it. Gives a note if that is not all of it. */
  private apply(): string {
    const { scene, view } = this;
    const faults: string[] = [];
    const [typedFromNs, typedToNs] = this.fields.map((field, index) => {
      field.ariaInvalid = null;
      if (!this.typed.has(field)) return undefined;
      try {
        return Math.round(NS_PER_S * parseTime(NAMES[index], field.value));
      } catch (error) {
        field.ariaInvalid = 'true';
        faults.push(messageOf(error));
        return undefined;
      }
    });
    if (faults.length > 0) return faults.join(' ');
    let [fromNs, toNs] = [typedFromNs ?? view.fromNs, typedToNs ?? view.toNs];
    // An end that was not typed gives way to the one that was.
    const lengthNs = view.toNs - view.fromNs;
    if (toNs <= fromNs) {
      if (typedToNs === undefined) toNs = fromNs + lengthNs;
      else if (typedFromNs === undefined) fromNs = toNs - lengthNs;
      else return 'From must lie before To.';
    }
    [fromNs, toNs] = [Math.max(fromNs, scene.fromNs), Math.min(toNs, scene.toNs)];
    if (fromNs < toNs) view.show(fromNs, toNs);
    const isHeld = fromNs < toNs && (typedFromNs ?? fromNs) === fromNs && (typedToNs ?? toNs) === toNs;
    return isHeld
      ? ''
      : `This page holds only the time from ${scene.fromNs / NS_PER_S} to ${scene.toNs / NS_PER_S} s.`;
  }
}
