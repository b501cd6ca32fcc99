/** What is on the air at one place. A frame is decoded there only if nothing else overlapped it. */
export class Ear {
  /** Stations' frames that began while another was already sensed. */
  lateCollisions = 0;
  private airFromNs = 0;
  private airUntilNs = 0;
  private overlapUntilNs = 0;

  constructor(private readonly senseNs: number) {}

  /** Frames must be heard in the order of their starts. */
  hear(startNs: number, endNs: number): void {
    if (startNs >= this.airUntilNs) {
      this.airFromNs = startNs;
      this.airUntilNs = endNs;
      return;
    }
    this.overlapUntilNs = Math.max(this.overlapUntilNs, Math.min(endNs, this.airUntilNs));
    this.airUntilNs = Math.max(endNs, this.airUntilNs);
  }

  /** Hears `count` like frames from stations. */
  hearStations(startNs: number, endNs: number, count: number): void {
    if (startNs < this.airUntilNs && startNs >= this.airFromNs + this.senseNs) this.lateCollisions++;
    this.hear(startNs, endNs);
    if (count > 1) this.overlapUntilNs = Math.max(this.overlapUntilNs, endNs);
  }

  /** Asked at the end of the frame that began at `startNs`. */
  decoded(startNs: number): boolean {
    return this.overlapUntilNs <= startNs;
  }
}
