import type { Random } from '../../../models/random.js';
import { NS_PER_US } from '../../../models/units.js';
import type { Context } from '../../context.js';
import { PRIORITY } from '../../kernel/event-queue.js';
import { Timer } from '../../kernel/timer.js';
import type { Attempt, MacFrame } from '../../mac/frames.js';
import type { Station } from '../../mac/station.js';
import type { Overhearers, View } from '../../mac/view.js';
import { Tally } from './tally.js';

/** A station with agents. */
interface Listener {
  readonly station: Station;
  /** Its own, if it misses frames. */
  readonly tally: Tally | null;
  readonly missRandom: Random;
  readonly messageRandom: Random;
  readonly idleSlotsAtJoin: number;
  readonly busyPeriodsAtJoin: number;
}

/** Passes what a view decodes to those of its stations that have agents. */
class Listeners implements Overhearers {
  forwardsFrames = false;
  private readonly shared: Tally;
  private readonly all: Listener[] = [];
  /** Those who cost time on every frame: they miss some, or want each one. */
  private readonly individual: Listener[] = [];
  /** A decoded data frame is reported once its ACK is over, or should be. */
  private awaited: Attempt | null = null;
  private readonly ackTimer = new Timer(this, PRIORITY.sensing);

  constructor(
    private readonly context: Context,
    private readonly view: View,
  ) {
    this.shared = new Tally(context.slotted);
  }

  /** Enrols a station as it joins, and returns the tally that it reads. */
  add(station: Station): Tally {
    const tally = station.spec.group.missRate > 0 ? new Tally(this.context.slotted) : null;
    const listener = {
      station,
      tally,
      missRandom: this.context.stream(station.name, 'miss'),
      messageRandom: this.context.stream(station.name, 'message'),
      idleSlotsAtJoin: this.view.idleSlots,
      busyPeriodsAtJoin: this.view.busyPeriods,
    };
    this.all.push(listener);
    if (tally !== null) this.individual.push(listener);
    return tally ?? this.shared;
  }

  /** An enrolled station wants every frame. */
  forwardFramesTo(station: Station): void {
    this.forwardsFrames = true;
    const listener = this.all.findLast((candidate) => candidate.station === station);
    if (listener !== undefined && !this.individual.includes(listener)) this.individual.push(listener);
  }

  decoded(frame: MacFrame): void {
    const { attempt } = frame.caller;
    if (frame.kind === 'message') this.deliver(frame);
    else if (frame.kind === 'ack' && attempt === this.awaited) this.conclude(true);
    else if (frame.kind === 'data') {
      const { queue } = this.context;
      this.conclude(false);
      this.awaited = attempt;
      this.ackTimer.timeNs = queue.nowNs + frame.navNs;
      if (frame.continues) queue.medium.arm(this.ackTimer);
      else this.conclude(false);
    }
  }

  fire(): void {
    this.conclude(false);
  }

  overhear(sender: Attempt, acked: boolean): void {
    if (this.all.length === 0) return;
    const slots = this.view.countdown.ring.elapsed;
    this.shared.add(sender, acked, slots);
    for (let i = 0; i < this.individual.length; i++) {
      const listener = this.individual[i];
      const { station, tally } = listener;
      if (station.queue === sender || !station.present) continue;
      if (tally !== null && listener.missRandom() < station.spec.group.missRate) continue;
      tally?.add(sender, acked, slots);
      if (station.hooks.onFrame.length > 0) this.forward(listener, sender, acked);
    }
  }

  private conclude(acked: boolean): void {
    const { awaited } = this;
    if (awaited === null) return;
    this.awaited = null;
    this.context.queue.medium.cancel(this.ackTimer);
    this.overhear(awaited, acked);
  }

  private deliver({ from, mailboxes }: MacFrame): void {
    for (const { station, messageRandom } of this.all) {
      const { missRate, messageLossRate } = station.spec.group;
      if (station.node.radio === from || !station.present) continue;
      if (messageRandom() < (1 - missRate) * (1 - messageLossRate)) mailboxes.push(station.hooks);
    }
  }

  private forward(listener: Listener, sender: Attempt, acked: boolean): void {
    const frame = Object.freeze({
      sender: sender.name,
      airtimeUs: sender.sent.frameNs / NS_PER_US,
      rateMbps: sender.sent.rateMbps,
      retry: sender.retry,
      seq: sender.seq,
      acked,
      idleSlots: this.view.idleSlots - listener.idleSlotsAtJoin,
      busyPeriods: this.view.busyPeriods - listener.busyPeriodsAtJoin,
    });
    for (const handler of listener.station.hooks.onFrame) handler(frame);
  }
}

export function listenersOf(context: Context, view: View): Listeners {
  const listeners = view.overhearers instanceof Listeners ? view.overhearers : new Listeners(context, view);
  return (view.overhearers = listeners);
}
