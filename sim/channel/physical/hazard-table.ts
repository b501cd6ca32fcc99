import { bitErrorRate } from '../../../models/error-rate.js';
import type { Phy } from '../../../models/phy.js';
import { hazardOf } from '../exposure.js';

/** Steps of 0.034 dB, from −35 to 104 dB. Between two, a straight line is within 0.4% of the curve. */
const STEPS_PER_NEPER = 128;
const LOWEST_NEPERS = -8;
const STEPS = 32 * STEPS_PER_NEPER;
/** A bit error rate that loses one long frame in ten million counts as none. */
const NEGLIGIBLE = 1e-11;
/** Agents may choose any rate on some PHYs. */
const MOST_TABLES = 256;

const sinrAt = (step: number): number => Math.exp(LOWEST_NEPERS + step / STEPS_PER_NEPER);

/** One rate's hazard against the SINR, worked out as it is needed. */
export class HazardTable {
  /** From this SINR up, the hazard is zero. */
  readonly safeSinr: number;
  private readonly hazards: Float64Array;

  constructor(
    private readonly phy: Phy,
    readonly rateMbps: number,
  ) {
    let [unsafe, safe] = [0, STEPS];
    while (safe - unsafe > 1) {
      const step = (safe + unsafe) >> 1;
      if (bitErrorRate(phy, rateMbps, sinrAt(step)) > NEGLIGIBLE) unsafe = step;
      else safe = step;
    }
    this.safeSinr = sinrAt(safe);
    this.hazards = new Float64Array(safe + 2).fill(-1);
  }

  /** The SINR is a ratio. */
  hazardAt(sinr: number): number {
    if (sinr >= this.safeSinr) return 0;
    const { hazards } = this;
    const place = Math.max(0, (Math.log(sinr) - LOWEST_NEPERS) * STEPS_PER_NEPER);
    const step = place | 0;
    if (hazards[step] < 0 || hazards[step + 1] < 0) this.fill(step);
    return hazards[step] + (hazards[step + 1] - hazards[step]) * (place - step);
  }

  private fill(from: number): void {
    const { phy, rateMbps } = this;
    for (const step of [from, from + 1])
      this.hazards[step] = hazardOf(bitErrorRate(phy, rateMbps, sinrAt(step)), rateMbps);
  }
}

/** The tables of a PHY's rates. */
export class HazardTables {
  readonly header: HazardTable;
  private readonly byRate = new Map<number, HazardTable>();

  constructor(private readonly phy: Phy) {
    this.header = this.of(phy.headerRateMbps);
  }

  of(rateMbps: number): HazardTable {
    const { byRate } = this;
    let table = byRate.get(rateMbps);
    if (table === undefined) {
      if (byRate.size === MOST_TABLES) byRate.clear();
      byRate.set(rateMbps, (table = new HazardTable(this.phy, rateMbps)));
    }
    return table;
  }
}
