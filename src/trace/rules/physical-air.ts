import type { Phy } from '../../../models/phy.js';
import { busyDbm, lockDbm, receivedDbm } from '../../../models/propagation.js';
import type { RadioSettings } from '../../../models/scenario.js';
import type { LossReason } from '../../../sim/trace-event.js';
import { clock, type EventOf } from '../format/format.js';
import { isStation, type Node, type Station } from '../format/state.js';
import { Air, clearNav, type Fate, FATES, type Flight, type Reception, saveHolder, siteOf } from './air.js';
import { refuse } from './broken-rule.js';
import type { Countdown } from './countdown.js';

/** Powers this near to a threshold may be rounded to either side of it. */
const ROUNDING_DB = 0.001;

/**
 * The physical channel. The trace tells what each radio sensed and decoded; this refuses what cannot be, and
 * works out the NAV and EIFS that follow (rules 21 to 23).
 */
export class PhysicalAir extends Air {
  readonly isForetold = false;
  private readonly busyDbm: number;
  private readonly lockDbm: number;

  constructor(
    phy: Phy,
    nodes: ReadonlyMap<string, Node>,
    countdown: Countdown,
    private readonly radio: RadioSettings,
  ) {
    super(phy, nodes, countdown);
    this.busyDbm = busyDbm(radio, phy);
    this.lockDbm = lockDbm(radio, phy);
  }

  told(station: Station, { timeNs, busy, idle }: EventOf<'sense'>): void {
    const ages = [0, this.phy.senseNs];
    if (
      busy.length > 0 &&
      !this.flights.some(({ caller, frame }) => caller === station && ages.includes(timeNs - frame.startNs))
    )
      refuse('channel', station, 'no frame of its exchange starts now, or is first sensed now.');
    for (const node of busy.map((name) => this.named(name, station))) {
      if (node.ear.sensed > 0) refuse('channel', node, 'its medium is busy already.');
      this.freeze(node, timeNs);
      node.ear.sensed = 1;
    }
    for (const node of idle.map((name) => this.named(name, station))) {
      if (node.ear.sensed === 0) refuse('channel', node, 'its medium is idle already.');
      const loud = this.flights.find(
        (flight) => flight.frame.endNs > timeNs && this.keepsBusy(flight, node, timeNs),
      );
      if (loud)
        refuse('channel', node, `the ${loud.frame.type} of ${loud.from.station} keeps its medium busy.`);
      node.ear.sensed = 0;
      node.ear.idleNs = Math.max(node.ear.idleNs, timeNs);
    }
  }

  fate({ to, frame }: Flight, reception: Reception): Fate {
    if (to === undefined) return null;
    return reception?.decoded.includes(to.station) && to.ear.sendsUntilNs <= frame.startNs ? null : 'channel';
  }

  mpduFates({ frame: { cutsNs } }: Flight): string {
    return FATES.open.repeat(cutsNs ? cutsNs.length - 1 : 0);
  }

  fateSoFar(): Fate {
    return 'channel';
  }

  end(flight: Flight, reception: Reception): readonly Node[] {
    const { caller, frame, to } = flight;
    const { eifsNs, difsNs, navTimeoutNs } = this.phy;
    for (const name of reception?.failed ?? [])
      this.locked(name, flight).ear.idleNs = frame.endNs + eifsNs - difsNs;
    const decoders = (reception?.decoded ?? []).map((name) => this.locked(name, flight));
    for (const node of decoders) {
      const { ear } = node;
      ear.idleNs = frame.endNs;
      if (node === to && frame.type === 'data' && caller.spec.channel.errorRate === 1)
        refuse('channel', caller, 'its data frame is decoded, at an error rate of 1.');
      if (frame.type === 'cf-end') clearNav(node);
      if (node !== to || frame.type !== 'rts') saveHolder(node, flight);
      if (node === to) continue;
      const navNs = frame.type === 'rts' ? Math.min(frame.navNs, navTimeoutNs) : frame.navNs;
      ear.noCtsUntilNs = ear.navEndNs = Math.max(ear.navEndNs, frame.endNs + navNs);
      if (frame.type === 'rts')
        ear.promise = { byNs: frame.endNs + navTimeoutNs, navEndNs: frame.endNs + frame.navNs };
    }
    return decoders;
  }

