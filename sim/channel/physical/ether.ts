import { LOCK_SINR_DB, noiseDbm } from '../../../models/propagation.js';
import type { RadioSettings } from '../../../models/scenario.js';
import { fromDb } from '../../../models/units.js';
import type { Context } from '../../context.js';
import { Luck } from '../exposure.js';
import { HazardTables } from './hazard-table.js';
import { type Fading, nakagamiFading } from './reach.js';

/** The places in a radio's row. The sum of the frames on the air there, in mW. */
export const TOTAL = 0;
/** The sum of those that it has had time to sense, its own included. */
export const SENSED = 1;
/** While it is locked: the bounds within which `TOTAL` can move with no effect on its frame. */
export const CEILING = 2;
export const FLOOR = 3;
/** Since when it has been neither sending nor locked; Infinity while it is. */
export const FREE_SINCE = 4;
/** The radio whose frame it is locked on to, or `NOBODY`; that frame's power; and 1 once that frame has run a risk. */
export const SENDER = 5;
export const SIGNAL = 6;
export const AT_RISK = 7;
export const ROW = 8;

export const NOBODY = -1;

/**
 * What the radios of a physical channel share. Each frame passes over every radio in its reach three times, so
 * what they need of a radio lies in one row of one array.
 */
export class Ether {
  readonly rows: Float64Array;
  readonly noiseMw: number;
  readonly senseMw: number;
  readonly lockSinr = fromDb(LOCK_SINR_DB);
  readonly tables: HazardTables;
  readonly fading: Fading | null;
  readonly luck: Luck;

  constructor(context: Context, radio: RadioSettings, radios: number) {
    this.noiseMw = fromDb(noiseDbm(radio, context.phy));
    // Rounded as powers are, so that a frame of just this power is sensed.
    this.senseMw = Math.fround(fromDb(radio.senseDbm));
    this.rows = new Float64Array(radios * ROW);
    for (let index = 0; index < radios; index++) unlock(this.rows, index * ROW);
    this.tables = new HazardTables(context.phy);
    this.luck = new Luck(context.stream('channel', 'decoding'));
    this.fading =
      radio.nakagami === undefined
        ? null
        : nakagamiFading(radio.nakagami, context.stream('channel', 'fading'));
  }
}

/** Ends the lock of the radio whose row begins there. The caller sets `FREE_SINCE`. */
export function unlock(rows: Float64Array, row: number): void {
  rows[row + SENDER] = NOBODY;
  rows[row + CEILING] = Infinity;
  rows[row + FLOOR] = -Infinity;
}
