import type { Phy } from '../../../models/phy.js';
import { stationsOf } from '../../../models/stations.js';
import { nsFromS } from '../../../models/units.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { clock, type EventOf, type Header, type Opening } from '../format/format.js';
import { phyOf } from '../format/phy-of.js';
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
import type { CellState, FrameType, NodeState, Station, StationState } from '../format/state.js';
import { firstReceiver, firstState } from '../format/state.js';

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
  private readonly exchange: Exchange;
  private readonly contention: Contention;
  private readonly roster: Roster;
  /** Nothing is due of any station before this. */
  private dueNs = 0;

  constructor({ header, state }: Opening, onCount?: CountSink) {
    const { scenario, task } = (this.header = header);
    const phy = (this.phy = phyOf(header));
    this.nowNs = state?.timeNs ?? 0;
    this.measureNs = state?.measureNs ?? null;
    this.stations = stationsOf(scenario).map((spec, index) => ({
      spec,
      saturated: spec.group.traffic.kind === 'saturated',
      talks: task === 'search' || spec.group.agents.length > 0,
      ...(state ? structuredClone(state.stations[index]) : firstState(phy, spec)),
    }));
    this.byName = new Map(this.stations.map((station) => [station.station, station]));
    this.countdown = new Countdown(phy, scenario.mac.timing === 'slotted', onCount);
    this.receiver = state ? structuredClone(state.receiver) : firstReceiver();
    this.air = airOf(header, phy, this.countdown, this.stations, this.receiver);
    const isVersion1 = header.version === 1;
    this.failure = new Failure(phy, scenario.mac, this.air, isVersion1);
    this.exchange = new Exchange(phy, scenario.mac, this.air, this.failure, this.stations, isVersion1);
    this.contention = new Contention(this.countdown, this.failure);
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
    if (COMES_LAST.has(event.type) && station.readyNs < timeNs && this.contention.dueNs(station) <= timeNs)
      this.contention.lapse(station);
    this.apply(station, event);
    this.dueNs = Math.min(this.dueNs, this.contention.dueNs(station));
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
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- these follow from the scenario
    const stored = this.stations.map(({ spec, saturated, talks, ...state }): StationState => state);
    return {
      timeNs: this.nowNs,
      measureNs: this.measureNs,
      ...structuredClone({ stations: stored, receiver: this.receiver }),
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
        checkAgent(station, event.agent, this.header.task);
        if (event.type === 'change') applyChange(this.phy, station, event);
        return;
      case 'rts':
      case 'message':
      case 'data':
      case 'cts':
      case 'ack':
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
    this.contention.takeTurn(station, event);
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
