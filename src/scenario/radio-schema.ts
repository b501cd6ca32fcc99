import type * as z from 'zod';
import { LIMITS } from '../../models/limits.js';
import { ORIGIN } from '../../models/placement.js';
import { DEFAULT_RADIO, FLOOR_DBM } from '../../models/propagation.js';
import type { Placement, Point, RadioSettings } from '../../models/scenario.js';
import { choice, matchWord, number, whole } from '../input/fields.js';
import { type Hints, list, object, oneOf } from '../input/structures.js';
import { isList, isRecord } from '../input/values.js';
import { byKind } from './by-kind.js';

const metres = (min: number): z.ZodType<number> => number({ min, max: LIMITS.metres, unit: 'metres' });

const point = list(metres(-LIMITS.metres), {
  min: 2,
  max: 2,
  wanted: 'a point as [x, y], in metres',
}) as z.ZodType as z.ZodType<Point>;
const points = list(point, { min: 1, max: LIMITS.positionedStations, wanted: 'a point for each station' });

const center = point.default((): Point => [...ORIGIN]).describe('Its centre, as [x, y].');
const radiusM = metres(0).describe('Its radius.');
const SHAPES = {
  ring: { kind: choice(['ring']), radiusM, center },
  disc: { kind: choice(['disc']), radiusM, center },
  grid: {
    kind: choice(['grid']),
    spacingM: metres(0).describe('The distance between neighbours.'),
    columns: whole(1, LIMITS.positionedStations).optional().describe('Default: as many as make a square.'),
    center,
  },
};
const SHAPE_KINDS = ['ring', 'disc', 'grid'] as const;
const SHAPE_HINTS: Hints = { centre: 'Did you mean "center"?' };

const shape = byKind(
  new Map(SHAPE_KINDS.map((kind) => [kind, (): z.ZodType => object(SHAPES[kind], SHAPE_HINTS)])),
  {
    what: 'a shape',
    note: 'A shape is as in { kind: ring, radiusM: 10 }, and a point is [x, y].',
  },
);

/** The keys of other shapes, which this one has no use for. */
export function keysUnusedByShape(kind: unknown): string[] {
  const known = matchWord(kind, SHAPE_KINDS);
  return known ? ['radiusM', 'spacingM', 'columns'].filter((key) => !(key in SHAPES[known])) : [];
}

export const placementSchema = oneOf<unknown>(
  () => [point, points, shape],
  (value) => {
    if (isRecord(value) && 'x' in value) return point;
    if (isRecord(value) || matchWord(value, SHAPE_KINDS)) return shape;
    return isList(value) && value.some(isList) ? points : point;
  },
) as z.ZodType<Placement>;

export const radioSchema: z.ZodType<RadioSettings> = object(
  {
    pathLossExponent: number({ min: 1, max: 10 })
      .default(DEFAULT_RADIO.pathLossExponent)
      .describe('The power falls with the distance to this power. Free space has 2.'),
    referenceLossDb: number({ min: 0, max: 200, unit: 'dB' })
      .default(DEFAULT_RADIO.referenceLossDb)
      .describe('The loss at 1 m and nearer.'),
    noiseFigureDb: number({ min: 0, max: 100, unit: 'dB' })
      .default(DEFAULT_RADIO.noiseFigureDb)
      .describe('What a radio adds to thermal noise.'),
    senseDbm: number({ min: FLOOR_DBM, max: 0, unit: 'dBm' })
      .default(DEFAULT_RADIO.senseDbm)
      .describe('The power in 20 MHz at which a radio senses the medium busy, and can lock on to a frame.'),
    nakagami: number({ min: 0.5, max: 1000 })
      .optional()
      .describe('The shape of the fading, drawn for each frame at each radio. 1 is Rayleigh. Default: none.'),
  },
  {
    txpowerdbm: 'Put it in a group, under "stations".',
    fading: 'Did you mean "nakagami"? A value of 1 is Rayleigh fading.',
    rayleigh: 'Give "nakagami: 1".',
  },
);
