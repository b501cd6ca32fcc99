import { areEqual, dataOf, type Edit, edited } from './edit.js';
import type { Drafts, Value } from './settings.js';
import { leavesOf } from './written.js';
import { valueAt } from './yaml-splice.js';

/** The scenario as it was when the control left a value. */
interface Stop {
  readonly data: unknown;
  /** Undefined once anything but the control has changed the text. */
  text: string | undefined;
  /** The paths that typing, a drag or another control has changed since. A return leaves these alone. */
  readonly overruled: Set<string>;
}

/** The edits that turn one scenario's data into another's. */
function editsBetween(from: unknown, to: unknown): Edit[] {
  const [before, after] = [leavesOf(from), leavesOf(to)];
  return [...new Set([...after.keys(), ...before.keys()])]
    .filter((path) => !areEqual(before.get(path), after.get(path)))
    .map((path) => [path, after.get(path) ?? null]);
}

/**
 * What one control has taken out of the text, so that moving the control back puts it back. For example, the
 * choice of 802.11b removes `rateMbps: 24`, and a return to 802.11a writes it again.
 */
export class ControlMemory {
  /** The latest comes last. */
  private readonly stops = new Map<Value, Stop>();
  /** The text as the control's last move left it. */
  private lastText: string | undefined;

  get values(): Value[] {
    return [...this.stops.keys()];
  }

  /** Starts a move from this value, and gives the drafts that its edits build on. */
  leave(value: Value, text: string): Drafts {
    const data = dataOf(text);
    if (this.lastText !== undefined && this.lastText !== text) {
      const changes = editsBetween(dataOf(this.lastText), data);
      for (const stop of this.stops.values()) {
        stop.text = undefined;
        for (const [path] of changes) stop.overruled.add(path);
      }
    }
    this.lastText = text;
    this.stops.delete(value);
    this.stops.set(value, { data, text, overruled: new Set() });
    return Array.from(this.stops.values(), (stop) => stop.data).reverse();
  }

  /**
   * Ends the move. `moved` is the text with the control's edits. If the control has been at this value before,
   * the result also has what the text had then, unless `fits` refuses that.
   */
  reach(value: Value, moved: string, fits: (text: string) => boolean): string {
    const stop = this.stops.get(value);
    const restored = stop ? (stop.text ?? this.merged(stop, moved)) : moved;
    return (this.lastText = restored !== moved && fits(restored) ? restored : moved);
  }

  private merged({ data, overruled }: Stop, moved: string): string {
    const edits = editsBetween(dataOf(moved), data).filter(([path]) => !overruled.has(path));
    const text = edited(moved, edits);
    const emptied = ['phy', 'mac'].filter((key) => areEqual(valueAt(dataOf(text), [key]), {}));
    return edited(
      text,
      emptied.map((key) => [key, null]),
    );
  }
}
