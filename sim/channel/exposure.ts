import type { Phy } from '../../models/phy.js';
import { NS_PER_US } from '../../models/units.js';
import { ZERO } from '../kernel/zero.js';

/** The hazard of a bit error rate: a span survives with the chance e^(−hazard × its nanoseconds). */
export const hazardOf = (bitErrorRate: number, rateMbps: number): number =>
  (-Math.log1p(-bitErrorRate) * rateMbps) / NS_PER_US;

/** Whether a draw in [0, 1) falls within the chance of loss, 1 − e^(−`risk`). That is below `risk`. */
export const strikes = (draw: number, risk: number): boolean => draw < risk && draw < -Math.expm1(-risk);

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
