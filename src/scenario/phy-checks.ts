import type { McsSet } from '../../models/mcs.js';
import { Phy } from '../../models/phy.js';
import { PHY_PRESETS } from '../../models/phy-presets.js';
import type { CustomPhy } from '../../models/scenario.js';
import { NS_PER_US } from '../../models/units.js';
import type { Problem } from '../input/problem.js';
import { either } from '../input/values.js';
import { plural } from '../wording/numbers.js';

const CONTROL_RATE_KEYS = ['ackRateMbps', 'controlRateMbps'] as const;

const us = (ns: number): number => ns / NS_PER_US;

export function rateAdvice(phy: Phy): string {
  const listed = [...(phy.ratesFrom(1).ratesMbps ?? []), ...(phy.ratesMbps ?? [])];
  const rates = phy.ratesMbps
    ? `${phy.mcsSet ? 'mcs in its place, or ' : ''}${either([...new Set(listed)].sort((a, b) => a - b))}`
    : `a rate from ${phy.minRateMbps} to ${phy.maxRateMbps}`;
  return `Use ${rates}.`;
}

/** The cause and the mend, if the PHY lacks this rate. */
export function explainRate(phy: Phy, rateMbps: number): string | undefined {
  if (phy.hasRate(rateMbps)) return undefined;
  return `this PHY (${phy.base}) has no rate of ${rateMbps} Mb/s. ${rateAdvice(phy)}`;
}

export function mcsAdvice({ base, mcsSet }: Phy): string {
  if (mcsSet === undefined) return `${base} has no MCS. Give rateMbps, or use 802.11n, 802.11ac or 802.11ax.`;
  const values = mcsSet.rates.map(({ mcs }) => mcs);
  const hasGaps = values.some((mcs, index) => mcs !== index);
  return hasGaps ? `Use ${either(values)}.` : `Give a whole number from 0 to ${values.length - 1}.`;
}

/** The cause and the mend, if the PHY lacks this MCS. */
export function explainMcs(phy: Phy, mcs: number): string | undefined {
  const { base, mcsSet } = phy;
  if (mcsSet === undefined) return mcsAdvice(phy);
  if (mcsSet.byMcs(mcs)) return undefined;
  const { generation, widthMHz, streams } = mcsSet;
  if (mcs <= generation.highestMcs)
    return `${base} forbids MCS ${mcs} at ${widthMHz} MHz with ${plural(streams, 'stream')}. ${mcsAdvice(phy)}`;
  const perStream = `It is given for each stream: MCS ${mcs} is "mcs: ${mcs % 8}" with "streams: ${1 + (mcs >> 3)}" under "phy".`;
  return `${base} has no MCS above ${generation.highestMcs}. ${base === '802.11n' ? perStream : mcsAdvice(phy)}`;
}

/** The values that a generation allows for each key of the PHY. */
export const mcsSetValues = ({
  generation,
}: McsSet): Record<keyof typeof MCS_SET_WORDS, readonly number[]> => ({
  widthMHz: [...generation.subcarriers.keys()],
  streams: Array.from({ length: generation.mostStreams }, (_, i) => i + 1),
  guardNs: generation.guardsNs,
});

const MCS_SET_WORDS = {
  widthMHz: (value: number): string => `channel of ${value} MHz`,
  streams: (value: number): string => `${value} streams`,
  guardNs: (value: number): string => `guard interval of ${value} ns`,
};

function* mcsSetProblems(spec: CustomPhy, { base, mcsSet }: Phy): Generator<Problem> {
  if (mcsSet === undefined) return;
  for (const key of ['widthMHz', 'streams', 'guardNs'] as const) {
    const values = mcsSetValues(mcsSet)[key];
    if (!values.includes(mcsSet[key]))
      yield {
        path: [key],
        message: `${base} allows no ${MCS_SET_WORDS[key](mcsSet[key])}. Use ${either(values)}.`,
      };
  }
  if (spec.ratesMbps !== undefined)
    yield { path: ['ratesMbps'], message: `on ${base} the rates follow from the MCS. Remove it.` };
  const { basicRatesMbps = [] } = PHY_PRESETS[base];
  for (const key of CONTROL_RATE_KEYS) {
    if (spec[key] !== undefined && !basicRatesMbps.includes(spec[key]))
      yield {
        path: [key],
        message: `on ${base}, control frames go at a basic rate. Use ${either(basicRatesMbps)}.`,
      };
  }
}

