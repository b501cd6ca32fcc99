import type { Context } from '../context.js';
import { RESTS, type Station } from '../station/station.js';
import type { Air } from './air.js';
import type { View } from './view.js';

/**
 * What `Shortcut` is to a cell of one view, for a cell of several: a lone data frame on silent air is sure to
 * succeed if no hidden station is due before its ACK. Call it only while no `Exchange` is under way.
 */
export class HiddenShortcut {
  static suits({ trace, eifsExtraNs, rtsCts }: Context, air: Air): boolean {
    return trace === null && eifsExtraNs === 0 && !rtsCts && air.hasHiddenStations;
  }

  constructor(
    private readonly context: Context,
    private readonly air: Air,
  ) {}

  /** Settles the attempt of the station just taken, or leaves it taken. */
  run(view: View<Station>): void {
    const { queue, phy } = this.context;
    const { countdown, audience, deaf } = view;
    const sender = countdown.taken[0];
    const { frameNs, ackNs, errorRate } = sender.link;
    const startNs = queue.nowNs;
    const answerNs = startNs + frameNs + phy.sifsNs;
    if (countdown.takenCount > 1 || errorRate > 0 || !sender.isRoutine) return;
    if (answerNs + ackNs >= queue.horizonNs) return;
    countdown.findDue();
    for (const other of deaf) if (!this.keepsSilent(other, answerNs)) return;
    for (const other of audience) if (!this.keepsSilent(other, startNs)) return;

    countdown.takenCount = 0;
    sender.beginAttempt();
    this.air.begin();
    queue.nowNs = answerNs + ackNs;
    this.air.end('success');
    for (const other of audience) {
      other.wasBusyFrom(startNs);
      other.listeners?.overhear(sender, true);
    }
    for (const other of deaf) other.wasBusyFrom(answerNs);
    sender.countSuccess();
    const slots = sender.draw();
    if (slots !== RESTS) countdown.ring.insert(sender.member, slots);
  }

  /** Whether nobody in the view sends before sensing a frame that starts at `heardNs`. */
  private keepsSilent({ countdown, nav, listeners }: View<Station>, heardNs: number): boolean {
    const { queue, phy } = this.context;
    return (
      countdown.dueNs >= heardNs + phy.senseNs && nav.untilNs <= queue.nowNs && !listeners?.forwardsFrames
    );
  }
}
