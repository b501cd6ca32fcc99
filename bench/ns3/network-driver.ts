import { DCF_AIFSN } from '../../models/phy.js';
import { DEFAULT_RADIO, RECEIVER_SITE } from '../../models/propagation.js';
import type { Scenario } from '../../models/scenario.js';
import { hasReceiver, isOffered, membersByGroup, sendsData, stationsOf } from '../../models/stations.js';
import { sum } from '../../models/statistics.js';
import { type Ns3Counts, type Ns3Run, runDriver } from './driver.js';

const FAMILIES: Readonly<Partial<Record<string, string>>> = { a: 'Ofdm', b: 'Dsss', g: 'ErpOfdm' };
const NO_LIMIT = 2 ** 32 - 1;

/**
 * Runs any network in ns-3 for `durationS` after 1 s of warm-up. Offered load is Poisson, and of `radio` it takes the
 * path loss and the fading.
 */
export function runNs3Network(scenario: Scenario): Ns3Run {
  const { phy, mac, radio = DEFAULT_RADIO, stations: groups } = scenario;
  const standard = typeof phy === 'string' ? phy.replace('802.11', '') : '';
  const family = FAMILIES[standard];
  if (family === undefined) throw new Error('The ns-3 driver takes 802.11a, b or g, with no custom timings.');
  const mode = (rateMbps: number): string => `${family}Rate${String(rateMbps).replace('.', '_')}Mbps`;
  const options = {
    standard,
    qos: 0,
    controlMode: mode(standard === 'b' ? 1 : 6),
    rtsThresholdBytes: mac.rtsThresholdBytes ?? (mac.rtsCts ? 0 : 65535),
    maxAttempts: mac.maxAttempts === 'unlimited' ? NO_LIMIT : mac.maxAttempts,
    exponent: radio.pathLossExponent,
    referenceDb: radio.referenceLossDb,
    nakagami: radio.nakagami ?? 0,
    seconds: scenario.durationS,
    seed: scenario.seed,
    timeline: 0,
  };
  const stations = stationsOf(scenario).map((station, node) => ({ ...station, node }));
  const nodes = [...stations, ...(hasReceiver(groups) ? [{ site: RECEIVER_SITE, group: groups[0] }] : [])];
  const lines = [
    ...Object.entries(options).map((entry) => entry.join(' ')),
    ...nodes.map(
      ({ site = RECEIVER_SITE, group }) =>
        `node ${site.at.join(' ')} ${site.txPowerDbm} ${mode(group.rateMbps)} 0`,
    ),
  ];
  const members = membersByGroup(stations);
  const owners: number[] = [];
  for (const { node, group, groupIndex } of stations.filter(({ group }) => sendsData(group))) {
    const { window, maxStage, aifsn = DCF_AIFSN, payloadBytes, errorRate = 0, traffic } = group;
    if (typeof payloadBytes !== 'number')
      throw new Error('The ns-3 driver takes one size of frame for a group.');
    const addressees = members.get(group.to)?.filter((to) => to.node !== node) ?? [{ node: stations.length }];
    const loadMbps = isOffered(traffic) ? traffic.loadMbps / addressees.length : 0;
    lines.push(`access ${node} 0 ${window} ${maxStage} ${aifsn} 0`);
    for (const to of addressees) {
      lines.push(`flow ${node} ${to.node} 0 ${payloadBytes} ${loadMbps} ${errorRate}`);
      owners.push(groupIndex);
    }
  }
  const { flows, ...run } = runDriver('network', [], `${lines.join('\n')}\n`) as Ns3Run & {
    flows: Required<Ns3Counts>[];
  };
  const countsOf = (groupIndex: number): Ns3Counts => {
    const total = (key: keyof Ns3Counts): number =>
      sum(flows.map((flow, i) => (owners[i] === groupIndex ? flow[key] : 0)));
    return {
      throughputMbps: total('throughputMbps'),
      attempts: total('attempts'),
      acked: total('acked'),
      delaySumS: total('delaySumS'),
    };
  };
  return { ...run, groups: groups.map((_, groupIndex) => countsOf(groupIndex)) };
}
