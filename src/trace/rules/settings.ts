import { LIMITS } from '../../../models/limits.js';
import { linkOf } from '../../../models/link.js';
import type { Phy } from '../../../models/phy.js';
import { NS_PER_US } from '../../../models/units.js';
import { show } from '../../input/values.js';
import type { EventOf, Task } from '../format/format.js';
import { refuse } from './broken-rule.js';
import { settingsOf, type Station } from '../format/state.js';

export function checkAgent(station: Station, agent: string, task: Task): void {
  const isOwn = station.spec.group.agents.some(({ kind }) => kind === agent);
  if (!isOwn && !(task === 'search' && agent === 'search'))
    refuse('presence', station, `it has no agent ${show(agent)}.`);
}

/** An agent may choose any settings that a radio can have. */
export function applyChange(phy: Phy, station: Station, event: EventOf<'change'>): void {
  const { window, maxStage, rateMbps, airtimeNs, payloadBits } = event;
  if (window < 1 || maxStage < 0 || window * 2 ** maxStage > LIMITS.largestWindow)
    refuse('window', station, `no station can have window ${window} with maxStage ${maxStage}.`);
  if (!phy.hasRate(rateMbps)) refuse('attempt', station, `the PHY has no rate of ${rateMbps} Mb/s.`);
  const fits = [{ payloadBytes: payloadBits / 8 }, { airtimeUs: airtimeNs / NS_PER_US }].some((length) => {
    const link = linkOf(phy, { rateMbps, ...length }, {});
    return link.frameNs === airtimeNs && link.payloadBits === payloadBits;
  });
  if (!fits)
    refuse(
      'attempt',
      station,
      `a frame of ${airtimeNs} ns does not carry ${payloadBits} bits at ${rateMbps} Mb/s.`,
    );
  station.settings = settingsOf(event);
}
