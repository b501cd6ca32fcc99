import { edcaDefaults } from '../../../models/edca.js';
import type { AccessCategory, Group } from '../../../models/scenario.js';
import type { Context } from '../../context.js';
import type { Attempt } from '../../mac/frames.js';
import type { View } from '../../mac/view.js';
import type { Contests } from './contests.js';
import { SlotCount } from './slot-count.js';
import { Tally } from './tally.js';

/**
 * Makes the tallies of one view, and keeps their counts of slots. A radio cannot read a neighbour's AIFS. It takes
 * that to be its own within its category, and the standard's in any other.
 */
export class Tallies {
  /** The tallies that radios share if they miss no frame: one for each access category and AIFS. */
  readonly shared: Tally[] = [];
  /** The sender of the last exchange, if its TXOP ends too soon after that for a CF-End. */
  holder: Attempt | null = null;
  private readonly sharedKeys: string[] = [];
  private readonly counts: SlotCount[] = [];

  constructor(
    private readonly context: Context,
    private readonly view: View,
    private readonly contests: Contests,
  ) {}

  sharedBy(group: Group): Tally {
    const key = [group.accessCategory, group.aifsn].join();
    if (!this.sharedKeys.includes(key)) {
      this.sharedKeys.push(key);
      this.shared.push(this.ownFor(group));
    }
    return this.shared[this.sharedKeys.indexOf(key)];
  }

  ownFor(group: Group): Tally {
    const { phy } = this.context;
    const aifsnOf = (category: AccessCategory | undefined): number | undefined =>
      category === undefined || category === group.accessCategory
        ? group.aifsn
        : edcaDefaults(phy.base, category).aifsn;
    return new Tally(this.context, this.contests, ({ accessCategory }) =>
      this.countAt(phy.aifsNs(aifsnOf(accessCategory))),
    );
  }

  addSilence(idleNs: number, freeNs: number, lastNs: number): void {
    const { counts, holder } = this;
    for (let i = 0; i < counts.length; i++) counts[i].addSilence(idleNs, freeNs, lastNs, holder);
    this.holder = null;
  }

  private countAt(aifsNs: number): SlotCount {
    let count = this.counts.find((each) => each.aifsNs === aifsNs);
    if (count === undefined) this.counts.push((count = new SlotCount(this.context, this.view, aifsNs)));
    return count;
  }
}
