import { randomGamma } from 'd3-random';
import { FLOOR_DBM, rangeM, receivedDbm, type Site } from '../../../models/propagation.js';
import type { Random } from '../../../models/random.js';
import type { RadioSettings } from '../../../models/scenario.js';
import { fromDb } from '../../../models/units.js';

const FLOOR_MW = fromDb(FLOOR_DBM);
/** No radio takes more, and beside more the weakest frames would be lost in the rounding of a sum. */
const MOST_DBM = 20;
/** Rayleigh fading lifts one frame in 20,000 by more than this. */
const FADING_MARGIN_DB = 10;

/** The radios at which a sender's frames exist, in ascending order, and the mean power at each. */
export interface Reach {
  readonly radios: Uint16Array;
  /** Single precision, so that sums of these in double precision are exact, and return to zero. */
  readonly powersMw: Float32Array;
}

/** The reach of one of the sites (rule 17 of docs/channel-access.md). */
export function reachOf(radio: RadioSettings, sites: readonly Site[], sender: number): Reach {
  const from = sites[sender];
  const [x, y] = from.at;
  const leastDbm = FLOOR_DBM - (radio.nakagami === undefined ? 0 : FADING_MARGIN_DB);
  const farthestM = rangeM(radio, from.txPowerDbm, leastDbm);
  const radios: number[] = [];
  for (let index = 0; farthestM >= 1 && index < sites.length; index++) {
    const { at } = sites[index];
    if (index !== sender && (at[0] - x) ** 2 + (at[1] - y) ** 2 <= farthestM ** 2) radios.push(index);
  }
  return {
    radios: Uint16Array.from(radios),
    powersMw: Float32Array.from(
      radios.map((index) => fromDb(Math.min(MOST_DBM, receivedDbm(radio, from, sites[index].at)))),
    ),
  };
}

/** The place of a radio in a reach, or −1. */
export function placeIn({ radios }: Reach, radio: number): number {
  let [low, high] = [0, radios.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (radios[middle] < radio) low = middle + 1;
    else high = middle;
  }
  return low < radios.length && radios[low] === radio ? low : -1;
}

/** Draws the powers of one frame from the mean ones. */
export type Fading = (meansMw: Float32Array, powersMw: Float32Array) => void;

/** Nakagami-m fading multiplies each power by a gamma variable of shape m and mean 1. */
export function nakagamiFading(shape: number, random: Random): Fading {
  const gain = randomGamma.source(random)(shape, 1 / shape);
  return (meansMw, powersMw) => {
    for (let i = 0; i < meansMw.length; i++) {
      const powerMw = meansMw[i] * gain();
      powersMw[i] = powerMw < FLOOR_MW ? 0 : powerMw;
    }
  };
}
