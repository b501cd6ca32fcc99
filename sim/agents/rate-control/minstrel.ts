import { seconds } from '../../agent-options.js';
import type { Agent, AgentDefinition, AttemptReport, Outcome, Radio } from '../../agent.js';
import { drawEdge } from './edge.js';
import { RateTable } from './rate-table.js';

interface Options {
  readonly periodS: number;
  readonly memory: number;
  readonly sampleShare: number;
}

/** The record fades only after this many attempts since it last did. A station in a crowd may need seconds for them. */
const FEWEST_ATTEMPTS = 50;
/** Sampling reaches `sampleShare` once the best rate has this many attempts to compare the samples with. */
const FULL_RECORD = 150;
/** A rate must be this much better to take the place of the best. */
const HYSTERESIS = 1.02;
/** Retries move to lower rates once the best rate's record makes the failures in a row less likely than this. */
const SURPRISE = 0.005;
const LEAST_FAILURE = 0.1;

/**
 * A rate control like Minstrel, as the Linux wireless wiki describes it. It keeps a fading record of each rate's ACKs,
 * sends most frames at the rate with the best throughput, samples other rates, and retries at lower ones. One record
 * and one rate serve all addressees. Today's Linux differs: it updates every 50 ms, and chooses streams and width too.
 *
 * In a crowd, a station gets few attempts and half of them collide, so Minstrel's record would be mostly noise. This
 * agent therefore departs from that description in four ways:
 * - The record fades only after `FEWEST_ATTEMPTS`.
 * - A lower rate must prove that it is answered more often than the rate above (see `RateTable`).
 * - Rates that were never answered are searched by halves (see `sample`).
 * - Retries move to lower rates only after more failures than collisions explain (see `chain`).
 */
export const minstrel: AgentDefinition<Options> = {
  name: 'minstrel',
  options: {
    periodS: seconds('The time between two updates of its rate.', 0.1),
    memory: {
      type: 'number',
      default: 0.75,
      min: 0,
      max: 1,
      description: 'The weight that the past keeps at an update.',
    },
    sampleShare: {
      type: 'number',
      default: 0.1,
      min: 0,
      max: 1,
      description: 'The most frames, as a share, that sample a rate which is known to work.',
    },
  },
  create(radio, options) {
    const agent = new Minstrel(radio, options);
    radio.every(options.periodS, () => {
      agent.update();
    });
    return agent;
  },
};

class Minstrel implements Agent {
  private readonly table: RateTable;
  private best = 0;
  private attempts = 0;
  /** Failures in a row, not counting samples. */
  private failures = 0;
  private sampling = false;
  /** The settings for which the table's frames were measured. */
  private frames: string;

  constructor(
    private readonly radio: Radio,
    private readonly options: Options,
  ) {
    this.table = new RateTable(radio);
    this.frames = this.framesNow();
  }

  onAttempt(outcome: Outcome, report: AttemptReport): void {
    if (outcome === 'no-cts') return;
    const { table } = this;
    this.attempts++;
    table.add(report);
    if (outcome === 'acked') this.failures = 0;
    else if (!this.sampling) this.failures++;
    const best = table.best();
    const { records } = table;
    if (
      this.best > table.top ||
      records[best].throughputMbps > HYSTERESIS * records[this.best].throughputMbps
    )
      this.best = best;
    // A sample that fails doubles the window, so no other follows it at once.
    const sample = outcome === 'acked' || !this.sampling || table.top < 0 ? this.sample() : undefined;
    this.sampling = sample !== undefined;
    // One MPDU tells as well as many whether a rate works at all.
    this.radio.tryRate(records[sample ?? this.chain()].rateMbps, (sample ?? 0) > Math.max(0, table.top));
  }

  update(): void {
    const { table, radio } = this;
    if (this.attempts === 0) return;
    if (this.frames !== this.framesNow()) {
      table.measureFrames();
      this.best = table.best();
    }
    const { rateMbps, chance, attempts } = table.records[this.best];
    if (table.top >= 0 && rateMbps !== radio.settings.rateMbps)
      radio.set({ rateMbps }, { reason: 'best throughput', evidence: { ackProbability: chance, attempts } });
    this.frames = this.framesNow();
    if (this.attempts < FEWEST_ATTEMPTS) return;
    this.attempts = 0;
    table.fade(this.options.memory);
  }

  private framesNow(): string {
    const { window, airtimeUs, rateMbps, txopUs } = this.radio.settings;
    return [window, airtimeUs, rateMbps, txopUs].join();
  }

  /**
   * The index of a rate to sample next, if any. It lies halfway between the highest answered rate and a guess at the
   * link's limit, or else it is a rate near the best one that works and may be better.
   */
  private sample(): number | undefined {
    const { table, radio, best } = this;
    const { top } = table;
    const edge = drawEdge(table, radio.random());
    if (top < 0) return edge;
    const beyond = Math.ceil((top + edge) / 2);
    if (beyond > top && table.mayBeat(beyond, best)) return beyond;
    // A station in a crowd has few attempts, so it samples less: a sample costs it as much, and tells it less.
    const experience = Math.min(1, table.records[best].attempts / FULL_RECORD);
    if (radio.random() >= this.options.sampleShare * experience) return undefined;
    const place = best + [-1, 1, -2, 2][Math.floor(4 * radio.random() ** 2)];
    return place >= 0 && place <= top && table.mayBeat(place, best) ? place : undefined;
  }

  /**
   * The index of the rate for an attempt that is no sample. That is the best rate, until it has failed more often in a
   * row than its record explains. Each further failure then doubles the distance below it.
   */
  private chain(): number {
    const { table, best, failures } = this;
    if (failures === 0) return best;
    const failure = Math.max(LEAST_FAILURE, 1 - table.records[best].chance);
    const steps = failures - Math.ceil(Math.log(SURPRISE) / Math.log(failure));
    return steps < 0 ? best : table.best(best - 2 ** steps);
  }
}
