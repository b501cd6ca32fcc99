/** What may mislead in a simulation with aggregates, further queues or withheld ACKs. */
import { BLOCK_ACK_WINDOW } from '../../models/ampdu.js';
import { windowBinds } from '../../models/markov/ampdu-sizes.js';
import { rulesOf } from '../../models/markov/rules.js';
import type { Scenario } from '../../models/scenario.js';
import { sendsData, stationLink, stationsOf } from '../../models/stations.js';
import type { CellResult } from '../../sim/results/types.js';
import { noteOn } from './model-limit.js';

/** A-MPDUs count as short below this share of a full one. */
const SHORT_SHARE = 0.9;

function ampduNotes(scenario: Scenario, { groups }: CellResult): string[] {
  const { phy, maxAttempts } = rulesOf(scenario);
  if (phy.mcsSet === undefined) return [];
  const firsts = stationsOf(scenario).filter(({ group }, index, all) => all[index - 1]?.group !== group);
  // Agents, light load and random sizes give A-MPDUs other sizes for reasons of their own.
  const steady = firsts.flatMap((station, index) => {
    const { name, traffic, agents, payloadBytes, txopUs } = station.group;
    if (traffic.kind !== 'saturated' || agents.length > 0 || typeof payloadBytes !== 'number') return [];
    const { mpdusPerFrame, dataFailureProbability } = groups[index];
    const mostMpdus = stationLink(phy, station).mpdus;
    const held =
      txopUs === 0 &&
      windowBinds({ mostMpdus, maxAttempts }, dataFailureProbability.mean) &&
      (mpdusPerFrame?.mean ?? mostMpdus) < SHORT_SHARE * mostMpdus;
    return { name, held, capped: mostMpdus === BLOCK_ACK_WINDOW };
  });
  return [
    ...noteOn(
      steady.filter(({ held }) => held),
      (names) =>
        `The A-MPDUs of ${names} are shorter than their settings allow: a lost MPDU holds back the Block Ack window of ${BLOCK_ACK_WINDOW}.`,
    ),
    ...noteOn(
      steady.filter(({ capped }) => capped && phy.base === '802.11ax'),
      (names) =>
        `The A-MPDUs of ${names} end at ${BLOCK_ACK_WINDOW} MPDUs, the Block Ack window here. Real 802.11ax stations may agree on 256, and get more.`,
    ),
  ];
}

export const frameNotes = (scenario: Scenario, result: CellResult): string[] => [
  ...ampduNotes(scenario, result),
  ...noteOn(
    scenario.stations.filter((group) => group.queueOf !== undefined && sendsData(group)),
    (names) => `The overall fairness and τ count each queue of ${names} as a station of its own.`,
  ),
  ...noteOn(
    result.groups.filter(({ withheldAcks }) => withheldAcks > 0),
    (names) => `An addressee withheld ACKs from ${names}. Those frames count among the channel errors.`,
  ),
];
