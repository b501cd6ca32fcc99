import { LONGEST_AMPDU_US } from '../../models/ampdu.js';
import { hasErrorCurve } from '../../models/error-rate.js';
import { LIMITS, maxStageAt } from '../../models/limits.js';
import { linkOf } from '../../models/link.js';
import { mostBytes } from '../../models/payload.js';
import { DCF_AIFSN, type Phy } from '../../models/phy.js';
import type { Group, Traffic } from '../../models/scenario.js';
import { isOffered } from '../../models/stations.js';
import { NS_PER_US, nsFromS, nsFromUs } from '../../models/units.js';
import type { AgentDefinition } from '../../sim/agent.js';
import { type Problem, under } from '../input/problem.js';
import { optionRateProblems } from './option-schema.js';
import { explainRate } from './phy-checks.js';
import { LOAD_MBPS } from './traffic-schema.js';

function* windowProblems({ window, maxStage }: Group): Generator<Problem> {
  const most = Math.min(LIMITS.maxStage, maxStageAt(window));
  if (maxStage <= most) return;
  const message = `${maxStage} doublings of a window of ${window} are above the limit of ${most}. Give a maxStage of at most ${most}, or a cwMax of at most ${window * 2 ** most - 1}.`;
  yield { path: ['maxStage'], message };
}

function* loadProblems(traffic: Traffic, payloadBits: number): Generator<Problem> {
  if (!isOffered(traffic)) return;
  if (traffic.loadMbps < LOAD_MBPS.min || traffic.loadMbps > LOAD_MBPS.max) {
    const message = `this makes ${traffic.loadMbps} Mb/s. Give a load from ${LOAD_MBPS.min} to ${LOAD_MBPS.max} Mb/s.`;
    yield { path: ['traffic', 'framesPerS'], message };
  }
  if ((traffic.burstFrames ?? 1) > traffic.queueFrames) {
    const message = `a queue of ${traffic.queueFrames} never holds a whole burst. Give fewer frames, or raise queueFrames.`;
    yield { path: ['traffic', 'burstFrames'], message };
  }
  const burst = traffic.kind === 'on-off' ? (traffic.onS + traffic.offS) / traffic.onS : 1;
  const arrivalsPerS = (burst * traffic.loadMbps * 1e6) / payloadBits;
  if (arrivalsPerS <= LIMITS.arrivalsPerS) return;
  const message = `${Math.ceil(arrivalsPerS)} frames a second are above the limit of ${LIMITS.arrivalsPerS}. Lower the load, or use saturated traffic.`;
  yield { path: ['traffic', 'loadMbps'], message };
}

function* frameProblems(group: Group, phy: Phy): Generator<Problem> {
  const { rateMbps, airtimeUs, payloadBytes = 0 } = group;
  const link = linkOf(phy, group, {});
  const payloadBits = link.payloadBits / link.mpdus;
  const { frameNs } = linkOf(phy, { rateMbps, airtimeUs, payloadBytes: mostBytes(payloadBytes) }, {});
  const leastNs = phy.mcsSet ? link.frameNs : phy.senseNs;
  if (airtimeUs !== undefined && (payloadBits < 8 || nsFromUs(airtimeUs) < leastNs)) {
    const leastUs = Math.ceil(
      (phy.mcsSet ? leastNs : phy.frameNs(phy.overheadBytes + 1, rateMbps)) / NS_PER_US,
    );
    const message = `${airtimeUs} µs is too short for a frame with a payload at ${rateMbps} Mb/s. Give at least ${leastUs}, in microseconds.`;
    yield { path: ['airtimeUs'], message };
  } else if (frameNs > nsFromUs(LIMITS.airtimeUs)) {
    const message = `the frame would last ${Math.ceil(frameNs / NS_PER_US)} µs, above the limit of ${LIMITS.airtimeUs}. Give fewer bytes, or a higher rate.`;
    yield { path: ['payloadBytes'], message };
  } else yield* loadProblems(group.traffic, payloadBits);
}

function* curveProblems({ snrDb, at, rateMbps, agents }: Group, phy: Phy): Generator<Problem> {
  if (snrDb === undefined && at === undefined) return;
  // An agent may move to any listed rate.
  const rates = (agents.length > 0 && phy.ratesFrom(rateMbps).ratesMbps) || [rateMbps];
  const without = rates.find((rate) => !hasErrorCurve(phy, rate));
  if (without === undefined) return;
  const key = at === undefined ? 'snrDb' : 'at';
  const message = `${phy.base} has no error curve for ${without} Mb/s. Give errorRate in place of ${key}, or keep to the standard's rates.`;
  yield { path: [key], message };
}

function* ampduProblems({ ampduBytes, airtimeUs = 0 }: Group, { base, mcsSet }: Phy): Generator<Problem> {
  const limitBytes = mcsSet?.generation.mostAmpduBytes ?? 0;
  if (ampduBytes !== undefined && (mcsSet === undefined || ampduBytes > limitBytes)) {
    const message = mcsSet
      ? `an A-MPDU of ${base} holds at most ${limitBytes} bytes. Give no more.`
      : `${base} does not aggregate. Remove it, or use 802.11n, 802.11ac or 802.11ax.`;
    yield { path: ['ampduBytes'], message };
  }
  if (mcsSet && airtimeUs > LONGEST_AMPDU_US)
    yield { path: ['airtimeUs'], message: `an A-MPDU lasts at most ${LONGEST_AMPDU_US} µs. Give no more.` };
}

function* aifsProblems({ aifsn }: Group, phy: Phy): Generator<Problem> {
  if (aifsn === undefined || aifsn >= phy.leastAifsn) return;
  const message = `with this PHY's DIFS, ${String(aifsn)} would let stations cut in before an answer. Give ${DCF_AIFSN} or more.`;
  yield { path: ['aifsn'], message };
}

/** What is impossible in one group on this PHY. */
export function* groupProblems(
  group: Group,
  phy: Phy,
  agents: readonly AgentDefinition[],
): Generator<Problem> {
  yield* windowProblems(group);
  yield* aifsProblems(group, phy);
  yield* ampduProblems(group, phy);
  const message = explainRate(phy, group.rateMbps);
  if (message) yield { path: ['rateMbps'], message };
  else yield* [...frameProblems(group, phy), ...curveProblems(group, phy)];
  if (group.leaveS !== undefined && nsFromS(group.leaveS) <= nsFromS(group.joinS)) {
    yield {
      path: ['leaveS'],
      message: `${group.leaveS} s is not after joinS. Give more than ${group.joinS}.`,
    };
  }
  for (const [index, agent] of group.agents.entries()) {
    const specs = agents.find(({ name }) => name === agent.kind)?.options;
    yield* under(['agents', index], optionRateProblems(specs, agent, phy));
  }
}
