import type { Phy } from '../../../models/phy.js';
import { RECEIVER_SITE, type Site } from '../../../models/propagation.js';
import { hearEachOther } from '../../../models/stations.js';
import type { LossReason } from '../../../sim/trace-event.js';
import { clock, type EventOf } from '../format/format.js';
import { type Frame, isStation, type Node, type Station } from '../format/state.js';
import { refuse } from './broken-rule.js';
import type { Countdown } from './countdown.js';

/** A frame on the air, with the nodes that it names. A message and a CF-End have no `to`. */
export interface Flight {
  readonly from: Node;
  readonly to: Node | undefined;
  readonly caller: Station;
  readonly frame: Frame;
}

/** What a channel does to a frame at its addressee. Null is no loss; `channel` is one whose reason the trace gives. */
export type Fate = LossReason | 'channel' | null;

export type Reception = EventOf<'reception'> | undefined;

/** An MPDU must arrive, must be lost, or is left to luck. A duty holds one of these letters for each. */
export const FATES = { arrives: '+', lost: '-', open: '?' } as const;

export const hasRadio = (node: Node): boolean => !isStation(node) || node.radio === node;

/** In the ideal cell. All hear the receiver, and a station hears itself. */
export const hears = (a: Node, b: Node): boolean =>
  !isStation(a) || !isStation(b) || hearEachOther(a.spec.group, b.spec.group);

/** Where a node stands, and how loud it sends. `txPowerDbm` is null unless an agent has set it. */
export function siteOf(node: Node, txPowerDbm: number | null = null): Site {
  const site = (isStation(node) ? node.spec.site : undefined) ?? RECEIVER_SITE;
  return txPowerDbm === null ? site : { ...site, txPowerDbm };
}

/** A CF-End is decoded (rule 28). */
export function clearNav({ ear }: Node): void {
  ear.navEndNs = ear.noCtsUntilNs = 0;
  ear.promise = null;
}

/** A frame is decoded that shows who has the medium. Only one that reserves more than its exchange begins a TXOP (rule 22). */
export function saveHolder({ ear }: Node, { caller, frame }: Flight): void {
  if (frame.surplusNs > 0) ear.holder = caller.radio.station;
  else if (frame.navNs > 0 && ear.holder !== caller.radio.station) ear.holder = null;
}

/** What frames do to those who hear them. Each channel has its own kind. */
export abstract class Air {
  /** In the order of their starts. */
  readonly flights: Flight[];
  /** Whether the rules tell what each node senses and decodes, so that the trace need not. */
  abstract readonly isForetold: boolean;

  constructor(
    protected readonly phy: Phy,
    /** By name, further queues too. */
    readonly nodes: ReadonlyMap<string, Node>,
    protected readonly countdown: Countdown,
  ) {
    this.flights = [...nodes.values()]
      .flatMap((from) => (from.frame ? [this.flightOf(from, from.frame)] : []))
      .sort((a, b) => a.frame.startNs - b.frame.startNs);
  }

  /** When a frame is sensed; or, once it has been, when it ends. */
  changeNs({ frame }: Flight): number {
    return frame.sensed ? frame.endNs : frame.startNs + this.phy.senseNs;
  }

  /** The flight that changes first, if it is sensed by this time or ends before it. */
  next(timeNs: number): Flight | undefined {
    let first: Flight | undefined;
    for (const flight of this.flights) {
      if (flight.frame.sensed && flight.frame.endNs >= timeNs) continue;
      if (first === undefined || this.changeNs(flight) < this.changeNs(first)) first = flight;
    }
    return first && this.changeNs(first) <= timeNs ? first : undefined;
  }

  start(from: Node, frame: Frame): void {
    if (from.frame)
      refuse('exchange', from, `its ${from.frame.type} is on the air until ${clock(from.frame.endNs)} s.`);
    for (const other of this.flights) {
      other.frame.overlaps.push(from.station);
      frame.overlaps.push(other.from.station);
    }
    from.frame = frame;
    from.ear.sendsUntilNs = frame.endNs;
    this.flights.push(this.flightOf(from, frame));
  }

  sense({ frame }: Flight): void {
    frame.sensed = true;
  }

  remove(flight: Flight): void {
    flight.from.frame = null;
    this.flights.splice(this.flights.indexOf(flight), 1);
  }

  /** The node of a name in an event of this station. */
  named(name: string, station: Node): Node {
    const node =
      this.nodes.get(name) ?? refuse('channel', station, 'this event names a node that the scenario lacks.');
    return hasRadio(node)
      ? node
      : refuse('channel', station, `${name} is only a queue, with no radio of its own.`);
  }

  /** What must become of each MPDU of an A-MPDU that its addressee decodes: see `FATES`. */
  abstract mpduFates(flight: Flight): string;

  /** Takes the medium's turning busy or idle from the trace. */
  abstract told(station: Station, event: EventOf<'sense'>): void;

  /** What becomes of a frame that ends now at its addressee. Comes before `end`. */
  abstract fate(flight: Flight, reception: Reception): Fate;

  /** What has become of a frame that is still on the air. */
  abstract fateSoFar(flight: Flight): Fate;

  /** Ends a frame, which its addressee answers or not, and gives the other nodes that decoded it. */
  abstract end(flight: Flight, reception: Reception, answered: boolean): readonly Node[];

  /** Until when a timeout that expires at this time may wait for a frame; 0 if it may not. */
  abstract receivingUntilNs(station: Station, timeNs: number): number;

  /** A timeout expires now, with no wait. */
  abstract timedOut(station: Station, timeNs: number): void;

  /** Refuses a reason for a loss, or a list of those who overlapped, that cannot be true. */
  abstract checkLoss(flight: Flight, reason: LossReason, overlappedBy: readonly string[]): void;

  /** All the queues of a node sense a frame now. */
  protected freeze(node: Node, timeNs: number): void {
    if (isStation(node)) for (const queue of node.queues) this.countdown.freeze(queue, timeNs);
  }

  private flightOf(from: Node, frame: Frame): Flight {
    const to = frame.to === null ? undefined : this.named(frame.to, from);
    return { from, to, caller: this.nodes.get(frame.caller) as Station, frame };
  }
}
