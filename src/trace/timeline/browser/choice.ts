import type { Mark, Scene } from './data.js';
import { detailsOf } from './details.js';
import { type Box, element } from './dom.js';
import { isLoss } from './kinds.js';
import { AXIS_PX, LANE_PX } from './painter.js';
import type { Viewport } from './viewport.js';

/** The view zooms in on a loss that would be narrower. */
const LEAST_LOSS_PX = 8;

/** Later or earlier; or for lanes, down or up. */
export type Direction = 1 | -1;

/** The mark that the user has chosen, by a click, a tap or a key. Its details stand below the lanes. */
export class Choice {
  mark: Mark | undefined;
  readonly losses: readonly Mark[];
  /** In the order of their starts. */
  private readonly marks: readonly Mark[];
  private readonly panel = element('chosen');

  constructor(
    private readonly scene: Scene,
    marks: readonly Mark[],
    private readonly view: Viewport,
    private readonly scroller: Box,
  ) {
    this.marks = marks.toSorted((a, b) => a.fromNs - b.fromNs || a.lane - b.lane);
    this.losses = this.marks.filter(isLoss);
  }

  /** Chooses the first of these marks, and gives the details of all. */
  choose(marks: readonly Mark[], remark?: string): void {
    this.mark = marks.at(0);
    const loss = this.mark ? this.losses.indexOf(this.mark) : -1;
    const place = loss >= 0 && `Loss ${loss + 1} of ${this.losses.length}.`;
    const head = [place, remark].filter(Boolean).join(' ');
    const details = marks.map((mark) => detailsOf(mark, this.scene).replaceAll('\n', ' · '));
    this.panel.textContent = [head, ...details].filter(Boolean).join('\n');
  }

  /** Chooses a mark, and brings it into sight. */
  goTo(mark: Mark): void {
    const { view, scroller } = this;
    const { fromNs, toNs, lane } = mark;
    const shrink =
      isLoss(mark) && toNs > fromNs ? Math.min(1, (toNs - fromNs) / view.nsPerPixel / LEAST_LOSS_PX) : 1;
    if (shrink < 1 || fromNs < view.fromNs || toNs > view.toNs)
      view.centre((fromNs + toNs) / 2, shrink * (view.toNs - view.fromNs));
    this.choose([mark]);
    const leastTop = AXIS_PX + (lane + 1) * LANE_PX - scroller.clientHeight;
    scroller.scrollTop = Math.min(lane * LANE_PX, Math.max(scroller.scrollTop, leastTop));
    this.panel.scrollIntoView({ block: 'nearest' });
  }

  stepLoss(direction: Direction): void {
    this.step(direction, isLoss, 'loss on this page');
  }

  /** It keeps to the chosen mark's lane. */
  stepMark(direction: Direction): void {
    const lane = this.mark?.lane;
    this.step(direction, (mark) => (lane ?? mark.lane) === mark.lane, 'mark on this lane');
  }

  /** Goes to the nearest mark on the next lane that has any. */
  stepLane(direction: Direction): void {
    const from = this.markInView();
    const timeNs = Math.max(this.view.fromNs, from?.fromNs ?? 0);
    const lanesAway = ({ lane }: Mark): number => (from ? direction * (lane - from.lane) : lane + 1);
    const nsAway = ({ fromNs, toNs }: Mark): number => Math.max(0, fromNs - timeNs, timeNs - toNs);
    const nearest = this.marks
      .filter((mark) => lanesAway(mark) > 0)
      .sort((a, b) => lanesAway(a) - lanesAway(b) || nsAway(a) - nsAway(b) || b.fromNs - a.fromNs)
      .at(0);
    if (nearest) this.goTo(nearest);
  }

  /** Steps from the chosen mark. If the view has left that behind, it starts with what the view shows. */
  private step(direction: Direction, isWanted: (mark: Mark) => boolean, wanted: string): void {
    const { view } = this;
    const marks = direction > 0 ? this.marks : this.marks.toReversed();
    const from = this.markInView();
    const ahead = from
      ? marks.slice(marks.indexOf(from) + 1)
      : marks.filter(({ fromNs, toNs }) => (direction > 0 ? toNs >= view.fromNs : fromNs <= view.toNs));
    const next = ahead.find(isWanted);
    if (next) this.goTo(next);
    else this.choose(from ? [from] : [], `There is no ${direction > 0 ? 'later' : 'earlier'} ${wanted}.`);
  }

  private markInView(): Mark | undefined {
    const { mark, view } = this;
    return mark && mark.toNs >= view.fromNs && mark.fromNs <= view.toNs ? mark : undefined;
  }
}
