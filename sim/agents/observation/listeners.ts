import type { Random } from '../../../models/random.js';
import { NS_PER_US } from '../../../models/units.js';
import type { DecodedFrame } from '../../agent.js';
import type { Context } from '../../context.js';
import { PRIORITY } from '../../kernel/event-queue.js';
import { Timer } from '../../kernel/timer.js';
import { type Attempt, dataNavNs, type MacFrame } from '../../mac/frames.js';
import type { Station } from '../../mac/station.js';
import type { Overhearers, View } from '../../mac/view.js';
import { Contests } from './contests.js';
import { Tallies } from './tallies.js';
import type { Tally } from './tally.js';

/** A station with agents. */
interface Listener {
  readonly station: Station;
  /** A tally of its own, if the station misses frames. Other stations share one. */
  readonly tally: Tally | null;
  readonly missRandom: Random;
  readonly messageRandom: Random;
  readonly idleSlotsAtJoin: number;
  readonly busyPeriodsAtJoin: number;
}

/** Passes what a view decodes to those of its stations that have agents. */
class Listeners implements Overhearers {
  forwardsFrames = false;
  private readonly contests: Contests;
  private readonly tallies: Tallies;
  private readonly all: Listener[] = [];
  /** The listeners that need work on every frame, because they miss some frames or have the hook `onFrame`. */
  private readonly individual: Listener[] = [];
  /** The decoded data frame whose ACK is awaited. It is reported when the ACK ends, or would have ended. */
  private awaited: Attempt | null = null;
  /** What that frame's Duration field announced beyond its ACK. */
  private surplusNs = 0;
  private readonly ackTimer = new Timer(this, PRIORITY.sensing);

  constructor(
    private readonly context: Context,
    private readonly view: View,
  ) {
    this.contests = new Contests(context, view);
    this.tallies = new Tallies(context, view, this.contests);
  }

  /** Enrols a station as it joins, and returns the tally that it reads. */
  add(station: Station): Tally {
    const { group } = station.spec;
    const tally = group.missRate > 0 ? this.tallies.ownFor(group) : null;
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
    return tally ?? this.tallies.sharedBy(group);
  }

  /** An enrolled station wants every frame. */
  forwardFramesTo(station: Station): void {
    this.forwardsFrames = true;
    const listener = this.all.findLast((candidate) => candidate.station === station);
    if (listener !== undefined && !this.individual.includes(listener)) this.individual.push(listener);
  }

  /** An enrolled station's agents decide on each data frame for it. All are asked, and any may refuse. */
  askAboutFramesFor(station: Station): void {
    const listener = this.all.findLast((candidate) => candidate.station === station);
    if (listener === undefined) return;
    const { responder } = station.node;
    const before = responder.admits;
    responder.admits = (call): boolean => {
      let admitted = before?.(call) ?? true;
      if (!station.present) return admitted;
      const frame = Object.freeze(this.read(listener, call.caller.attempt, call.surplusNs));
      for (const acknowledges of station.hooks.acknowledges) admitted = acknowledges(frame) && admitted;
      return admitted;
    };
  }

  decoded(frame: MacFrame): void {
    const { attempt } = frame.caller;
    this.contests.decoded(frame);
    if (frame.kind === 'message') this.deliver(frame);
    else if (frame.kind === 'ack' && attempt === this.awaited) {
      const { sifsNs, cfEndNs } = this.context.phy;
      if (frame.surplusNs > 0 && frame.surplusNs <= sifsNs + cfEndNs) this.tallies.holder = attempt;
      this.conclude(true);
    } else if (frame.kind === 'data') {
      const { queue } = this.context;
      this.conclude(false);
      this.awaited = attempt;
      this.surplusNs = frame.surplusNs;
      this.ackTimer.timeNs = queue.nowNs + frame.navNs - frame.surplusNs;
      if (frame.continues) queue.medium.arm(this.ackTimer);
      else this.conclude(false);
    }
  }

  silenceEnds(idleNs: number, freeNs: number, lastNs: number): void {
    this.tallies.addSilence(idleNs, freeNs, lastNs);
  }

  fire(): void {
    this.conclude(false);
  }

  overhear(sender: Attempt, acked: boolean): void {
    this.contests.overheard(acked);
    this.report(sender, acked);
  }

  private report(sender: Attempt, acked: boolean): void {
    if (this.all.length === 0) return;
    const { shared } = this.tallies;
    for (let i = 0; i < shared.length; i++) shared[i].add(sender, acked);
    for (let i = 0; i < this.individual.length; i++) {
      const listener = this.individual[i];
      const { station, tally } = listener;
      if (station.node.categories.queues.includes(sender) || !station.present) continue;
      if (tally !== null && listener.missRandom() < station.spec.group.missRate) continue;
      tally?.add(sender, acked);
      if (station.hooks.onFrame.length > 0) this.forward(listener, sender, acked);
    }
  }

  private conclude(acked: boolean): void {
    const { awaited } = this;
    if (awaited === null) return;
    this.awaited = null;
    this.context.queue.medium.cancel(this.ackTimer);
    this.report(awaited, acked);
  }

  private deliver({ from, mailboxes, caller: { attempt }, seq }: MacFrame): void {
    for (const tally of this.tallies.shared) tally.addBroadcast(attempt, seq);
    for (const { station, messageRandom, tally } of this.all) {
      const { missRate, messageLossRate } = station.spec.group;
      if (station.node.radio === from || !station.present) continue;
      const luck = messageRandom();
      if (luck < 1 - missRate) tally?.addBroadcast(attempt, seq);
      if (luck < (1 - missRate) * (1 - messageLossRate)) mailboxes.push(station.hooks);
    }
  }

  private forward(listener: Listener, sender: Attempt, acked: boolean): void {
    const frame = Object.freeze(Object.assign(this.read(listener, sender, this.surplusNs), { acked }));
    for (const handler of listener.station.hooks.onFrame) handler(frame);
  }

  private read(listener: Listener, sender: Attempt, surplusNs: number): DecodedFrame {
    const { sent, accessCategory } = sender;
    const answerNs = dataNavNs(this.context.phy, sent);
    const frame = {
      sender: sender.name,
      airtimeUs: sent.frameNs / NS_PER_US,
      rateMbps: sent.rateMbps,
      retry: sender.retry,
      seq: sender.seq,
      mpdus: sent.mpdus,
      payloadBits: sent.payloadBits,
      durationUs: (answerNs + surplusNs) / NS_PER_US,
      answerUs: answerNs / NS_PER_US,
      heldUs: sender.heldNs / NS_PER_US,
      idleSlots: this.view.idleSlots - listener.idleSlotsAtJoin,
      busyPeriods: this.view.busyPeriods - listener.busyPeriodsAtJoin,
    };
    return accessCategory === undefined ? frame : Object.assign(frame, { accessCategory });
  }
}

export function listenersOf(context: Context, view: View): Listeners {
  const listeners = view.overhearers instanceof Listeners ? view.overhearers : new Listeners(context, view);
  return (view.overhearers = listeners);
}
