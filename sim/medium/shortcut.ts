import type { Link } from '../../models/link.js';
import type { Context } from '../context.js';
import type { EventQueue } from '../event-queue.js';
import { RESTS, type Station } from '../station/station.js';
import { ZERO } from '../zero.js';
import type { Air } from './air.js';
import { NOBODY } from './backoff-ring.js';
import type { Countdown } from './countdown.js';
import { dataNavNs, failureNs } from './durations.js';
import type { View } from './view.js';

/**
 * Where all stations hear each other, an attempt's fate is sealed as it starts. If no event, trace or agent can
 * see its steps either, it needs no `Exchange`: the same stations and counters go straight to its end. Tests
 * hold this to the result, byte for byte, of a traced run, which takes every step.
 */
export class Shortcut {
  private readonly queue: EventQueue;
  private readonly countdown: Countdown<Station>;
  /** RTS, CTS and their gaps, or 0. */
  private readonly handshakeNs: number;
  private readonly sifsNs: number;
  /** Of the current `run`: the next event, and the time spent. */
  private horizonNs = Infinity;
  private successNs = ZERO;
  private collisionNs = ZERO;
  private channelErrorNs = ZERO;

  static suits({ trace, eifsExtraNs }: Context, air: Air): boolean {
    return trace === null && eifsExtraNs === 0 && !air.hasHiddenStations;
  }

  constructor(
    private readonly context: Context,
    private readonly air: Air,
    private readonly view: View<Station>,
  ) {
    const { queue, phy, rtsCts } = context;
    this.queue = queue;
    this.countdown = view.countdown;
    this.sifsNs = phy.sifsNs;
    this.handshakeNs = rtsCts ? phy.rtsNs + phy.ctsNs + 2 * phy.sifsNs : 0;
  }

  /** Settles the attempts of the stations just taken, and of those after. It leaves taken any that it cannot. */
  run(): void {
    const { queue, countdown, view } = this;
    if (view.holds > 0 || view.listeners?.forwardsFrames) return;
    this.horizonNs = queue.nextEventNs;
    while (this.areUndisturbed()) {
      const first = countdown.taken[0];
      view.busyPeriods++;
      countdown.freeze(queue.nowNs, true);
      first.beginAttempt();
      if (countdown.takenCount > 1) this.collide();
      else if (first.channelLoses()) this.lose(first);
      else this.succeedInTurn(first);
      countdown.takenCount = 0;
      countdown.findDue();
      if (countdown.dueNs >= this.horizonNs) break;
      queue.nowNs = countdown.dueNs;
      countdown.take();
    }
    this.air.addUp(this.successNs, this.collisionNs, this.channelErrorNs);
    this.successNs = this.collisionNs = this.channelErrorNs = 0;
  }

  private exchangeNs({ frameNs, ackNs }: Link): number {
    return this.handshakeNs + frameNs + this.sifsNs + ackNs;
  }

  /** Whether the stations taken send like frames, which nobody else joins and no event interrupts. */
  private areUndisturbed(): boolean {
    const { countdown } = this;
    const { nowNs } = this.queue;
    const { taken } = countdown;
    const { link } = taken[0];
    const { phy } = this.context;
    if (nowNs + this.exchangeNs(link) + phy.timeoutNs >= this.horizonNs || nowNs < this.view.nav.untilNs)
      return false;
    for (let i = 0; i < countdown.takenCount; i++) {
      if (!taken[i].isRoutine || taken[i].link.frameNs !== link.frameNs) return false;
    }
    countdown.findDue();
    return countdown.dueNs >= nowNs + phy.senseNs;
  }

  /** Settles a success, and then each next one for as long as a lone station is due that cannot fail. */
  private succeedInTurn(first: Station): void {
    const { queue, view, countdown, horizonNs } = this;
    const { ring, stations, anyApart } = countdown;
    const { listeners } = view;
    const { slotted, phy } = this.context;
    let sender = first;
    let exchangeNs = this.exchangeNs(first.link);
    let endNs = queue.nowNs + exchangeNs;
    for (;;) {
      this.successNs += exchangeNs;
      queue.nowNs = endNs;
      if (listeners !== null) listeners.overhear(sender, true);
      sender.countSuccess();
      const slots = sender.draw();
      if (slots !== RESTS) ring.insert(sender.member, slots);

      const member = ring.loneFirst();
      if (anyApart || member === NOBODY) break;
      sender = stations[member];
      exchangeNs = this.exchangeNs(sender.link);
      endNs += phy.difsNs + ring.gap * phy.slotNs + exchangeNs;
      if (endNs >= horizonNs || sender.link.errorRate > 0 || !sender.isRoutine) break;
      ring.takeFirst();
      if (slotted) ring.advance(1);
      view.busyPeriods++;
      sender.beginAttempt();
    }
    view.goIdle();
  }

  private lose(sender: Station): void {
    const { queue, view } = this;
    const spentNs = this.handshakeNs + sender.link.frameNs;
    queue.nowNs += spentNs;
    this.channelErrorNs += spentNs;
    view.nav.set(queue.nowNs + dataNavNs(this.context.phy, sender.link), sender);
    view.listeners?.overhear(sender, false);
    this.timeOut(false);
  }

  private collide(): void {
    const { taken, takenCount } = this.countdown;
    const { phy, rtsCts } = this.context;
    const spentNs = rtsCts ? phy.rtsNs : taken[0].link.frameNs;
    for (let i = 1; i < takenCount; i++) taken[i].beginAttempt();
    this.queue.nowNs += spentNs;
    this.collisionNs += spentNs;
    this.timeOut(true);
  }

  /** A bystander may send before the timeout expires, so the clock goes there and comes back. */
  private timeOut(collided: boolean): void {
    const { queue, view, countdown, context } = this;
    const endNs = queue.nowNs;
    view.goIdle();
    queue.nowNs += failureNs(context, countdown.taken[0].link, collided);
    for (let i = 0; i < countdown.takenCount; i++) {
      const sender = countdown.taken[i];
      sender.countFailure(collided && context.rtsCts, collided);
      sender.slots = sender.draw();
      if (sender.slots === RESTS) continue;
      sender.drawnNs = queue.nowNs;
      view.setCountFrom(sender);
      countdown.start(sender);
    }
    queue.nowNs = endNs;
  }
}
