import type { Link } from '../../models/link.js';
import type { Phy } from '../../models/phy.js';
import type { Context } from '../context.js';

/** The Duration field of each kind of frame: from its end to that of the exchange. */
export const dataNavNs = (phy: Phy, link: Link): number => phy.sifsNs + link.ackNs;
export const ctsNavNs = (phy: Phy, link: Link): number => phy.sifsNs + link.frameNs + dataNavNs(phy, link);
export const rtsNavNs = (phy: Phy, link: Link): number => phy.sifsNs + phy.ctsNs + ctsNavNs(phy, link);

/** From the end of a frame that is lost to its sender's timeout. In slotted timing, to the end of the slot. */
export function failureNs({ phy, slotted }: Context, link: Link, collided: boolean): number {
  if (!slotted) return phy.timeoutNs;
  return collided ? 0 : dataNavNs(phy, link);
}
