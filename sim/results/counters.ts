import { ZERO } from '../zero.js';

/** What a station has done. An attempt counts when it ends. */
export class Counters {
  successes = 0;
  rtsCollisions = 0;
  dataCollisions = 0;
  channelErrors = 0;
  drops = 0;
  messages = 0;
  arrivals = 0;
  overflows = 0;
  bits = ZERO;
  airtimeNs = ZERO;
  /** Summed over delivered frames. */
  delayNs = ZERO;
  queueDelayNs = ZERO;

  get collisions(): number {
    return this.rtsCollisions + this.dataCollisions;
  }

  get attempts(): number {
    return this.successes + this.collisions + this.channelErrors;
  }

  add(other: Counters, sign = 1): this {
    this.successes += sign * other.successes;
    this.rtsCollisions += sign * other.rtsCollisions;
    this.dataCollisions += sign * other.dataCollisions;
    this.channelErrors += sign * other.channelErrors;
    this.drops += sign * other.drops;
    this.messages += sign * other.messages;
    this.arrivals += sign * other.arrivals;
    this.overflows += sign * other.overflows;
    this.bits += sign * other.bits;
    this.airtimeNs += sign * other.airtimeNs;
    this.delayNs += sign * other.delayNs;
    this.queueDelayNs += sign * other.queueDelayNs;
    return this;
  }
}
