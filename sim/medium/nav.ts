import type { Station } from '../station/station.js';

/** The network allocation vector of a view. A station is not bound by the NAV of its own frames. */
export class Nav {
  untilNs = 0;
  /** Who set `untilNs`, and the latest end that anyone else set. */
  private owner: Station | null = null;
  private othersUntilNs = 0;

  set(untilNs: number, sender: Station | null): void {
    if (sender !== this.owner) {
      this.othersUntilNs = Math.max(this.othersUntilNs, Math.min(untilNs, this.untilNs));
      if (untilNs > this.untilNs) this.owner = sender;
    }
    this.untilNs = Math.max(this.untilNs, untilNs);
  }

  untilNsFor(station: Station): number {
    return station === this.owner ? this.othersUntilNs : this.untilNs;
  }
}
