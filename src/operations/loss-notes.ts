/** Who gets nothing, and the figures that look well in spite of it. */
import type { Group, Scenario } from '../../models/scenario.js';
import { sendsData, stationCount } from '../../models/stations.js';
import type { CellResult, StationResult } from '../../sim/results/types.js';
import { noteOn } from './model-limit.js';

/** A sender serves its addressees in turn, so they should get alike. One is starved below this share of the best. */
const STARVED_SHARE = 0.1;
/** The turns that each addressee must have had before its share says anything: in all, and in a replication. */
const LEAST_TURNS = 10;
const LEAST_TURNS_EACH = 2;
/** With offered load, this share of lost frames would move the 99th percentile of delay to infinity. */
const NOTABLE_LOSS = 0.01;
/** A saturated cell drops a few percent in the ordinary way, and its delay is that of access only. */
const NOTABLE_SATURATED_LOSS = 0.1;

export const deliveryNotes = (silent: readonly { readonly name: string }[]): string[] =>
  noteOn(
    silent,
    (names) => `No frame of ${names} was delivered in the measured time. Delays count delivered frames only.`,
  );

const turnsOf = ({ successes, drops, mpdusPerFrame }: StationResult): number =>
  successes + drops / Math.max(1, mpdusPerFrame?.mean ?? 1);

const receivedBy = ({ receivedMbps }: StationResult): number => receivedMbps?.mean ?? 0;

/** The addressees that were present and were sent enough frames, and got next to none of them. */
export function starvedAddressees(scenario: Scenario, { stations }: CellResult): StationResult[] {
  const { warmupS, durationS, replications } = scenario;
  const mostTurns = new Map<string | undefined, number>();
  let end = 0;
  const groups = scenario.stations.map((group) => {
    const members = stations.slice(end, (end += group.count));
    mostTurns.set(group.to, Math.max(mostTurns.get(group.to) ?? 0, ...members.map(turnsOf)));
    return { ...group, members };
  });
  const leastTurns = Math.max(LEAST_TURNS, LEAST_TURNS_EACH * replications);
  return groups.flatMap(({ name, members, joinS, leaveS = Infinity }) => {
    if ((mostTurns.get(name) ?? 0) < leastTurns * members.length) return [];
    const best = Math.max(...members.map(receivedBy));
    const mayBeAbsent = joinS > warmupS || leaveS < warmupS + durationS;
    if (best === 0 && mayBeAbsent) return [];
    return members.filter((member) => receivedBy(member) <= STARVED_SHARE * best);
  });
}

export const starvedAddresseeNotes = (starved: readonly StationResult[]): string[] =>
  noteOn(
    starved,
    (names) =>
      `Little or nothing of what is sent to ${names} arrives. Jain's index compares senders, and does not show a starved addressee.`,
  );

/** Jain's index of zeros is 1. `throughputsMbps` has one entry for each group. */
export function fairnessNotes({ stations }: Scenario, throughputsMbps: readonly number[]): string[] {
  const senders = stations.filter(sendsData);
  const empty = stations.filter((group, index) => sendsData(group) && throughputsMbps[index] === 0);
  if (empty.length === senders.length && stationCount(senders) > 1)
    return ["Jain's index is 1 only because every station gets nothing."];
  return noteOn(
    empty.filter(({ count }) => count > 1),
    (names) => `Jain's index within ${names} is 1 only because every station there gets nothing.`,
  );
}

/** The shares of a group's frames that are lost at the retry limit and at a full queue. */
export interface Losses {
  readonly dropped: number;
  readonly overflowed: number;
  /** Whether its delays count from a frame's arrival. */
  readonly loaded: boolean;
}

/** `lossesOf` gives undefined for a group that has no delay. */
export function lostFrameNotes(
  { stations }: Scenario,
  lossesOf: (index: number, group: Group) => Losses | undefined,
): string[] {
  const losing = stations.flatMap((group, index) => {
    const losses = lossesOf(index, group);
    if (!losses) return [];
    const notable = losses.loaded ? NOTABLE_LOSS : NOTABLE_SATURATED_LOSS;
    return losses.dropped + losses.overflowed > notable ? [{ name: group.name, ...losses }] : [];
  });
  const kinds = [
    losing.some(({ dropped }) => dropped > NOTABLE_LOSS / 2) && 'were dropped at the retry limit',
    losing.some(({ overflowed }) => overflowed > NOTABLE_LOSS / 2) && 'found the queue full',
  ].filter(Boolean);
  return noteOn(
    losing,
    (names) => `The delays of ${names} leave out lost frames, which ${kinds.join(' or ')}.`,
  );
}
