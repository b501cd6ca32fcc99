import { fragmentOf, type Linked, linkedBy } from '../sketch/link.js';
import type { Lesson } from '../sketch/sketch.js';

/** Browsers limit how often a page may change its address. */
const ADDRESS_MS = 350;

/** What the address does not hold yet, with the address that it belongs to. */
interface Pending extends Linked {
  readonly href: string;
}

const PENDING = 'dcfsim-playground';

/** A browser may refuse storage. The address alone then keeps the scenario. */
function inStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/**
 * Keeps the scenario in the page's address, so that a reload or Back loses nothing. The address follows a change
 * after a pause, and until then the tab's session storage holds the change.
 */
export class Address {
  private timer: number | undefined;
  /** The latest change, until the address has it. */
  private unwritten: Linked | undefined;

  constructor(private readonly lessons: readonly Lesson[]) {}

  /** Rejects with an `InputError` if the address is a bad link. */
  async read(): Promise<Linked> {
    this.unwritten = undefined;
    const pending = inStorage((storage) => JSON.parse(storage.getItem(PENDING) ?? 'null') as Pending | null);
    if (pending?.href !== location.href) return linkedBy(location.hash.slice(1), this.lessons);
    const linked = {
      lesson: this.lessons.find(({ id }) => id === pending.lesson?.id),
      sketch: pending.sketch,
    };
    this.keep(linked);
    return linked;
  }

  keep(linked: Linked): void {
    this.unwritten = linked;
    const pending: Pending = { ...linked, href: location.href };
    inStorage((storage) => storage.setItem(PENDING, JSON.stringify(pending)));
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.write(), ADDRESS_MS);
  }

  /** Puts the latest change into the address without waiting for the pause. */
  async write(): Promise<void> {
    const { unwritten } = this;
    if (!unwritten) return;
    const fragment = await fragmentOf(unwritten);
    if (unwritten !== this.unwritten) return;
    history.replaceState(null, '', `#${fragment}`);
    this.unwritten = undefined;
    inStorage((storage) => storage.removeItem(PENDING));
  }
}
