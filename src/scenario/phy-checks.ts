import { Phy } from '../../models/phy.js';
import { PHY_PRESETS } from '../../models/phy-presets.js';
import type { CustomPhy } from '../../models/scenario.js';
import { NS_PER_US } from '../../models/units.js';
import type { Problem } from '../input/problem.js';
import { either } from '../input/values.js';

const us = (ns: number): number => ns / NS_PER_US;

/** The cause and the mend, if the PHY lacks this rate. */
export function explainRate(phy: Phy, rateMbps: number): string | undefined {
  if (phy.hasRate(rateMbps)) return undefined;
  const rates = phy.ratesMbps
    ? either(phy.ratesMbps)
    : `a rate from ${phy.minRateMbps} to ${phy.maxRateMbps}`;
  return `this PHY (${phy.base}) has no rate of ${rateMbps} Mb/s. Use ${rates}.`;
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
  for (const key of ['ackRateMbps', 'controlRateMbps'] as const) {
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
  return [...timingProblems(spec, phy), ...rateProblems(spec, phy), ...idleKeyProblems(spec, phy)];
}
