import { ZERO } from '../zero.js';
import type { Contender } from './contender.js';

/** The network allocation vector of a view. A station is not bound by the NAV of its own frames. */
export class Nav {
  untilNs = ZERO;
  /** Who set `untilNs`, and the latest end that anyone else set. */
  private owner: Contender | null = null;
  private othersUntilNs = ZERO;

  set(untilNs: number, sender: Contender | null): void {
    if (sender !== this.owner) {
      this.othersUntilNs = Math.max(this.othersUntilNs, Math.min(untilNs, this.untilNs));
      if (untilNs > this.untilNs) this.owner = sender;
    }
    this.untilNs = Math.max(this.untilNs, untilNs);
  }

  untilNsFor(station: Contender): number {
    return station === this.owner ? this.othersUntilNs : this.untilNs;
  }
}
