import type { Phy } from '../../../models/phy.js';
import { nsFromS } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { editionOf, phyOf } from '../format/edition.js';
import { clock, type EventOf, type Header, type Opening } from '../format/format.js';
import type { Air, Flight, Reception } from './air.js';
import { airOf } from './air-of.js';
import { BrokenRule, refuse } from './broken-rule.js';
import { Contention } from './contention.js';
import { Countdown, type CountSink } from './countdown.js';
import { Exchange } from './exchange.js';
import { Failure } from './failure.js';
import { endedBy, endingAt } from './frame-ends.js';
import { Roster } from './roster.js';
import { applyChange, checkAgent } from './settings.js';
import type { CellState, FrameType, NodeState, Station } from '../format/state.js';
import { firstReceiver } from '../format/state.js';
import { Queues } from './queues.js';
import { stateOf, stationsIn } from './stations.js';
import { Turns } from './turns.js';

/** At one instant, these come after all that a station's frames and counter bring about. */
const COMES_LAST = new Set<TraceEvent['type']>(['arrival', 'overflow', 'join', 'leave']);
/** What a station that has left may still do: finish its exchange. */
const NEEDS_PRESENCE = new Set<TraceEvent['type']>(['arrival', 'overflow', 'backoff', 'change', 'note']);

/**
 * Follows a run's events by the rules of channel access, and throws a `BrokenRule` at the first that they do not
 * allow. It shares no logic with the engine: each station has its own counter and its own idea of the medium.
 */
export class Cell {
  readonly phy: Phy;
  readonly stations: readonly Station[];
  readonly countdown: Countdown;
  readonly air: Air;
  nowNs: number;
  measureNs: number | null;
  private readonly header: Header;
  private readonly byName: ReadonlyMap<string, Station>;
  private readonly receiver: NodeState;
  private readonly failure: Failure;
  private readonly queues: Queues;
  private readonly turns: Turns;
  private readonly exchange: Exchange;
  private readonly contention: Contention;
  private readonly roster: Roster;
  /** Nothing is due of any station before this. */
  private dueNs = 0;

  constructor({ header, state }: Opening, onCount?: CountSink) {
    const { scenario } = (this.header = header);
    const phy = (this.phy = phyOf(header));
    this.nowNs = state?.timeNs ?? 0;
    this.measureNs = state?.measureNs ?? null;
    this.stations = stationsIn({ header, state }, phy);
    this.byName = new Map(this.stations.map((station) => [station.station, station]));
    this.countdown = new Countdown(phy, scenario.mac.timing === 'slotted', onCount);
    this.receiver = state ? structuredClone(state.receiver) : firstReceiver();
    this.air = airOf(header, phy, this.countdown, this.stations, this.receiver);
    const edition = editionOf(header);
    this.failure = new Failure(phy, scenario.mac, this.air, edition.isVersion1);
    const queues = (this.queues = new Queues(phy, scenario.mac, this.stations));
    this.turns = new Turns(phy, this.countdown, queues);
    this.exchange = new Exchange(phy, this.air, this.failure, queues, this.turns, edition);
    this.contention = new Contention(this.countdown, this.failure, this.turns);
    this.roster = new Roster(this.stations, this.countdown);
  }

  take(event: TraceEvent): void {
    const { timeNs } = event;
    this.advance(timeNs);
    if (event.type === 'measure') {
      this.startMeasuring();
      return;
    }
    const station = this.byName.get(event.station);
    if (station === undefined) throw new BrokenRule('presence', `the scenario has no ${event.station}.`);
    if (station.presence !== 'present' && NEEDS_PRESENCE.has(event.type))
      refuse('presence', station, `this ${event.type} comes while it is not in the cell.`);
    const ended = endedBy(this.air, station, event);
    for (const flight of ended)
      this.land(flight, event.type === 'reception' && flight === ended.at(-1) ? event : undefined);
    this.turns.release(station, timeNs);
    if (COMES_LAST.has(event.type) && station.readyNs < timeNs && this.contention.dueNs(station) <= timeNs)
      this.contention.lapse(station);
    this.apply(station, event);
    for (const queue of station.queues) this.dueNs = Math.min(this.dueNs, this.contention.dueNs(queue));
  }

