import { mayOutlast } from '../../../models/equal-power.js';
import type { Phy } from '../../../models/phy.js';
import type { Group, Mac } from '../../../models/scenario.js';
import type { LossReason } from '../../../sim/trace-event.js';
import { MOST_OVERLAPS } from '../format/format.js';
import { type Ear, type Frame, isAnswer, isStation, LOST, type Node, type Station } from '../format/state.js';
import { Air, clearNav, type Fate, type Flight, hasRadio, hears, type Reception, saveHolder } from './air.js';
import { refuse } from './broken-rule.js';
import type { Countdown } from './countdown.js';
import { checkNoneSpared, idealFates } from './mpdu-fates.js';

const groupOf = (node: Node): Group | undefined => (isStation(node) ? node.spec.group : undefined);

const follows = ({ first, margin }: Ear, { from }: Flight): boolean =>
  first === from.station && margin > LOST;

/** The ideal channel, on which all but luck follows from the rules (5, 7, 8, 11, 12, 15 and 33). */
export class IdealAir extends Air {
  readonly isForetold = true;
  private readonly audiences = new Map<Group | undefined, readonly Node[]>();
  private readonly radioCount = [...this.nodes.values()].filter(hasRadio).length;
  private readonly hearings = new Map<Group | undefined, string>();

  constructor(
    phy: Phy,
    nodes: ReadonlyMap<string, Node>,
    countdown: Countdown,
    private readonly mac: Mac,
    /** In version 1 no frame survived by luck, and every answer arrived. */
    private readonly isVersion1: boolean,
  ) {
    super(phy, nodes, countdown);
  }

  override start(from: Node, frame: Frame): void {
    for (const { to, frame: under } of this.flights)
      if (under.cutsNs && to && hears(from, to)) under.hits.push([frame.startNs, frame.endNs]);
    super.start(from, frame);
    for (const { ear } of this.audience(from)) {
      if (ear.frames++ > 0) this.overlap(ear);
      else {
        ear.first = from.station;
        ear.margin = frame.type === 'rts' ? this.phy.rtsSurvives : 0;
        ear.sent = ear.atRisk = false;
      }
    }
    if (!isAnswer(frame.type)) from.ear.sent = true;
  }

  override sense(flight: Flight): void {
    const timeNs = this.changeNs(flight);
    super.sense(flight);
    for (const node of this.audience(flight.from)) {
      this.freeze(node, timeNs);
      node.ear.sensed++;
    }
  }

  told(station: Station): void {
    refuse('channel', station, 'only the physical channel has sense events.');
  }

  fate(flight: Flight, reception: Reception): Fate {
    if (reception) this.takeLuck(flight, reception);
    const { to, frame } = flight;
    if (to === undefined || (this.isVersion1 && isAnswer(frame.type))) return null;
    if (to.ear.atRisk && follows(to.ear, flight)) checkNoneSpared(this.phy, flight);
    const lost = to.ear.atRisk || !follows(to.ear, flight);
    return lost || to.ear.sendsUntilNs > frame.startNs ? this.whyLost(flight, to) : null;
  }

  mpduFates(flight: Flight): string {
    return idealFates(this.phy, flight);
  }

  fateSoFar(flight: Flight): Fate {
    const { to, frame } = flight;
    if (to === undefined || follows(to.ear, flight) || (this.isVersion1 && isAnswer(frame.type))) return null;
    return this.whyLost(flight, to);
  }

  end(flight: Flight, _: Reception, answered: boolean): readonly Node[] {
    const { from, frame } = flight;
    const caller = flight.caller.radio;
    const { navTimeoutNs, eifsNs, difsNs } = this.phy;
    const isInVain = frame.type === 'rts' && !answered;
    const navNs = isInVain ? Math.min(frame.navNs, navTimeoutNs) : frame.navNs;
    // What lies beyond the exchange does not bind its addressee (rule 28).
    const respondersNs = isInVain ? navNs : navNs - frame.surplusNs;
    const responder = from === caller ? flight.to : from;
    const decoders: Node[] = [];
    for (const node of this.audience(from)) {
      const { ear } = node;
      ear.frames--;
      ear.sensed--;
      const decoded = !ear.atRisk && follows(ear, flight);
      ear.idleNs = frame.endNs + (this.mac.eifs && !decoded && !ear.sent ? eifsNs - difsNs : 0);
      if (ear.first === from.station) ear.first = null;
      if (!decoded) continue;
      if (frame.type === 'cf-end') clearNav(node);
      if (!isInVain) saveHolder(node, flight);
      if (node !== caller)
        ear.navEndNs = Math.max(ear.navEndNs, frame.endNs + (node === responder ? respondersNs : navNs));
      // A virtual slot lasts as long for its sender as for the rest.
      else if (this.mac.timing === 'slotted') ear.idleNs += navNs;
      if (node !== caller && node !== responder)
        ear.noCtsUntilNs = Math.max(ear.noCtsUntilNs, frame.endNs + navNs);
      if (node !== from && frame.type === 'message') decoders.push(node);
    }
    return decoders;
  }

