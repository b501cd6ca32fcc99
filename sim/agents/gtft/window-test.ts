import type { Observation } from '../../agent.js';
import { countedRight, WindowEvidence } from '../observation/window-evidence.js';
import type { Answer, Backoff, Trial } from './trial.js';

/** A station moves to this many standard errors above its estimate, so that it does not undershoot. */
const CAUTION = 3;
/** The station keeps refining its estimate of a culprit's window until the error is this share of the estimate. */
const SETTLED = 0.01;

/**
 * Finds neighbours whose first backoffs are too short. A neighbour is convicted when the estimate of its window lies
 * `threshold` standard errors below the station's own window less the margin. Draws after a broadcast count too.
 */
export class WindowTest {
  /** Each neighbour's draws since it last looked honest. */
  private readonly suspects = new Map<string, WindowEvidence>();
  private culprit: string | undefined;

  constructor(private readonly margin: number) {}

  test(
    observation: Observation,
    { window: own, stage }: Backoff,
    { threshold, pardons, convicted }: Trial,
  ): Answer | undefined {
    const tolerated = (1 - this.margin) * own;
    let worst: { name: string; evidence: WindowEvidence; window: number } | undefined;
    for (const { name, backoffs } of observation.neighbours) {
      if (backoffs.draws === 0 || !countedRight(observation, backoffs)) continue;
      let evidence = this.suspects.get(name);
      if (evidence === undefined) this.suspects.set(name, (evidence = new WindowEvidence()));
      evidence.add(backoffs);
      const shortfall = evidence.shortfall(tolerated);
      if (shortfall > threshold / 2 && pardons(name)) evidence.clear();
      else if (name === this.culprit || shortfall > threshold) {
        const window = Math.round(evidence.window + CAUTION * evidence.error);
        if (window < own && evidence.draws >= threshold ** 2 / 3) {
          convicted.add(name);
          if (window < (worst?.window ?? own)) worst = { name, evidence, window };
        }
        if (name === this.culprit && evidence.error < SETTLED * evidence.window) this.culprit = undefined;
      } else if (evidence.window >= tolerated) evidence.clear();
    }
    return worst && { window: worst.window, stage, why: this.convict(worst.name, worst.evidence) };
  }

  forget(): void {
    this.suspects.clear();
    this.culprit = undefined;
  }

  private convict(name: string, evidence: WindowEvidence): Answer['why'] {
    const known = name === this.culprit;
    const { window, error: windowError, draws } = evidence;
    // The draws that convicted the neighbour were picked for being low, and some may predate its cheating. Start
    // afresh.
    if (!known) evidence.clear();
    this.culprit = name;
    const reason = known ? 'better estimate' : 'smaller window';
    return { reason, neighbour: name, evidence: { window, windowError, draws } };
  }
}
