import type { Phy } from '../../../models/phy.js';
import type { Group, Mac } from '../../../models/scenario.js';
import { hearEachOther } from '../../../models/stations.js';
import type { Countdown } from './countdown.js';
import { type Frame, hasCollided, isAnswer, LOST, type Station } from '../format/state.js';

/** A frame on the air, and the station that sent it or that it answers. */
export interface Flight {
  readonly owner: Station;
  readonly frame: Frame;
}

/** A frame's margin once another begins on top of it. It has none until it has been sensed. */
const overlapped = (margin: number, sensed: boolean): number => (sensed ? Math.max(LOST, margin - 1) : LOST);

/** What frames do to those who hear them. */
export class Air {
  private readonly flights: Flight[];
  private readonly audiences = new Map<Group, readonly Station[]>();

  constructor(
    private readonly phy: Phy,
    private readonly mac: Mac,
    private readonly stations: readonly Station[],
    private readonly countdown: Countdown,
  ) {
    this.flights = stations.flatMap((owner) => (owner.frame ? [{ owner, frame: owner.frame }] : []));
  }

  /** When a frame is sensed; or, once it has been, when it ends. */
  changeNs({ frame }: Flight): number {
    return frame.sensed ? frame.endNs : frame.startNs + this.phy.senseNs;
  }

  /** The flight that changes first. */
  next(): Flight | undefined {
    let first: Flight | undefined;
    for (const flight of this.flights) {
      if (first === undefined || this.changeNs(flight) < this.changeNs(first)) first = flight;
    }
    return first;
  }

  start(owner: Station, frame: Frame): void {
    const flight = { owner, frame };
    const margin = frame.type === 'rts' ? this.phy.rtsSurvives : 0;
    if (!isAnswer(frame.type)) {
      // The receiver is deaf from the end of a frame that it answers.
      const isFree = this.flights.length === 0 && !this.stations.some(({ duty }) => isAnswer(duty?.type));
      frame.margin = isFree ? margin : LOST;
      for (const { frame: other } of this.flights) {
        if (!isAnswer(other.type)) other.margin = overlapped(other.margin, other.sensed);
      }
    }
    for (const { ear } of this.audience(flight)) {
      if (ear.frames++ > 0) ear.margin = overlapped(ear.margin, ear.sensed > 0);
      else {
        ear.first = owner.station;
        ear.margin = margin;
        ear.sent = false;
      }
    }
    if (!isAnswer(frame.type)) owner.ear.sent = true;
    owner.frame = frame;
    this.flights.push(flight);
  }

  sense(flight: Flight): void {
    const timeNs = this.changeNs(flight);
    flight.frame.sensed = true;
    for (const station of this.audience(flight)) {
      this.countdown.freeze(station, timeNs);
      station.ear.sensed++;
    }
  }

  /** Gives the number of other stations that decoded the frame. */
  end(flight: Flight): number {
    const { owner, frame } = flight;
    const { navTimeoutNs, eifsNs, difsNs } = this.phy;
    const navNs =
      frame.type === 'rts' && hasCollided(frame) ? Math.min(frame.navNs, navTimeoutNs) : frame.navNs;
    let decoders = 0;
    for (const station of this.audience(flight)) {
      const { ear } = station;
      ear.frames--;
      ear.sensed--;
      const decoded = ear.first === owner.station && ear.margin > LOST;
      ear.idleNs = frame.endNs + (this.mac.eifs && !decoded && !ear.sent ? eifsNs - difsNs : 0);
      if (!decoded) continue;
      ear.first = null;
      // A virtual slot lasts as long for its sender as for the rest.
      if (station !== owner || this.mac.timing === 'slotted')
        ear.navEndNs = Math.max(ear.navEndNs, frame.endNs + navNs);
      if (station !== owner && station.presence === 'present') decoders++;
    }
    owner.frame = null;
    this.flights.splice(this.flights.indexOf(flight), 1);
    return decoders;
  }

  /** All hear the receiver, and a station hears itself. */
  private audience({ owner, frame }: Flight): readonly Station[] {
    if (isAnswer(frame.type)) return this.stations;
    const { group } = owner.spec;
    let audience = this.audiences.get(group);
    if (audience === undefined) {
      const hearing = this.stations.filter(({ spec }) => hearEachOther(spec.group, group));
      audience = hearing.length === this.stations.length ? this.stations : hearing;
      this.audiences.set(group, audience);
    }
    return audience;
  }
}
