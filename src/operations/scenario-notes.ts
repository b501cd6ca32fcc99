import { ampduLimitBytes, bytesSent, DEFAULT_AMPDU_BYTES, withMpdu } from '../../models/ampdu.js';
import { windowAt } from '../../models/backoff.js';
import { mostBytes } from '../../models/payload.js';
import { Phy } from '../../models/phy.js';
import type { Group, Scenario } from '../../models/scenario.js';
import { sendsData } from '../../models/stations.js';
import { defenceNotes } from './defence-notes.js';
import { noteOn } from './model-limit.js';
import { propagationNotes } from './propagation-notes.js';

const isPowerOfTwo = (value: number): boolean => Number.isInteger(Math.log2(value));

/** Textbooks call the windows themselves CWmin and CWmax, which the standard counts from 0. */
function hasTextbookLimits(group: Group): boolean {
  const { window, cwMax } = group;
  return cwMax !== undefined && window > 2 && isPowerOfTwo(window - 1) && isPowerOfTwo(cwMax);
}

function windowNotes(groups: readonly Group[]): string[] {
  const suspects = groups.filter(hasTextbookLimits);
  const limitsOf = (group: Group): [number, number] => [group.window - 1, windowAt(group, Infinity) - 1];
  const kinds = new Map(suspects.map((group) => [limitsOf(group).join(), limitsOf(group)]));
  return [...kinds].flatMap(([key, [low, high]]) =>
    noteOn(
      suspects.filter((group) => limitsOf(group).join() === key),
      (names) =>
        `cwMin ${low} and cwMax ${high} give ${names} windows of ${low + 1} to ${high + 1} slots. ` +
        `For a textbook's windows of ${low} to ${high}, write "cwMin: ${low - 1}, cwMax: ${high - 1}", ` +
        `or "window: ${low}, maxStage: ${Math.log2(high / low)}".`,
    ),
  );
}

function unusedRadioNotes({ radio, stations }: Scenario): string[] {
  if (stations.some(({ at }) => at !== undefined)) return [];
  const keys = [
    radio && 'radio',
    stations.some(({ txPowerDbm }) => txPowerDbm !== undefined) && 'txPowerDbm',
  ].filter(Boolean);
  if (keys.length === 0) return [];
  return [
    `${keys.join(' and ')} ${keys.length > 1 ? 'have' : 'has'} no effect, since no group has a position. Give one an "at".`,
  ];
}

function oldStationNotes(scenario: Scenario): string[] {
  const phy = Phy.of(scenario);
  const senders = scenario.stations.filter(sendsData);
  const old = senders.filter(({ rateMbps }) => phy.familyOf(rateMbps) !== phy);
  return noteOn(
    old.length < senders.length ? old : [],
    (names) =>
      `The 802.11b stations of ${names} sense OFDM frames here. Real ones need not, so a real cell protects those ` +
      'frames with a slow CTS, and gets less.',
  );
}

/** A first MPDU goes whatever the limit. An `ampduBytes` of 0 is the way to ask for that. */
function shortAmpduNotes(scenario: Scenario): string[] {
  const phy = Phy.of(scenario);
  if (phy.mcsSet === undefined) return [];
  const exceeds = ({ payloadBytes = 0 }: Group, limitBytes: number): boolean =>
    bytesSent(phy, withMpdu(0, mostBytes(payloadBytes) + phy.overheadBytes), 1) > limitBytes;
  const senders = scenario.stations.filter(sendsData);
  return [
    ...noteOn(
      senders.filter((group) => group.ampduBytes && exceeds(group, group.ampduBytes)),
      (names) =>
        `The ampduBytes of ${names} is less than one MPDU, so such frames go alone, with no aggregation. It counts bytes, and its default is ${DEFAULT_AMPDU_BYTES}.`,
    ),
    ...noteOn(
      senders.filter((group) => group.airtimeUs && exceeds(group, ampduLimitBytes(phy, group))),
      (names) =>
        `The airtimeUs of ${names} is less than one MPDU of its largest size, so such frames go alone, and last longer.`,
    ),
  ];
}

/** For a result with intervals. Places and SNRs are drawn from the seed alone, so the intervals omit their spread. */
export function drawNotes({ stations, replications }: Scenario): string[] {
  const addressed = new Set(stations.filter(sendsData).map(({ to }) => to));
  const isPlaced = (group: Group): boolean => {
    const { name, at } = group;
    return (
      at !== undefined &&
      'kind' in at &&
      at.kind === 'disc' &&
      at.radiusM > 0 &&
      (sendsData(group) || addressed.has(name))
    );
  };
  const drawsSnr = ({ snrDb }: Group): boolean =>
    typeof snrDb === 'object' && snrDb.uniform[0] < snrDb.uniform[1];
  const draw = stations.some(isPlaced)
    ? 'random placement'
    : stations.filter(sendsData).some(drawsSnr) && 'draw of SNRs';
  if (!draw || replications < 2) return [];
  return [
    `The intervals hold for this one ${draw}, which all replications share. Other seeds may give figures far outside them.`,
  ];
}

/** What may mislead in a valid scenario, whichever command it is given to. */
export function scenarioNotes(scenario: Scenario): string[] {
  return [
    ...windowNotes(scenario.stations),
    ...unusedRadioNotes(scenario),
    ...oldStationNotes(scenario),
    ...shortAmpduNotes(scenario),
    ...propagationNotes(scenario),
    ...defenceNotes(scenario),
  ];
}
