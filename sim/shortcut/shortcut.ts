import type { Link } from '../../models/link.js';
import type { Context } from '../context.js';
import type { EventQueue } from '../kernel/event-queue.js';
import { ZERO } from '../kernel/zero.js';
import { NOBODY } from '../mac/backoff-ring.js';
import { type Contention, RESTS } from '../mac/contention.js';
import type { Countdown } from '../mac/countdown.js';
import { timeoutNs } from '../mac/exchange.js';
import { dataNavNs } from '../mac/frames.js';
import type { View } from '../mac/view.js';
import type { TimeUse } from '../results/time-use.js';

/** Whether its turn brings a data frame, whose course no agent follows. */
const isRoutine = ({ present, queue, hooks }: Contention): boolean =>
  present && queue.hasData && (hooks === null || (!hooks.any && queue.messages.length === 0));

/**
 * Where all stations hear each other and send to the one receiver, an attempt's fate is sealed as it starts. If no
 * trace, agent or event but an arrival can see its steps either, it needs no frames: the clock goes straight to
 * its end. Deleting this changes only the speed: tests hold it, byte for byte, to a traced run, which takes every step.
 */
export class Shortcut {
  private readonly queue: EventQueue;
  private readonly countdown: Countdown;
  private readonly stations: readonly Contention[];
  private readonly taken: readonly Contention[];
  /** RTS, CTS and their gaps. */
  private readonly handshakeNs: number;
  private readonly sifsNs: number;
  /** Of the current `run`: the next event, and the time spent. */
  private horizonNs = Infinity;
  private successNs = ZERO;
  private collisionNs = ZERO;
  private channelErrorNs = ZERO;

  constructor(
    private readonly context: Context,
    private readonly view: View,
    private readonly timeUse: TimeUse,
  ) {
    const { queue, phy } = context;
    this.queue = queue;
    this.countdown = view.countdown;
    this.stations = view.countdown.stations as Contention[];
    this.taken = view.countdown.taken as Contention[];
    this.sifsNs = phy.sifsNs;
    this.handshakeNs = phy.rtsNs + phy.ctsNs + 2 * phy.sifsNs;
  }

  /** Settles the turns of the stations just taken, and of those after. It leaves taken any that it cannot. */
  run(): void {
    const { queue, countdown, view } = this;
    if (view.overhearers?.forwardsFrames) return;
    this.horizonNs = queue.horizonNs;
    while (this.settleTaken()) {
      countdown.takenCount = 0;
      while (queue.arrivals.nextNs < Math.min(countdown.dueNs, this.horizonNs)) queue.step(queue.arrivals);
      if (countdown.dueNs >= this.horizonNs) break;
      queue.nowNs = countdown.dueNs;
      countdown.take();
    }
    this.timeUse.addUp(this.successNs, this.collisionNs, this.channelErrorNs);
    this.successNs = this.collisionNs = this.channelErrorNs = 0;
  }

  private settleTaken(): boolean {
    const { countdown, view } = this;
    const first = this.taken[0];
    if (countdown.takenCount === 1 && !first.queue.hasWork) {
      first.takeTurn();
      return true;
    }
    if (!this.areUndisturbed()) return false;
    view.busy(this.context.phy.senseNs);
    first.queue.beginAttempt();
    if (countdown.takenCount > 1) this.collide();
    else if (first.radio.drawsLoss(first.queue.sent.errorRate)) this.lose(first);
    else this.succeedInTurn(first);
    return true;
  }

  private exchangeNs({ frameNs, ackNs, rts }: Link): number {
    return (rts ? this.handshakeNs : 0) + frameNs + this.sifsNs + ackNs;
  }

  /** Whether the stations taken send like frames, which nobody else joins and no event interrupts. */
  private areUndisturbed(): boolean {
    const { countdown, taken } = this;
    const { nowNs } = this.queue;
    const { link } = taken[0].queue;
    const { phy } = this.context;
    if (nowNs + this.exchangeNs(link) + phy.timeoutNs >= this.horizonNs || nowNs < this.view.nav.untilNs)
      return false;
    for (let i = 0; i < countdown.takenCount; i++) {
      const other = taken[i].queue.link;
      if (!isRoutine(taken[i]) || other.frameNs !== link.frameNs || other.rts !== link.rts) return false;
    }
    return countdown.dueNs >= nowNs + phy.senseNs;
  }

  /** Keeps the medium busy for this long, through any arrivals. */
  private pass(spanNs: number): void {
    const { queue } = this;
    const endNs = queue.nowNs + spanNs;
    while (queue.arrivals.nextNs < endNs) queue.step(queue.arrivals);
    queue.nowNs = endNs;
  }

  /** Settles a success, and then each next one for as long as a lone station is due that cannot fail. */
  private succeedInTurn(first: Contention): void {
    const { queue, view, countdown, stations, horizonNs, sifsNs } = this;
    const { ring, aifsNs } = countdown;
    const { overhearers } = view;
    const { slotted, phy } = this.context;
    let sender = first;
    let exchangeNs = this.exchangeNs(first.queue.link);
    let silentNs = 0;
    this.pass(exchangeNs);
    const { anyApart } = countdown;
    for (;;) {
      this.successNs += exchangeNs;
      silentNs += sender.queue.sent.rts ? 3 * sifsNs : sifsNs;
      if (overhearers !== null) overhearers.overhear(sender.queue, true);
      sender.queue.deliver();
      const slots = sender.draw();
      if (slots !== RESTS) ring.insert(sender.member, slots);

      const member = ring.loneFirst();
      if (anyApart || member === NOBODY) break;
      sender = stations[member];
      const { link } = sender.queue;
      const waitNs = aifsNs + ring.gap * phy.slotNs;
      exchangeNs = this.exchangeNs(link);
      const endNs = queue.nowNs + waitNs + exchangeNs;
      if (endNs >= horizonNs || endNs > queue.arrivals.nextNs || link.errorRate > 0 || !isRoutine(sender))
        break;
      ring.takeFirst();
      if (slotted) ring.advance(1);
      view.busyPeriods++;
      sender.queue.beginAttempt();
      silentNs += waitNs;
      queue.nowNs = endNs;
    }
    view.onAirNs -= silentNs;
    view.idle();
  }

  private lose(sender: Contention): void {
    const { view } = this;
    const { sent, addressee } = sender.queue;
    const spentNs = (sent.rts ? this.handshakeNs : 0) + sent.frameNs;
    this.pass(spentNs);
    this.channelErrorNs += spentNs;
    if (sent.rts) view.onAirNs -= 2 * this.sifsNs;
    view.nav.set(dataNavNs(this.context.phy, sent), sender.radio, addressee.radio);
    view.overhearers?.overhear(sender.queue, false);
    this.timeOut(false);
  }

  private collide(): void {
    const { taken } = this;
    const { sent } = taken[0].queue;
    const spentNs = sent.rts ? this.context.phy.rtsNs : sent.frameNs;
    for (let i = 1; i < this.countdown.takenCount; i++) taken[i].queue.beginAttempt();
    this.pass(spentNs);
    this.collisionNs += spentNs;
    this.timeOut(true);
  }

  /** A bystander may send before the timeout expires. Nothing that it does bears on that, so it is settled now. */
  private timeOut(collided: boolean): void {
    const { taken } = this;
    const { sent } = taken[0].queue;
    const afterNs = timeoutNs(this.context, sent, collided);
    this.view.idle();
    for (let i = 0; i < this.countdown.takenCount; i++) {
      taken[i].queue.fail(collided && sent.rts, collided, afterNs);
      taken[i].contend(afterNs);
    }
  }
}
