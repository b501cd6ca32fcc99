import type { Link } from '../link.js';
import type { Rules } from '../markov/contender.js';
import { slotDurations } from '../markov/slot-durations.js';
import type { Group } from '../scenario.js';
import type { StationClass } from '../station-classes.js';
import { stationLink } from '../stations.js';
import { NS_PER_US } from '../units.js';
import { bestRate } from './best-rate.js';

/** Below this chance for a frame, rounding in 1 − e would steer a station's choices. */
const LEAST_SUCCESS = 1e-9;

/** Like stations, which take one rate together. */
export class Player {
  readonly count: number;
  readonly group: Group;
  /** The rate that would be best with the medium to itself and no backoff, and the bits per ns that it brings. */
  readonly soloRateMbps: number;
  readonly soloGoodput: number;
  /** Next to nothing gets through at any rate. */
  readonly hopeless: boolean;
  /** The rate that it keeps whatever the others do, if it does not choose. */
  readonly fixedRateMbps: number | undefined;
  private readonly listedLinks = new Map<number, Link>();

  constructor(
    private readonly rules: Rules,
    readonly members: StationClass,
    adapts: boolean,
  ) {
    this.count = members.length;
    this.group = members[0].group;
    this.soloRateMbps = adapts ? bestRate(rules.phy, (rate) => this.goodput(rate)) : this.group.rateMbps;
    this.soloGoodput = this.goodput(this.soloRateMbps);
    this.hopeless = this.soloGoodput === 0 || 1 - this.linkAt(this.soloRateMbps).errorRate < LEAST_SUCCESS;
    this.fixedRateMbps = adapts && !this.hopeless ? undefined : this.soloRateMbps;
  }

  linkAt(rateMbps: number): Link {
    if (!this.rules.phy.ratesMbps) return this.smoothLink(rateMbps);
    const link = this.listedLinks.get(rateMbps) ?? this.exactLink(rateMbps);
    this.listedLinks.set(rateMbps, link);
    return link;
  }

  private exactLink(rateMbps: number): Link {
    const { payloadBytes, airtimeUs } = this.group;
    return stationLink(this.rules.phy, this.members[0], { rateMbps, payloadBytes, airtimeUs });
  }

  /** Undoes the rounding of a frame to whole nanoseconds, whose steps would hide the payoff's slope. */
  private smoothLink(rateMbps: number): Link {
    const { phy } = this.rules;
    const { payloadBytes } = this.group;
    const link = this.exactLink(rateMbps);
    if (payloadBytes === undefined || link.frameNs <= phy.senseNs) return link;
    const bodyNs = ((link.payloadBits + 8 * phy.overheadBytes) * NS_PER_US) / rateMbps;
    const { ackNs, ackRateMbps, payloadBits, errorRate, rts } = link;
    const frameNs = Math.round(link.frameNs - bodyNs) + bodyNs;
    return { rateMbps, frameNs, ackNs, ackRateMbps, payloadBits, errorRate, rts };
  }

  private goodput(rateMbps: number): number {
    const link = this.linkAt(rateMbps);
    const { aloneNs } = slotDurations(this.rules.phy, link);
    return ((1 - link.errorRate) * link.payloadBits) / aloneNs;
  }
}