  /** There is no PHY header here: a station knows from its start that a frame is for it. */
  receivingUntilNs({ radio: { ear, station } }: Station, timeNs: number): number {
    const frame = ear.margin > LOST ? this.firstAt(ear) : undefined;
    return frame?.to === station && frame.startNs < timeNs ? frame.endNs : 0;
  }

  timedOut(station: Station, timeNs: number): void {
    if (this.receivingUntilNs(station, timeNs) > timeNs)
      refuse('exchange', station, 'it is receiving a frame, and its timeout must wait for the end.');
  }

  checkLoss({ to, caller, frame }: Flight, _: LossReason, overlappedBy: readonly string[]): void {
    const heard = new Set(frame.overlaps.filter((name) => to && hears(this.named(name, caller), to)));
    const count = Math.min(heard.size, MOST_OVERLAPS);
    const names = [...heard].slice(0, MOST_OVERLAPS).join(', ');
    if (overlappedBy.length !== count || !overlappedBy.every((name) => heard.delete(name)))
      refuse('channel', caller, `its ${frame.type} was overlapped by ${names || 'nobody'}.`);
  }

  private firstAt({ first }: Ear): Frame | undefined {
    return (first === null ? undefined : this.nodes.get(first)?.frame) ?? undefined;
  }

  /** Another frame begins on top of the first, which has no chance until it has been sensed. */
  private overlap(ear: Ear): void {
    const first = ear.margin > LOST ? this.firstAt(ear) : undefined;
    if (first?.sensed !== true) ear.margin = LOST;
    else if (first.type === 'rts' && this.phy.rtsSurvives > 0) ear.margin--;
    else if (first.cutsNs || (!this.isVersion1 && mayOutlast(this.phy, first.rateMbps))) ear.atRisk = true;
    else ear.margin = LOST;
  }

  private whyLost({ from, frame }: Flight, to: Node): LossReason {
    if (!hears(from, to)) return 'weak';
    return to.ear.sendsUntilNs > frame.startNs ? 'sending' : 'overlap';
  }

  /** One draw decides for all the nodes that hear alike. */
  private takeLuck(flight: Flight, { decoded, failed }: NonNullable<Reception>): void {
    const { caller, frame } = flight;
    if (failed.length > 0 || decoded.length === 0)
      refuse('channel', caller, 'in the ideal cell, a reception names only those who were lucky.');
    const lucky = new Set<string>();
    for (const node of decoded.map((name) => this.named(name, caller))) {
      if (!node.ear.atRisk || !follows(node.ear, flight))
        refuse('channel', node, `luck has no say in whether it decodes this ${frame.type}.`);
      node.ear.atRisk = false;
      lucky.add(this.hearingOf(node));
    }
    for (const node of this.audience(flight.from)) {
      if (node.ear.atRisk && lucky.has(this.hearingOf(node)))
        refuse(
          'channel',
          node,
          `it hears as those who decoded this ${frame.type} do, and is not among them.`,
        );
    }
  }

  /** The same text for nodes that hear alike. */
  private hearingOf(node: Node): string {
    let hearing = this.hearings.get(groupOf(node));
    if (hearing === undefined) {
      const groups = new Set(this.audience(node).map((other) => groupOf(other)?.name));
      this.hearings.set(groupOf(node), (hearing = JSON.stringify([...groups])));
    }
    return hearing;
  }

  private audience(from: Node): readonly Node[] {
    let audience = this.audiences.get(groupOf(from));
    if (audience === undefined) {
      const hearing = [...this.nodes.values()].filter((node) => hasRadio(node) && hears(node, from));
      // Those who hear all share one list.
      const hearsAll = hearing.length === this.radioCount;
      if (hearsAll && !this.audiences.has(undefined)) this.audiences.set(undefined, hearing);
      audience = (hearsAll ? this.audiences.get(undefined) : undefined) ?? hearing;
      this.audiences.set(groupOf(from), audience);
    }
    return audience;
  }
}
