import { contenderOf, type Contender, type Rules } from '../markov/contender.js';
import type { Phy } from '../phy.js';
import type { StationClass } from '../station-classes.js';
import { isOffered, stationLink } from '../stations.js';
import { NS_PER_US } from '../units.js';

/**
 * A wait, on a grid of half slots. Stations whose slots end within the sense time of each other collide, and share a
 * tick. Any other falls on the odd tick between two slots.
 */
export interface Offset {
  readonly ticks: number;
  /** What the ticks leave out. */
  readonly restNs: number;
}

/** Bounds the work where a custom timeout lasts very many slots. */
const MOST_TICKS = 128;

export function offsetOf({ slotNs, senseNs }: Phy, waitNs: number): Offset {
  const nearest = Math.round(waitNs / slotNs);
  const inStep = Math.abs(waitNs - nearest * slotNs) < senseNs;
  const exact = inStep ? 2 * nearest : 2 * Math.floor(waitNs / slotNs) + 1;
  const ticks = Math.max(-MOST_TICKS, Math.min(MOST_TICKS, exact));
  return { ticks, restNs: waitNs - (ticks * slotNs) / 2 };
}

/** A class of like stations that send. */
export interface Sender extends Contender {
  readonly aifsNs: number;
  /** AIFS less DIFS. */
  readonly aifsTicks: number;
  /** How much later than the others it starts to count after the channel lost its frame; it may be earlier. */
  readonly afterError: Offset;
  /** From the start of a lone attempt to the end of its ACK, and to the end of its data frame. */
  readonly exchangeNs: number;
  readonly unansweredNs: number;
  /** Infinity where it is saturated, or its frames carry nothing. */
  readonly arrivalsPerNs: number;
  readonly queueFrames: number;
}

export function senderOf(rules: Rules, members: StationClass): Sender {
  const { phy } = rules;
  const { group } = members[0];
  const { traffic } = group;
  const link = stationLink(phy, members[0]);
  const contender = contenderOf(rules, members.length, group, link);
  const aifsNs = phy.aifsNs(group.aifsn);
  const exchangeNs = contender.aloneNs - phy.difsNs;
  const answerNs = phy.sifsNs + link.ackNs;
  const loaded = isOffered(traffic);
  return {
    ...contender,
    aifsNs,
    aifsTicks: offsetOf(phy, aifsNs - phy.difsNs).ticks,
    afterError: offsetOf(phy, phy.timeoutNs - answerNs),
    exchangeNs,
    unansweredNs: exchangeNs - answerNs,
    arrivalsPerNs: loaded ? traffic.loadMbps / NS_PER_US / link.payloadBits : Infinity,
    queueFrames: loaded ? traffic.queueFrames : Infinity,
  };
}

export const isLoaded = ({ arrivalsPerNs }: Sender): boolean => arrivalsPerNs < Infinity;
