/** A truce lasts at most this many times `waitS`, the time that another station may need to stop copying. */
const MOST_WAITS = 3;
/** A truce ends early once it has pardoned nobody for this many periods. */
const QUIET_TESTS = 6;

/**
 * Stations that copy a cheater look like cheaters themselves, and they do not all stop at one instant. So a station
 * that stops pardons its neighbours for a while, except those that made it start. Those cheated before the station did,
 * so blame cannot go in a circle.
 */
export class Truce {
  private causes: ReadonlySet<string> = new Set();
  private endS = -Infinity;
  private neededS = -Infinity;

  constructor(private readonly periodS: number) {}

  begin(nowS: number, causes: ReadonlySet<string>, waitS: number): void {
    this.causes = causes;
    this.endS = nowS + MOST_WAITS * (waitS + 2 * this.periodS);
    this.neededS = nowS;
  }

  end(): void {
    this.endS = -Infinity;
  }

  /** To be asked only about a neighbour that looks like a cheat. */
  pardons(name: string, nowS: number): boolean {
    if (nowS > Math.min(this.endS, this.neededS + QUIET_TESTS * this.periodS) || this.causes.has(name))
      return false;
    this.neededS = nowS;
    return true;
  }
}
