import * as z from 'zod';
import { RECEIVER } from '../../../models/stations.js';
import { FRAME_TYPES, LOST, PRESENCES } from '../format/state.js';
import { EVENT_TYPES } from './event-fields.js';

const whole = z.int().min(0);
export const marginSchema = z.int().min(LOST);
const name = z.string().nullable();
const flag = z.boolean();

const settings = z.object({
  window: whole,
  maxStage: whole,
  rateMbps: z.number().positive(),
  airtimeNs: whole,
  payloadBits: z.number(),
});

export const frameSchema = z.object({
  type: z.enum(FRAME_TYPES),
  seq: whole,
  caller: z.string(),
  to: name,
  startNs: whole,
  endNs: whole,
  rateMbps: z.number(),
  navNs: whole,
  sensed: flag,
  overlaps: z.array(z.string()),
});

export const earSchema = z.object({
  frames: whole,
  sensed: whole,
  first: name,
  margin: marginSchema,
  atRisk: flag,
  sent: flag,
  idleNs: whole,
  navEndNs: whole,
  noCtsUntilNs: whole,
  sendsUntilNs: whole,
  lockedUntilNs: whole,
  timedOutNs: whole,
  promise: z.object({ byNs: whole, navEndNs: whole }).nullable(),
});

const nodeSchema = z.object({ station: z.string(), frame: frameSchema.nullable(), ear: earSchema });

export const startSchema = z.object({ timeNs: whole, type: z.literal('start'), measureNs: whole.nullable() });
export const receiverSchema = z.object({ receiver: nodeSchema.extend({ station: z.literal(RECEIVER) }) });

export const stateSchema = nodeSchema.extend({
  presence: z.enum(PRESENCES),
  settings,
  counter: whole.nullable(),
  readyNs: whole,
  queued: whole,
  headNs: whole,
  seq: whole.nullable(),
  failures: whole,
  // Only `maxLongAttempts` reads it, which came with it.
  dataFailures: whole.default(0),
  retry: flag,
  drawnBits: z.number().nullable(),
  addressee: name,
  served: name,
  nextSeq: whole,
  attempt: settings.nullable(),
  holdsMessage: flag,
  zeroDrawNs: whole.nullable(),
  duty: z
    .object({ type: z.enum(EVENT_TYPES), timeNs: whole })
    .catchall(z.union([z.number(), z.string(), flag]))
    .nullable(),
  wait: z
    .object({
      frame: z.enum(['rts', 'data']),
      untilNs: whole,
      expiredNs: whole.nullable(),
      answerNs: whole.nullable(),
      cause: z.enum(['collision', 'error']).nullable(),
    })
    .nullable(),
});
