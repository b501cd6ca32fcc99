import { busyDbm, LOCK_SINR_DB, noiseDbm } from '../../../models/propagation.js';
import type { RadioSettings } from '../../../models/scenario.js';
import { fromDb } from '../../../models/units.js';
import type { Context } from '../../context.js';
import { Luck } from '../exposure.js';
import { HazardTables } from './hazard-table.js';
import { type Fading, nakagamiFading } from './reach.js';
import { ROW, unlock } from './row.js';

/**
 * What the radios of a physical channel share. Each frame passes over every radio in its reach three times, so
 * what they need of a radio lies in one row of one array.
 */
export class Ether {
  readonly rows: Float64Array;
  /** Of the step under way: the radios whose reception it bears on. */
  readonly touched: Uint16Array;
  readonly noiseMw: number;
  readonly senseMw: number;
  readonly lockSinr = fromDb(LOCK_SINR_DB);
  readonly tables: HazardTables;
  readonly fading: Fading | null;
  readonly luck: Luck;

  constructor(context: Context, radio: RadioSettings, radios: number) {
    this.noiseMw = fromDb(noiseDbm(radio, context.phy));
    // Rounded as powers are, so that a frame of just this power is sensed.
    this.senseMw = Math.fround(fromDb(busyDbm(radio, context.phy)));
    this.touched = new Uint16Array(radios);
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
