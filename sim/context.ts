import { rulesOf } from '../models/markov/contender.js';
import type { Phy } from '../models/phy.js';
import type { Scenario } from '../models/scenario.js';
import { EventQueue } from './event-queue.js';
import type { TraceSink } from './trace-event.js';

const MESSAGE_BYTES = 24;

/** What every part of one replication shares: the clock, the rules and the trace. */
export class Context {
  readonly queue = new EventQueue();
  readonly phy: Phy;
  readonly slotted: boolean;
  readonly rtsCts: boolean;
  /** Infinity if unlimited. */
  readonly maxAttempts: number;
  /** What EIFS adds to DIFS, or 0 where it is not in use. */
  readonly eifsExtraNs: number;
  readonly messageNs: number;
  readonly seed: number;

  constructor(
    scenario: Scenario,
    readonly replication: number,
    readonly trace: TraceSink | null,
  ) {
    const { mac } = scenario;
    const { phy, maxAttempts } = rulesOf(scenario);
    this.phy = phy;
    this.slotted = mac.timing === 'slotted';
    this.rtsCts = mac.rtsCts;
    this.maxAttempts = maxAttempts;
    this.eifsExtraNs = mac.eifs ? phy.eifsNs - phy.difsNs : 0;
    this.messageNs = phy.frameNs(MESSAGE_BYTES + phy.overheadBytes, phy.controlRateMbps);
    this.seed = scenario.seed;
  }
}
