import { ratio, type Flows } from './flows.js';
import type { Sender } from './sender.js';
import { lastPhase, PHASES, StageResponse } from './stage-response.js';
import type { Stage } from './stages.js';
import { MOST_EXCESS, type Unknowns } from './unknowns.js';

/** The steps of the time integral grow by this factor, from a tenth of the shortest stage to five of the longest. */
const GROWTH = 1.6;
const MOST_STEPS = 60;
/** Here a station sends in every second slot, and the first order says nothing. The correction fades out towards it. */
const LEAST_WINDOW = 4;

/**
 * Stations are not quite independent: those that collide back off together, and one that sends often holds the others
 * in high stages. This takes one step towards the covariance of a station's phase with the others' attempts, to first
 * order in the chance that two stations meet, and sets the next `phaseExcess` and `stageExcess` from it.
 */
export function coupleStages(
  senders: readonly Sender[],
  stages: readonly (readonly Stage[])[],
  flows: Flows,
  now: Unknowns,
  next: Unknowns,
): void {
  const stations = senders.reduce((total, { count }) => total + count, 0);
  // Feedback needs a third station.
  const feedback = Math.max(0, ratio(stations - 2, stations - 1));
  const mostSlots = flows.slots.reduce((most, slots) => Math.max(most, slots));
  const coupled = senders.flatMap(({ count, window, link }, index) => {
    const clock = ratio(flows.slots[index], mostSlots);
    const weight = now.counting[index] * (1 - (LEAST_WINDOW / window) ** 2);
    next.phaseExcess[index].fill(0);
    next.stageExcess[index] = 0;
    if (!(weight > 0 && clock > 0 && stages[index].length > 1)) return [];
    const countedSuccess = (1 - now.counted[index]) * (1 - link.errorRate);
    const staged = { stages: stages[index], countedSuccess, excess: now.phaseExcess[index], clock, weight };
    return { index, count, response: new StageResponse(staged, feedback) };
  });
  integrate(coupled);
  for (const { index, response } of coupled) {
    const { covariance, shares, staged } = response;
    const excess = next.phaseExcess[index];
    for (let at = 0; at < excess.length; at++) {
      const more = ratio(staged.weight * covariance[at], shares[Math.floor(at / PHASES)]);
      excess[at] = Math.max(-MOST_EXCESS, Math.min(MOST_EXCESS, more));
    }
    const over = (value: (stage: number) => number): number =>
      staged.stages.reduce((sum, { attempts }, stage) => sum + attempts * value(stage), 0);
    next.stageExcess[index] = over((stage) => excess[lastPhase(stage)]) / over(() => 1);
  }
}

function integrate(coupled: readonly { count: number; response: StageResponse }[]): void {
  const fastest = coupled.reduce((most, { response }) => Math.max(most, response.rates[0]), 0);
  const slowest = coupled.reduce((least, { response }) => Math.min(least, ...response.rates), Infinity);
  let span = (0.1 * PHASES) / fastest;
  for (let step = 0; step < MOST_STEPS && span * slowest < 5 * PHASES; step++, span *= GROWTH) {
    let toFailure = 0;
    let toAttempt = 0;
    for (const { count, response } of coupled) {
      response.advance(span);
      toFailure += count * response.toFailure;
      toAttempt += count * response.toAttempt;
    }
    for (const { response } of coupled) response.gather(span, toFailure, toAttempt);
  }
}
