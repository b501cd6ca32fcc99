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
  mcs: whole.optional(),
  ampduBytes: whole.optional(),
  ampduNs: whole.optional(),
  aifsn: whole.optional(),
  txopNs: whole.optional(),
  extraNavNs: whole.optional(),
});

/** A state may leave out what only EDCA, TXOPs, A-MPDUs and agents' powers need. */
const txPowerDbm = z.number().nullable().default(null);
const turn = z.object({
  fromNs: whole,
  limitNs: whole,
  extraNavNs: whole,
  isBurst: flag,
  gap: z.object({ type: z.enum(['sifs', 'pifs']), fromNs: whole, toNs: whole }).nullable(),
});
const mpdu = z.object({
  seq: whole,
  bytes: whole,
  age: whole,
  headNs: whole,
  attempts: whole,
  sendings: whole,
});
const backlog = z.object({
  undealt: z.array(whole),
  flows: z.array(
    z.object({
      addressee: name,
      nextSeq: whole,
      round: whole,
      waiting: z.array(whole),
      tried: z.array(mpdu),
    }),
  ),
  round: whole,
  sent: z.array(whole),
  missing: z.array(whole),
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
  surplusNs: whole.default(0),
  txPowerDbm,
  cutsNs: z.array(z.number()).nullable().default(null),
  hits: z.array(z.tuple([whole, whole])).default(() => []),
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
  holder: name.default(null),
  sendsUntilNs: whole,
  lockedUntilNs: whole,
  timedOutNs: whole,
  promise: z.object({ byNs: whole, navEndNs: whole }).nullable(),
});

const nodeSchema = z.object({
  station: z.string(),
  frame: frameSchema.nullable(),
  ear: earSchema,
  txPowerDbm,
});

export const startSchema = z.object({ timeNs: whole, type: z.literal('start'), measureNs: whole.nullable() });
export const receiverSchema = z.object({ receiver: nodeSchema.extend({ station: z.literal(RECEIVER) }) });

export const stateSchema = nodeSchema.extend({
  presence: z.enum(PRESENCES),
  settings,
  counter: whole.nullable(),
  readyNs: whole,
  aifsn: whole.nullable().default(null),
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
  turn: turn.nullable().default(null),
  backlog: backlog.nullable().default(null),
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
