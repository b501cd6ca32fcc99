import type { Phy } from '../../models/phy.js';
import { exponential, type Random } from '../../models/random.js';
import { NS_PER_US } from '../../models/units.js';
import { ZERO } from '../kernel/zero.js';

/** The hazard of a bit error rate: a span survives with the chance e^(−hazard × its nanoseconds). */
export const hazardOf = (bitErrorRate: number, rateMbps: number): number =>
  (-Math.log1p(-bitErrorRate) * rateMbps) / NS_PER_US;

/** A frame that has run this risk survives once in 10^17. */
export const DOOMED = 40;

/**
 * Decides on frames that run a risk: each is lost with the chance 1 − e^(−risk). Risks use up an exponential
 * allowance. What is left of that is exponential again, so only a loss needs a new draw.
 */
export class Luck {
  /** What was left when the last frame was lost: any risk below that would have let it through. */
  hadLeft = ZERO;
  private left = ZERO;

  constructor(private readonly random: Random) {
    this.left = exponential(random, 1);
  }

  loses(risk: number): boolean {
    if (risk <= this.left) {
      this.left -= risk;
      return false;
    }
    this.runOut();
    return true;
  }

  private runOut(): void {
    this.hadLeft = this.left;
    this.left = exponential(this.random, 1);
  }
}

/** The risk that one frame runs at one radio, summed over the spans in which the SINR is constant. */
export class Exposure {
  /** What holds from the last `update` on. */
  headerHazard = ZERO;
  payloadHazard = ZERO;
  headerRisk = ZERO;
  payloadRisk = ZERO;
  /** The last `update`, from the frame's start. */
  private sinceNs = 0;

  constructor(private readonly phy: Phy) {}

  get inHeader(): boolean {
    return this.sinceNs < this.phy.headerToNs;
  }

  reset(): void {
    this.headerHazard = this.payloadHazard = this.headerRisk = this.payloadRisk = 0;
    this.sinceNs = 0;
  }

  /** Adds the span that ends `ageNs` after the frame's start. */
  update(ageNs: number): void {
    const { sinceNs } = this;
    const { headerFromNs, headerToNs } = this.phy;
    this.sinceNs = ageNs;
    if (sinceNs < headerToNs && ageNs > headerFromNs)
      this.headerRisk += this.headerHazard * (Math.min(ageNs, headerToNs) - Math.max(sinceNs, headerFromNs));
    if (ageNs > headerToNs) this.payloadRisk += this.payloadHazard * (ageNs - Math.max(sinceNs, headerToNs));
  }
}