  /** Which of these frames it is locked on to shows only at that frame's end. */
  receivingUntilNs({ radio: { ear, station } }: Station, timeNs: number): number {
    if (ear.sensed === 0) return 0;
    const heard = this.flights.filter(
      ({ from, frame }) =>
        from.station !== station && frame.startNs + this.phy.preambleAt(frame.rateMbps).headerToNs <= timeNs,
    );
    return heard.reduce((most, { frame }) => Math.max(most, frame.endNs), 0);
  }

  timedOut({ ear }: Station, timeNs: number): void {
    ear.timedOutNs = timeNs;
  }

  checkLoss(flight: Flight, reason: LossReason, overlappedBy: readonly string[]): void {
    const { to, caller, frame } = flight;
    const senders = new Set(frame.overlaps);
    if (!overlappedBy.every((name) => senders.delete(name)))
      refuse('channel', caller, `not all of those named sent during its ${frame.type}.`);
    if (to === undefined) return;
    const isStrong = this.isSteady && this.marginDb(flight, to, this.lockDbm) > ROUNDING_DB;
    const isWeak = this.isSteady && this.marginDb(flight, to, this.lockDbm) < -ROUNDING_DB;
    const possible: Partial<Record<LossReason, boolean>> = {
      weak: !isStrong,
      overlap: !isWeak && overlappedBy.length > 0,
      sending: !isWeak && to.ear.sendsUntilNs > frame.startNs,
      noise: !isWeak,
      late:
        !isWeak &&
        (caller.wait?.untilNs ?? Infinity) < frame.startNs + this.phy.preambleAt(frame.rateMbps).headerToNs,
    };
    if (possible[reason] === false)
      refuse('channel', caller, `its ${frame.type} cannot be lost for the reason "${reason}".`);
  }

  /** With no fading, every frame has its mean power. */
  private get isSteady(): boolean {
    return this.radio.nakagami === undefined;
  }

  private marginDb({ from, frame: { txPowerDbm } }: Flight, at: Node, leastDbm: number): number {
    return receivedDbm(this.radio, siteOf(from, txPowerDbm), siteOf(at).at) - leastDbm;
  }

  private keepsBusy(flight: Flight, node: Node, timeNs: number): boolean {
    const { from, frame } = flight;
    if (from === node) return true;
    const isSensed = frame.startNs + this.phy.senseNs < timeNs;
    return isSensed && this.isSteady && this.marginDb(flight, node, this.busyDbm) > ROUNDING_DB;
  }

  /** A radio was locked on to a frame from its sense time to its end, and so received its header. */
  private locked(name: string, flight: Flight): Node {
    const { from, caller, frame } = flight;
    const node = this.named(name, caller);
    const { ear } = node;
    const headerNs = frame.startNs + this.phy.preambleAt(frame.rateMbps).headerToNs;
    const cannot = (why: string): never =>
      refuse('channel', node, `it cannot have received this ${frame.type}: ${why}.`);
    if (node === from || frame.overlaps.includes(name)) cannot('it sent meanwhile');
    if (ear.sensed === 0) cannot('its medium is idle');
    if (ear.lockedUntilNs > frame.startNs)
      cannot(`it was locked on to a frame until ${clock(ear.lockedUntilNs)} s`);
    if (this.isSteady && this.marginDb(flight, node, this.lockDbm) < -ROUNDING_DB)
      cannot('it is out of range');
    if (ear.timedOutNs >= headerNs && ear.timedOutNs < frame.endNs)
      cannot(`its timeout at ${clock(ear.timedOutNs)} s did not wait`);
    ear.lockedUntilNs = frame.endNs;
    if (ear.promise && headerNs <= ear.promise.byNs)
      ear.noCtsUntilNs = ear.navEndNs = Math.max(ear.navEndNs, ear.promise.navEndNs);
    ear.promise = null;
    const wait = isStation(node) ? node.queues.find((queue) => queue.wait)?.wait : null;
    if (wait && wait.expiredNs !== null && headerNs <= wait.expiredNs) {
      wait.untilNs = frame.endNs;
      wait.expiredNs = null;
    }
    return node;
  }
}
