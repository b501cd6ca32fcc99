import { linkOf } from '../../../models/link.js';
import { meanBytes } from '../../../models/payload.js';
import type { Phy } from '../../../models/phy.js';
import type { Payload } from '../../../models/scenario.js';
import { RECEIVER } from '../../../models/stations.js';
import { type Duty, type FrameType, type Settings, type Station } from '../format/state.js';
import { refuse } from './broken-rule.js';

const hasSize = (sizes: Exclude<Payload, number>, bytes: number): boolean =>
  'uniform' in sizes
    ? Number.isInteger(bytes) && bytes >= sizes.uniform[0] && bytes <= sizes.uniform[1]
    : sizes.sizes.some((size, index) => size === bytes && sizes.weights[index] > 0);

/** The settings of an attempt whose first frame shows this payload. A random size is kept over retries. */
export function settingsOfAttempt(phy: Phy, station: Station, payloadBits: number | undefined): Settings {
  const { settings, spec, talks } = station;
  const sizes = spec.group.payloadBytes;
  if (typeof sizes !== 'object' || payloadBits === undefined) return settings;
  const sized = (payloadBytes: number): number =>
    linkOf(phy, { rateMbps: settings.rateMbps, payloadBytes }, {}).frameNs;
  // An agent that sets the airtime puts an end to the draws, even if it sets that of the mean size.
  const isMean =
    settings.payloadBits === 8 * meanBytes(sizes) && settings.airtimeNs === sized(meanBytes(sizes));
  if (!isMean || (talks && payloadBits === settings.payloadBits)) return settings;
  if (!hasSize(sizes, payloadBits / 8))
    refuse('attempt', station, `its group has no frames of ${payloadBits / 8} bytes.`);
  if ((station.drawnBits ??= payloadBits) !== payloadBits)
    refuse('attempt', station, `a retry keeps its frame's size, ${station.drawnBits / 8} bytes.`);
  return { ...settings, airtimeNs: sized(payloadBits / 8), payloadBits };
}

/** Each new frame goes to the next station of the group that is in the cell (rule 24). */
export function serveNext(station: Station, group: readonly Station[]): void {
  const last = group.findIndex((each) => each.station === station.served);
  for (let step = 1; step <= group.length; step++) {
    const next = group[(last + step) % group.length];
    if (next === station || next.presence !== 'present') continue;
    station.addressee = station.served = next.station;
    return;
  }
  station.addressee ??= group.find((each) => each !== station)?.station ?? null;
}

export const addresseeOf = ({ addressee }: Station): string => addressee ?? RECEIVER;

/** The frame of this type in the station's attempt. */
export function frameDue(
  phy: Phy,
  station: Station,
  type: Exclude<FrameType, 'message'>,
  timeNs: number,
): Duty {
  const { rateMbps, airtimeNs, payloadBits } = station.attempt ?? station.settings;
  const due = { type, timeNs, seq: station.seq ?? 0 };
  const attempt = station.failures + 1;
  const ackNs = phy.ackNs(rateMbps);
  const afterDataNs = phy.sifsNs + ackNs;
  const afterCtsNs = phy.sifsNs + airtimeNs + afterDataNs;
  const afterRtsNs = phy.sifsNs + phy.ctsNs + afterCtsNs;
  switch (type) {
    case 'rts':
      return { ...due, attempt, durationNs: phy.rtsNs, rateMbps: phy.controlRateMbps, navNs: afterRtsNs };
    case 'cts':
      return { ...due, durationNs: phy.ctsNs, rateMbps: phy.controlRateMbps, navNs: afterCtsNs };
    case 'data':
      return {
        ...due,
        attempt,
        retry: station.retry,
        durationNs: airtimeNs,
        rateMbps,
        payloadBits,
        navNs: afterDataNs,
      };
    case 'ack':
      return { ...due, durationNs: ackNs, rateMbps: phy.ackRateMbps(rateMbps) };
  }
}
