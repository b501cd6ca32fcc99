import * as z from 'zod';
import { FRAME_TYPES, LOST, PRESENCES, type StationState } from '../format/state.js';
import { EVENT_TYPES } from './event-fields.js';

const whole = z.int().min(0);
const margin = z.int().min(LOST);
const flag = z.boolean();

const settings = z.object({
  window: whole,
  maxStage: whole,
  rateMbps: z.number().positive(),
  airtimeNs: whole,
  payloadBits: z.number(),
});

export const startSchema = z.object({ timeNs: whole, type: z.literal('start'), measureNs: whole.nullable() });

export const stateSchema: z.ZodType<StationState> = z.object({
  station: z.string(),
  presence: z.enum(PRESENCES),
  settings,
  counter: whole.nullable(),
  readyNs: whole,
  queued: whole,
  headNs: whole,
  seq: whole.nullable(),
  failures: whole,
  retry: flag,
  nextSeq: whole,
  attempt: settings.nullable(),
  holdsMessage: flag,
  zeroDrawNs: whole.nullable(),
  frame: z
    .object({
      type: z.enum(FRAME_TYPES),
      seq: whole,
      startNs: whole,
      endNs: whole,
      navNs: whole,
      sensed: flag,
      margin,
    })
    .nullable(),
  duty: z
    .object({ type: z.enum(EVENT_TYPES), timeNs: whole })
    .catchall(z.union([z.number(), z.string(), flag]))
    .nullable(),
  ear: z.object({
    frames: whole,
    sensed: whole,
    first: z.string().nullable(),
    margin,
    sent: flag,
    idleNs: whole,
    navEndNs: whole,
  }),
});
