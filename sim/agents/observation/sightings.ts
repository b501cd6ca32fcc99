import type { AccessCategory } from '../../../models/scenario.js';
import type { Neighbour } from '../../agent.js';
import { ZERO } from '../../kernel/zero.js';
import { Draws, standardError } from './draws.js';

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
  longestAirtimeUs = 0;
  accesses = 0;
  holdUs = ZERO;
  lastHoldUs = ZERO;
  /** `draws` lie between two of the sender's data frames. `allDraws` also has those that follow a broadcast. */
  readonly draws = new Draws();
  readonly allDraws = new Draws();
  retried = 0;
  retriedSlots = ZERO;
  retriedLogSlots = ZERO;
  firstTries = 0;
  lostFirstTries = 0;
  lastSeq = Sightings.NO_SEQ;
  /** The sequence number of the last frame, if that was acknowledged, and the radio's count of slots then. */
  ackedSeq = Sightings.NO_SEQ;
  ackedAtSlots = ZERO;
  ackedAtHeadStart = 0;
  /** The sequence number of the sender's last broadcast, and the radio's count of slots then. */
  broadcastSeq = Sightings.NO_SEQ;
  broadcastAtSlots = ZERO;

  constructor(
    readonly name: string,
    readonly accessCategory?: AccessCategory,
  ) {}

  addFrame(airtimeUs: number, rateMbps: number, ackedBits: number | undefined): void {
    this.frames++;
    this.airtimeUs += airtimeUs;
    this.airtimeSquares += airtimeUs * airtimeUs;
    this.lastAirtimeUs = airtimeUs;
    this.lastRateMbps = rateMbps;
    if (airtimeUs > this.longestAirtimeUs) this.longestAirtimeUs = airtimeUs;
    if (ackedBits === undefined) return;
    this.acks++;
    this.ackedBits += ackedBits;
  }

  /** Adds an exchange, whose start and end are given as times since its sender won the medium. */
  addHold(fromUs: number, toUs: number): void {
    const goesOn = this.accesses > 0 && fromUs >= this.lastHoldUs;
    if (!goesOn) this.accesses++;
    this.holdUs += goesOn ? toUs - this.lastHoldUs : toUs;
    this.lastHoldUs = toUs;
  }

  /** A retry of a frame that the radio had not decoded tells of a first attempt that was lost. */
  addTry(seq: number, retry: boolean, inContest: boolean): void {
    const lost = retry && seq !== this.lastSeq;
    this.lastSeq = seq;
    if (lost) this.lostFirstTries++;
    if (lost || (!retry && inContest)) this.firstTries++;
  }

  addRetried(slots: number): void {
    this.retried++;
    this.retriedSlots += slots;
    this.retriedLogSlots += Math.log(1 + slots);
  }

  copy(): Sightings {
    const copy = new Sightings(this.name, this.accessCategory);
    copy.frames = this.frames;
    copy.acks = this.acks;
    copy.ackedBits = this.ackedBits;
    copy.airtimeUs = this.airtimeUs;
    copy.airtimeSquares = this.airtimeSquares;
    copy.lastAirtimeUs = this.lastAirtimeUs;
    copy.lastRateMbps = this.lastRateMbps;
    copy.longestAirtimeUs = this.longestAirtimeUs;
    copy.accesses = this.accesses;
    copy.holdUs = this.holdUs;
    copy.draws.copyFrom(this.draws);
    copy.allDraws.copyFrom(this.allDraws);
    copy.retried = this.retried;
    copy.retriedSlots = this.retriedSlots;
    copy.retriedLogSlots = this.retriedLogSlots;
    copy.firstTries = this.firstTries;
    copy.lostFirstTries = this.lostFirstTries;
    return copy;
  }
}

/** Estimates from what was seen between two copies. Undefined if the sender was not heard then. */
export function neighbourBetween(before: Sightings | undefined, to: Sightings): Neighbour | undefined {
  const from = before ?? new Sightings(to.name);
  const frames = to.frames - from.frames;
  if (frames === 0) return undefined;
  const airtimeUs = to.airtimeUs - from.airtimeUs;
  const { draws, window, windowError } = to.draws.since(from.draws);
  const all = to.allDraws.since(from.allDraws);
  return Object.freeze({
    name: to.name,
    frames,
    acks: to.acks - from.acks,
    ackedBits: to.ackedBits - from.ackedBits,
    airtimeUs: airtimeUs / frames,
    airtimeErrorUs: standardError(frames, airtimeUs, to.airtimeSquares - from.airtimeSquares),
    lastAirtimeUs: to.lastAirtimeUs,
    lastRateMbps: to.lastRateMbps,
    longestAirtimeUs: to.longestAirtimeUs,
    accesses: to.accesses - from.accesses,
    holdUs: (to.holdUs - from.holdUs) / Math.max(1, to.accesses - from.accesses),
    accessCategory: to.accessCategory,
    firstTries: to.firstTries - from.firstTries,
    lostFirstTries: to.lostFirstTries - from.lostFirstTries,
    draws,
    window,
    windowError,
    backoffs: Object.freeze({
      draws: all.draws,
      window: all.window,
      windowError: all.windowError,
      retried: to.retried - from.retried,
      retriedSlots: to.retriedSlots - from.retriedSlots,
      retriedLogSlots: to.retriedLogSlots - from.retriedLogSlots,
    }),
  });
}