function* timingProblems({ senseUs }: CustomPhy, phy: Phy): Generator<Problem> {
  const noticedUs = us(phy.sifsNs + phy.senseNs);
  const reason = `a response is first sensed ${noticedUs} µs after a frame, for SIFS and the sense time`;
  if (senseUs !== undefined && phy.senseNs > phy.slotNs) {
    const message = `${senseUs} µs is a slot or more, so stations a slot apart would collide. Give less than ${us(phy.slotNs)}.`;
    yield { path: ['senseUs'], message };
    return;
  }
  if (us(phy.timeoutNs) < noticedUs) {
    const message = `${us(phy.timeoutNs)} µs is too short: ${reason}. Give at least ${noticedUs}, or leave it out.`;
    yield { path: ['timeoutUs'], message };
  }
  if (phy.eifsNs < phy.difsNs) {
    const message = `EIFS is an extended DIFS. Give at least ${us(phy.difsNs)}, or leave it out.`;
    yield { path: ['eifsUs'], message };
  }
  if (us(phy.difsNs) <= noticedUs) {
    const message = `${us(phy.difsNs)} µs would let stations cut in: ${reason}. Give more than ${noticedUs}, or leave it out.`;
    yield { path: ['difsUs'], message };
  }
}

function* rateProblems(spec: CustomPhy, phy: Phy): Generator<Problem> {
  const twice = phy.ratesMbps?.find((rate, index, rates) => rate === rates[index + 1]);
  if (twice !== undefined) {
    yield {
      path: ['ratesMbps'],
      message: `${twice} is listed twice. List each rate once, with a decimal point.`,
    };
  }
  if (phy.minRateMbps > phy.maxRateMbps) {
    const message = `the lowest rate, ${phy.minRateMbps}, is above the highest, ${phy.maxRateMbps}. Set minRateMbps at most to maxRateMbps.`;
    yield { path: [spec.minRateMbps === undefined ? 'maxRateMbps' : 'minRateMbps'], message };
    return;
  }
  for (const key of CONTROL_RATE_KEYS) {
    const rateMbps = spec[key];
    // Control frames may use a rate of the base that the list of data rates leaves out.
    const message =
      rateMbps !== undefined && !new Phy(spec.base).hasRate(rateMbps) && explainRate(phy, rateMbps);
    if (message) yield { path: [key], message };
  }
}

function* idleKeyProblems(spec: CustomPhy, phy: Phy): Generator<Problem> {
  const preset = PHY_PRESETS[spec.base];
  const idle = new Map<keyof CustomPhy, string>();
  const mark = (keys: (keyof CustomPhy)[], reason: string): void => {
    for (const key of keys) idle.set(key, reason);
  };
  if (phy.mcsSet === undefined)
    mark(['widthMHz', 'streams', 'guardNs'], `on ${spec.base}, but only on 802.11n, ac and ax`);
  if (phy.ratesMbps) mark(['minRateMbps', 'maxRateMbps'], 'on a PHY with a list of rates (ratesMbps)');
  if ((spec.ackUs ?? preset.ackUs) !== undefined)
    mark(['ackRateMbps'], 'where an ACK has a fixed duration (ackUs)');
  if (phy.channel.modulation === 'dpsk') mark(['qamOrder', 'alpha'], 'with the modulation dpsk');
  if (preset.framing !== 'exact') {
    mark(
      ['modulation', 'qamOrder', 'alpha', 'bandwidthMHz'],
      `on ${spec.base}, where each rate has its own error curve`,
    );
  }
  for (const [key, reason] of idle) {
    if (spec[key] !== undefined) yield { path: [key], message: `does nothing ${reason}. Remove it.` };
  }
}

/** What is impossible, or has no effect, in a custom PHY. */
export function customPhyProblems(spec: CustomPhy, phy: Phy): Problem[] {
  return [
    ...timingProblems(spec, phy),
    ...(phy.mcsSet ? mcsSetProblems(spec, phy) : rateProblems(spec, phy)),
    ...idleKeyProblems(spec, phy),
  ];
}