  /** Lets time pass with no event. Frames that end at this very time wait for their events, or for `settle`. */
  advance(timeNs: number): void {
    const { air, header } = this;
    if (timeNs < this.nowNs)
      throw new BrokenRule('order', `time runs backwards, from ${clock(this.nowNs)} to ${clock(timeNs)} s.`);
    for (let flight = air.next(timeNs); flight; flight = air.next(timeNs)) {
      this.lapseBefore(air.changeNs(flight));
      if (flight.frame.sensed) this.land(flight, undefined);
      else air.sense(flight);
    }
    this.lapseBefore(timeNs);
    this.roster.advance(timeNs);
    if (this.measureNs === null && header.task === 'run' && timeNs > nsFromS(header.scenario.warmupS))
      throw new BrokenRule('order', `the measure event at ${header.scenario.warmupS} s is missing.`);
    this.nowNs = timeNs;
  }

  /** Ends the frames that end now. */
  settle(): void {
    for (const flight of endingAt(this.air, this.nowNs)) this.land(flight, undefined);
  }

  state(): CellState {
    return {
      timeNs: this.nowNs,
      measureNs: this.measureNs,
      ...structuredClone({ stations: this.stations.map(stateOf), receiver: this.receiver }),
    };
  }

  private apply(station: Station, event: Exclude<TraceEvent, { type: 'measure' }>): void {
    switch (event.type) {
      case 'join':
      case 'leave':
        this.roster.move(station, event);
        return;
      case 'arrival':
      case 'overflow':
        this.contention.arrive(station, event);
        return;
      case 'backoff':
        this.contention.draw(station, event);
        return;
      case 'deal':
        this.queues.deal(station, event);
        return;
      case 'internal-collision':
        this.contention.giveWay(station, event);
        this.exchange.collide(station, event);
        return;
      case 'reception':
        return;
      case 'sense':
        this.air.told(station, event);
        if (event.idle.length > 0) this.dueNs = event.timeNs;
        return;
      case 'collision':
      case 'error':
        this.failure.lose(station, event);
        return;
      case 'timeout':
        this.exchange.timeOut(station, event);
        return;
      case 'note':
      case 'change':
        checkAgent(station, event.agent, this.header);
        if (event.type === 'change') applyChange(this.phy, station, event, this.countdown.slotted);
        return;
      case 'rts':
      case 'message':
      case 'data':
      case 'cts':
      case 'ack':
      case 'cf-end':
        this.start(station, event);
        return;
      default:
        this.exchange.step(station, event);
    }
  }

  private start(station: Station, event: EventOf<FrameType>): void {
    // Timeouts come first: one that has not expired by now is waiting for a frame, whatever this one does to that.
    if (this.dueNs <= event.timeNs)
      for (const other of this.stations)
        if (other.wait?.untilNs === event.timeNs) this.failure.defer(other, other.wait);
    if (
      event.type === 'cts' ||
      event.type === 'ack' ||
      (event.type === 'data' && station.duty?.type === 'data')
    ) {
      this.exchange.step(station, event);
      return;
    }
    if (event.type === 'cf-end' || (station.turn?.gap && station.duty === null))
      this.turns.goOn(station, event);
    else this.contention.takeTurn(station, event);
    this.exchange.open(station, event);
  }

  private land(flight: Flight, reception: Reception): void {
    this.exchange.land(flight, reception);
    this.dueNs = Math.min(this.dueNs, flight.frame.endNs);
  }

  /** Holds every station to what was due before this time. */
  private lapseBefore(timeNs: number): void {
    if (timeNs <= this.dueNs) return;
    const { contention } = this;
    this.dueNs = Infinity;
    for (const station of this.stations) {
      // A turn that ends here lets the station's other queues count again.
      if (station.turn?.gap && contention.dueNs(station) < timeNs) contention.lapse(station);
    }
    for (const station of this.stations) {
      while (contention.dueNs(station) < timeNs) contention.lapse(station);
      this.dueNs = Math.min(this.dueNs, contention.dueNs(station));
    }
  }

  private startMeasuring(): void {
    const { task, scenario } = this.header;
    if (this.measureNs !== null) throw new BrokenRule('order', 'measuring has started already.');
    if (task === 'run' && this.nowNs !== nsFromS(scenario.warmupS))
      throw new BrokenRule('order', `measuring starts after the warm-up, at ${scenario.warmupS} s.`);
    this.measureNs = this.nowNs;
  }
}
