import { NS_PER_US } from '../../../models/units.js';
import type { Neighbour, Observation, Radio } from '../../agent.js';
import { AccessLength, bursts } from './access-length.js';
import { Truce } from './truce.js';

/**
 * How long the station keeps the longer accesses after the cheater stops. That takes back what the cheater gained
 * before it was noticed, however it times its cheating.
 */
const LINGER_S = 7;
/** If the cheater is still in the cell, the wait doubles with each repeated offence, up to this many times. */
const MOST_DOUBLINGS = 4;
/** Keeps the evidence that a test needs finite. */
const LEAST_MARGIN = 0.01;
/** The standard errors by which the mean of a neighbour's frames may be off. */
const DOUBT = 2;

/** The longer accesses that the station is copying. `causes` names the neighbours that were convicted of them. */
interface Match {
  /** The mean length of the culprit's accesses, and the longest frame of any cause. */
  lengthUs: number;
  longestUs: number;
  /** Whether the culprit sends several frames in a TXOP. */
  readonly bursts: boolean;
  readonly culprit: string;
  readonly causes: ReadonlySet<string>;
  /** When a cause was last heard at all, and when one was last heard with accesses this long. */
  heardS: number;
  longS: number;
}

/** Copies a neighbour's longer frames or TXOPs, for as long as the neighbour keeps them. */
export class AirtimeMatch {
  private readonly own: AccessLength;
  private readonly truce: Truce;
  /**
   * For each neighbour, a running sum (CUSUM) of the time by which its accesses exceeded the station's own length plus
   * the margin. Shorter accesses take the sum down again, as far as zero.
   */
  private readonly excessUs = new Map<string, number>();
  private readonly offences = new Map<string, number>();
  /** Every neighbour that was convicted since the station last had its own length. */
  private blamed = new Set<string>();
  private match: Match | undefined;

  constructor(
    private readonly radio: Radio,
    private readonly margin: number,
    periodS: number,
  ) {
    this.own = new AccessLength(radio);
    this.truce = new Truce(periodS);
  }

  /**
   * Judges one period. `retriesAtOnce` says that the station's retries draw a backoff of zero. Two such stations
   * collide again and again unless their frames differ in length, so a cheater whose length varies would always escape.
   * The station then copies the cheater's longest frame in place of its mean.
   */
  test(observation: Observation, threshold: number, retriesAtOnce: boolean): void {
    const { neighbours } = observation;
    this.own.refresh(observation);
    if (this.match !== undefined) this.watch(this.match, neighbours);
    this.accuse(neighbours, threshold);
    const { match, radio } = this;
    if (match === undefined) return;
    const doublings = Math.min(MOST_DOUBLINGS, (this.offences.get(match.culprit) ?? 1) - 1);
    if (radio.nowS >= Math.min(match.heardS + LINGER_S, match.longS + LINGER_S * 2 ** doublings))
      this.giveUp('its cause has gone', LINGER_S);
    else {
      const lengthUs = Math.max(match.lengthUs, retriesAtOnce ? match.longestUs : 0);
      this.own.lengthen(lengthUs, match.bursts, match.culprit, observation);
    }
  }

  forgive(waitS: number): void {
    if (this.match !== undefined) this.giveUp('forgiveness', Math.max(waitS, LINGER_S));
  }

  private giveUp(reason: string, waitS: number): void {
    this.own.restore({ reason });
    this.truce.begin(this.radio.nowS, this.blamed, waitS);
    this.blamed = new Set();
    this.match = undefined;
    this.excessUs.clear();
  }

  /**
   * Renews a match from its causes alone. Otherwise the stations that copy a cheater would copy each other for ever.
   */
  private watch(match: Match, neighbours: readonly Neighbour[]): void {
    for (const neighbour of neighbours) {
      if (neighbour.accesses === 0 || !match.causes.has(neighbour.name)) continue;
      const lengthUs = this.own.lengthOf(neighbour);
      // The end of a period may cut a TXOP in two.
      const errorUs = bursts(neighbour) ? lengthUs / neighbour.accesses : DOUBT * neighbour.airtimeErrorUs;
      match.longestUs = Math.max(match.longestUs, neighbour.longestAirtimeUs);
      match.heardS = this.radio.nowS;
      if ((lengthUs + errorUs) * (1 + this.margin) >= match.lengthUs) match.longS = match.heardS;
      if (lengthUs - errorUs > match.lengthUs + 1) match.lengthUs = roundToNs(lengthUs - errorUs);
    }
  }

  private accuse(neighbours: readonly Neighbour[], threshold: number): void {
    const { excessUs, margin, radio } = this;
    const ownUs = Math.max(this.own.lengthUs, this.match?.lengthUs ?? 0);
    // A neighbour is convicted once its sum passes z²/(4·margin) of the station's own lengths, about 90 with the
    // defaults and 10 stations. Honest frames get there as rarely as z allows, even if their lengths spread by as much
    // as their mean.
    const graceUs = (ownUs * threshold ** 2) / (4 * Math.max(margin, LEAST_MARGIN));
    const convicted = neighbours.filter((neighbour) => {
      const { name, accesses } = neighbour;
      const addedUs = accesses * (this.own.lengthOf(neighbour) - (1 + margin) * ownUs);
      if (addedUs <= 0 && excessUs.size === 0) return false;
      const totalUs = addedUs + (excessUs.get(name) ?? 0);
      if (totalUs > 0 && !(addedUs > 0 && this.truce.pardons(name, radio.nowS))) excessUs.set(name, totalUs);
      else excessUs.delete(name);
      return addedUs > 0 && (excessUs.get(name) ?? 0) > graceUs;
    });
    if (convicted.length === 0) return;
    const longest = convicted.reduce((a, b) => (this.own.lengthOf(b) > this.own.lengthOf(a) ? b : a));
    const causes = new Set(convicted.map(({ name }) => name));
    for (const name of causes) this.blamed.add(name);
    this.offences.set(longest.name, (this.offences.get(longest.name) ?? 0) + 1);
    const { nowS } = radio;
    const lengthUs = roundToNs(this.own.lengthOf(longest));
    this.match = {
      lengthUs,
      longestUs: longest.longestAirtimeUs,
      bursts: bursts(longest),
      culprit: longest.name,
      causes,
      heardS: nowS,
      longS: nowS,
    };
    this.truce.end();
    excessUs.clear();
  }
}

const roundToNs = (us: number): number => Math.round(us * NS_PER_US) / NS_PER_US;
