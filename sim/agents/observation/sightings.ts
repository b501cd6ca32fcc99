import type { Neighbour } from '../../agent.js';
import { ZERO } from '../../kernel/zero.js';

/** Running sums over one sender's decoded frames. */
export class Sightings {
  /** No frame's number follows this one. */
  static readonly NO_SEQ = -2;

  frames = 0;
  acks = 0;
  ackedBits = ZERO;
  airtimeUs = ZERO;
  airtimeSquares = ZERO;
  lastAirtimeUs = 0;
  lastRateMbps = 0;
  draws = 0;
  zeroDraws = 0;
  /** First backoffs that ended in a collision, and so could not be counted. */
  unseenDraws = 0;
  slots = ZERO;
  slotSquares = ZERO;
  /** The last frame, if it was acknowledged, and the radio's count of slots then. */
  ackedSeq = Sightings.NO_SEQ;
  ackedAtSlots = ZERO;

  constructor(readonly name: string) {}

  addFrame(airtimeUs: number, rateMbps: number, ackedBits: number | undefined): void {
    this.frames++;
    this.airtimeUs += airtimeUs;
    this.airtimeSquares += airtimeUs * airtimeUs;
    this.lastAirtimeUs = airtimeUs;
    this.lastRateMbps = rateMbps;
    if (ackedBits === undefined) return;
    this.acks++;
    this.ackedBits += ackedBits;
  }

  addDraw(slots: number): void {
    this.draws++;
    if (slots === 0) this.zeroDraws++;
    this.slots += slots;
    this.slotSquares += slots * slots;
  }

  copy(): Sightings {
    const copy = new Sightings(this.name);
    copy.frames = this.frames;
    copy.acks = this.acks;
    copy.ackedBits = this.ackedBits;
    copy.airtimeUs = this.airtimeUs;
    copy.airtimeSquares = this.airtimeSquares;
    copy.lastAirtimeUs = this.lastAirtimeUs;
    copy.lastRateMbps = this.lastRateMbps;
    copy.draws = this.draws;
    copy.zeroDraws = this.zeroDraws;
    copy.unseenDraws = this.unseenDraws;
    copy.slots = this.slots;
    copy.slotSquares = this.slotSquares;
    return copy;
  }
}

/** Estimates from what was seen between two copies. Undefined if the sender was not heard then. */
export function neighbourBetween(before: Sightings | undefined, to: Sightings): Neighbour | undefined {
  const from = before ?? new Sightings(to.name);
  const frames = to.frames - from.frames;
  if (frames === 0) return undefined;
  const airtimeUs = to.airtimeUs - from.airtimeUs;
  const { draws, window, windowError } = windowBetween(from, to);
  return Object.freeze({
    name: to.name,
    frames,
    acks: to.acks - from.acks,
    ackedBits: to.ackedBits - from.ackedBits,
    airtimeUs: airtimeUs / frames,
    airtimeErrorUs: standardError(frames, airtimeUs, to.airtimeSquares - from.airtimeSquares),
    lastAirtimeUs: to.lastAirtimeUs,
    lastRateMbps: to.lastRateMbps,
    draws,
    window,
    windowError,
  });
}

/**
 * A draw of zero sends before anyone else can, so it is always seen, while others are lost to collisions. The
 * plain mean would run low. Each unseen draw therefore counts as the mean of the seen ones above zero.
 */
function windowBetween(from: Sightings, to: Sightings): Pick<Neighbour, 'draws' | 'window' | 'windowError'> {
  const draws = to.draws - from.draws;
  const unseen = to.unseenDraws - from.unseenDraws;
  const aboveZero = draws - (to.zeroDraws - from.zeroDraws);
  if (draws === 0 || (aboveZero === 0 && unseen > 0))
    return { draws: 0, window: undefined, windowError: undefined };
  const slots = to.slots - from.slots;
  const mean = aboveZero === 0 ? 0 : ((slots / aboveZero) * (aboveZero + unseen)) / (draws + unseen);
  const window = 2 * mean + 1;
  // One draw has no spread of its own: take that of a uniform draw.
  const windowError =
    draws === 1 ? window / Math.sqrt(3) : 2 * standardError(draws, slots, to.slotSquares - from.slotSquares);
  return { draws, window, windowError };
}

function standardError(count: number, total: number, squares: number): number {
  return count < 2 ? 0 : Math.sqrt(Math.max(0, squares - (total * total) / count) / (count - 1) / count);
}
