import { arrivalOf } from './arrival.js';
import { ratio } from './flows.js';
import type { Pace } from './pace.js';
import { queueOf, type Queue } from './queue.js';
import type { Sender } from './sender.js';
import { serviceOf, type Service } from './service.js';
import type { Effort, Stage } from './stages.js';

/** One station of a class. */
export interface Station {
  readonly sender: Sender;
  readonly stages: readonly Stage[];
  readonly effort: Effort;
  /** Over all time. While it has a frame, it meets `queueExcess` more attempts in a slot. */
  readonly pace: Pace;
  readonly queueExcess: number;
  readonly loaded?: Loaded;
}

export function stationService(slotNs: number, { sender, stages, pace, queueExcess }: Station): Service {
  const { pause, interruption } = pace;
  const moreNs = queueExcess * pause.first;
  const second = interruption.second + queueExcess * pause.second + 2 * interruption.first * moreNs;
  return serviceOf(
    slotNs,
    sender,
    { ...pace, interruption: { mass: 1, first: interruption.first + moreNs, second } },
    stages,
  );
}

/** A station with Poisson arrivals. Counts are means for one frame. */
export interface Loaded {
  readonly queue: Queue;
  /** From the head of the queue to the first attempt, and to the frame's end. */
  readonly headNs: number;
  readonly serviceNs: number;
  /** The idle slots that pass, those of them in which it has a frame, and their share. */
  readonly slots: number;
  readonly slotsWithFrame: number;
  readonly counting: number;
  /** Attempts that follow an idle slot, and those of them that go straight out on arrival. */
  readonly countdowns: number;
  readonly direct: number;
  /** First attempts with a counter of zero: drawn after the last frame, and set on arrival. */
  readonly drawnZeros: number;
  readonly arrivedZeros: number;
}

export function loadedOf(
  slotNs: number,
  { sender, effort, pace, queueExcess }: Station,
  { countdown, parts, finished }: Service,
  arrivalsPerNs: number,
  capacity: number,
): Loaded {
  const { window } = sender;
  const arrival = arrivalOf(slotNs, sender, arrivalsPerNs, pace, countdown);
  const queue = queueOf(arrivalsPerNs, capacity, { wait: countdown, firstWait: arrival.wait, parts });
  const { emptied } = queue;
  const headNs = emptied * arrival.wait.first + (1 - emptied) * countdown.first;
  const drawnZeros = (1 - emptied) / window;
  const arrivedZeros = emptied * (arrival.overtaken + arrival.busy / window);
  const moreCountdowns = 1 / window - drawnZeros - arrivedZeros;
  // What the time between two frames has beyond a saturated station's is made of further idle slots.
  const emptyNs = emptied * (1 / arrivalsPerNs + arrival.wait.first - countdown.first);
  const excessNs = (effort.slots - effort.countdowns) * queueExcess * pace.pause.first;
  const spareNs = emptyNs + excessNs + moreCountdowns * pace.interruption.first;
  const slots = effort.slots + Math.max(0, spareNs) / (slotNs + pace.interruption.first);
  const unseen = emptied * (1 - arrival.busy - arrival.earlyPart);
  const slotsWithFrame = Math.max(0, effort.slots - (unseen * (window - 1)) / 2);
  return {
    queue,
    headNs,
    serviceNs: headNs + finished.first,
    slots,
    slotsWithFrame,
    counting: ratio(slotsWithFrame, slots, 1),
    countdowns: Math.max(0, effort.countdowns + moreCountdowns),
    direct: emptied * arrival.direct,
    drawnZeros,
    arrivedZeros,
  };
}
