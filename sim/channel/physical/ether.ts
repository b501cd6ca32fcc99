import { LOCK_SINR_DB, noiseDbm } from '../../../models/propagation.js';
import type { Random } from '../../../models/random.js';
import type { RadioSettings } from '../../../models/scenario.js';
import { fromDb } from '../../../models/units.js';
import type { Context } from '../../context.js';
import type { Observer } from '../channel.js';
import { HazardTables } from './hazard-table.js';
import { type Fading, nakagamiFading } from './reach.js';

/**
 * What the radios of a physical channel share. For each radio it holds the sum of the frames on the air there, and
 * the bounds within which that sum can move with no effect. So a far frame costs a radio two additions.
 */
export class Ether {
  readonly totalsMw: Float64Array;
  readonly ceilingsMw: Float64Array;
  readonly floorsMw: Float64Array;
  readonly noiseMw: number;
  readonly senseMw: number;
  readonly lockSinr = fromDb(LOCK_SINR_DB);
  readonly tables: HazardTables;
  readonly fading: Fading | null;
  /** Decides on frames that are at risk. */
  readonly random: Random;

  constructor(
    context: Context,
    radio: RadioSettings,
    radios: number,
    readonly observer: Observer | null,
  ) {
    this.noiseMw = fromDb(noiseDbm(radio, context.phy));
    // Rounded as powers are, so that a frame of just this power is sensed.
    this.senseMw = Math.fround(fromDb(radio.senseDbm));
    this.totalsMw = new Float64Array(radios);
    this.ceilingsMw = new Float64Array(radios).fill(this.senseMw);
    this.floorsMw = new Float64Array(radios).fill(-Infinity);
    this.tables = new HazardTables(context.phy);
    this.random = context.stream('channel', 'decoding');
    this.fading =
      radio.nakagami === undefined
        ? null
        : nakagamiFading(radio.nakagami, context.stream('channel', 'fading'));
  }
}
