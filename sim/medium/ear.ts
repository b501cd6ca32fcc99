import { ZERO } from '../zero.js';

/** More than any frame survives. */
const TOO_MANY = 1_000_000;

/** What is on the air at one place. Frames must be heard in the order of their starts. */
export class Ear {
  /** Stations' frames that began while another was already sensed. */
  lateCollisions = 0;
  /** The start of the frame that last broke the silence, and the frames that have begun on top of it. */
  private airFromNs = ZERO;
  private intruders = 0;
  private airUntilNs = ZERO;
  private overlapUntilNs = ZERO;

  constructor(private readonly senseNs: number) {}

  hear(startNs: number, endNs: number): void {
    if (startNs >= this.airUntilNs) {
      this.airFromNs = startNs;
      this.airUntilNs = endNs;
      this.intruders = 0;
    } else this.overlap(startNs, endNs, 1);
  }

  /** Hears `count` like frames from stations. */
  hearStations(startNs: number, endNs: number, count: number): void {
    if (startNs < this.airUntilNs && startNs >= this.airFromNs + this.senseNs) this.lateCollisions++;
    this.hear(startNs, endNs);
    if (count > 1) this.overlap(startNs, endNs, count - 1);
  }

  /** Whether nothing overlapped the frame that began at `startNs`. Asked at its end. */
  decoded(startNs: number): boolean {
    return this.overlapUntilNs <= startNs;
  }

  /** Whether that frame was sensed alone, and at most `most` others began during it. */
  captured(startNs: number, most: number): boolean {
    return this.airFromNs === startNs && this.intruders <= most;
  }

  private overlap(startNs: number, endNs: number, count: number): void {
    const early = startNs < this.airFromNs + this.senseNs;
    this.intruders = early ? TOO_MANY : Math.min(TOO_MANY, this.intruders + count);
    this.overlapUntilNs = Math.max(this.overlapUntilNs, Math.min(endNs, this.airUntilNs));
    this.airUntilNs = Math.max(endNs, this.airUntilNs);
  }
}
