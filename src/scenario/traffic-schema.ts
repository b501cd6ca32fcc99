import type * as z from 'zod';
import { LIMITS } from '../../models/limits.js';
import type { Traffic } from '../../models/scenario.js';
import { choice, matchWord, number, whole } from '../input/fields.js';
import { object } from '../input/structures.js';
import { byKind } from './by-kind.js';

const KINDS = ['saturated', 'poisson', 'constant', 'on-off', 'none'] as const;
const period = (what: string): z.ZodType<number> =>
  number({ min: 1e-6, max: LIMITS.simulatedS, unit: 'seconds' })
    .default(1)
    .describe(`The mean ${what} period.`);

export const LOAD_MBPS = { min: 1e-6, max: 1_000_000, unit: 'Mb/s' };

/** As written: its load may be in frames a second. */
export type GivenTraffic = Traffic & { readonly framesPerS?: number };

const load = {
  loadMbps: number(LOAD_MBPS).optional().describe('The mean payload rate offered to each station.'),
  framesPerS: number({ min: 1e-3, max: LIMITS.arrivalsPerS })
    .optional()
    .describe('In place of loadMbps: the mean number of frames offered to each station in a second.'),
  burstFrames: whole(1, LIMITS.queueFrames)
    .optional()
    .describe('How many frames each arrival brings. The mean load stays. Default: 1.'),
  queueFrames: whole(1, LIMITS.queueFrames)
    .default(500)
    .describe('The most frames that a station holds, the one in service included.'),
};

const SHAPES = {
  saturated: { kind: choice(['saturated']) },
  poisson: { kind: choice(['poisson']), ...load },
  constant: { kind: choice(['constant']), ...load },
  'on-off': { kind: choice(['on-off']), ...load, onS: period('on'), offS: period('off') },
  none: { kind: choice(['none']) },
};

/** For editors. The product checks this with the other keys that stand for each other. */
const ONE_LOAD = { oneOf: [{ required: ['loadMbps'] }, { required: ['framesPerS'] }] };

const HINTS = {
  loadmbps:
    'A saturated station always has a frame, and one with none never. Remove the key, or use the kind poisson, constant or on-off.',
  queueframes: 'Only offered load has a queue. Remove the key, or use the kind poisson, constant or on-off.',
  framespers: 'Only offered load has a rate. Remove the key, or use the kind poisson, constant or on-off.',
  burstframes: 'Only offered load has bursts. Remove the key, or use the kind poisson, constant or on-off.',
  ons: 'Only the kind on-off has periods.',
  offs: 'Only the kind on-off has periods.',
};

/** The keys of other kinds of traffic, which this kind has no use for. */
export function keysUnusedBy(kind: unknown): string[] {
  const known = matchWord(kind, KINDS);
  return known ? Object.keys(SHAPES['on-off']).filter((key) => !(key in SHAPES[known])) : [];
}

export const trafficSchema = byKind(
  new Map(
    KINDS.map((kind) => [
      kind,
      (): z.ZodType => object(SHAPES[kind], HINTS).meta('loadMbps' in SHAPES[kind] ? ONE_LOAD : {}),
    ]),
  ),
  { what: 'a kind of traffic' },
) as z.ZodType<GivenTraffic>;
