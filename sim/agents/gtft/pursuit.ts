import type { Observation } from '../../agent.js';
import { type Answer, type Backoff, lowestStage } from './trial.js';

/** The standard errors by which a culprit must lead. */
const CAUTION = 3;
/** The pursuit ends once the culprit has won the medium this often without a lead. */
const SETTLED_ACCESSES = 10_000;
/** A normal variable's standard deviation, over its median absolute deviation. */
const SD_PER_MAD = 1.48;

/**
 * Follows a convicted neighbour by how often it wins the medium, since its draws may not show how it cheats. While the
 * neighbour wins more often than the other stations, this station shortens its retries step by step.
 */
export class Pursuit {
  settled = false;
  /** How often each neighbour has won the medium since the station last changed its backoff. */
  private readonly accesses = new Map<string, number>();
  private ownAccesses = 0;

  constructor(
    private readonly culprit: string,
    /** The share by which the culprit may lead. */
    private readonly margin: number,
    /** Whether some neighbour's retries were found too short. Only then may retries go below the first window. */
    private readonly isHasty: boolean,
  ) {}

  /** Call this only while the station has frames to send, since it compares the culprit with the station. */
  test({ neighbours, own }: Observation, { window, stage }: Backoff): Answer | undefined {
    const { culprit, accesses } = this;
    this.ownAccesses += own.acks;
    for (const each of neighbours) accesses.set(each.name, (accesses.get(each.name) ?? 0) + each.accesses);
    const theirs = accesses.get(culprit) ?? 0;
    const rest = [
      this.ownAccesses,
      ...[...accesses].flatMap(([name, count]) => (name === culprit ? [] : [count])),
    ];
    const typical = median(rest);
    // With small windows, wins come in runs, and spread more than chance events do.
    const spread = SD_PER_MAD * median(rest.map((count) => Math.abs(count - typical)));
    const error = Math.max(Math.sqrt(theirs), spread) * Math.sqrt(1 + 1 / rest.length);
    // The other stations may have little to send, so the culprit must lead this station too.
    const lead = theirs - (1 + this.margin) * Math.max(typical, this.ownAccesses - error);
    const lowest = this.isHasty ? lowestStage(window) : 0;
    this.settled = stage <= lowest || (lead <= 0 && theirs > SETTLED_ACCESSES);
    if (this.settled || lead <= CAUTION * error) return undefined;
    const why = {
      reason: 'still ahead',
      neighbour: culprit,
      evidence: { accesses: theirs, othersAccesses: typical },
    };
    return { window, stage: stage > 2 ? Math.floor((2 * stage) / 3) : stage - 1, why };
  }
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
