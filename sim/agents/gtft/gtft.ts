import { MATCH_AIRTIME, seconds } from '../../agent-options.js';
import type { AgentDefinition, Observation, Radio } from '../../agent.js';
import { AirtimeMatch } from './airtime-match.js';
import { BackoffMatch } from './backoff-match.js';

interface Options {
  readonly periodS: number;
  readonly margin: number;
  readonly falseAlarmsPerHour: number;
  readonly matchAirtime: boolean;
  readonly forgiveS?: number;
}

/** Keeps only the neighbours of the station's own access category, since other categories have other rules. */
function ownCategory(seen: Observation, { accessCategory }: Radio): Observation {
  if (accessCategory === undefined) return seen;
  return { ...seen, neighbours: seen.neighbours.filter((each) => each.accessCategory === accessCategory) };
}

/**
 * Generous Tit-For-Tat: copies a neighbour only if the neighbour cheats by more than a margin, on significant evidence.
 */
export const gtft: AgentDefinition<Options> = {
  name: 'gtft',
  options: {
    periodS: seconds('The time between two tests.', 0.5),
    margin: {
      type: 'number',
      default: 0.1,
      min: 0,
      max: 0.9,
      description: 'The share by which a window may be smaller, or an access longer, without an answer.',
    },
    falseAlarmsPerHour: {
      type: 'number',
      default: 0.01,
      min: 1e-12,
      max: 100,
      description: 'For the whole cell. It sets how much evidence a test needs.',
    },
    matchAirtime: MATCH_AIRTIME,
    forgiveS: seconds(
      "Return to the station's own settings at this interval, from when it joins. Default: never.",
    ),
  },
  create(radio, { periodS, margin, falseAlarmsPerHour, matchAirtime, forgiveS }) {
    const observe = radio.listen();
    const backoff = new BackoffMatch(radio, margin, periodS);
    const airtime = matchAirtime ? new AirtimeMatch(radio, margin, periodS) : undefined;
    radio.every(periodS, () => {
      const observation = ownCategory(observe(), radio);
      // The threshold z is in standard errors, and a test accuses an honest station with probability under exp(−z²/2).
      // Every station tests every other in every period, so `falseAlarmsPerHour` is shared among all those tests. With
      // the defaults and 10 stations, z is 6.
      const testsPerHour = ((observation.neighbours.length + 1) ** 2 * 3600) / periodS;
      const threshold = Math.sqrt(2 * Math.log(Math.max(2, testsPerHour / falseAlarmsPerHour)));

      backoff.test(observation, threshold);
      airtime?.test(observation, threshold, backoff.retriesAtOnce);
    });
    if (forgiveS === undefined) return;
    const forgive = (): void => {
      radio.after(forgiveS, forgive);
      backoff.forgive(forgiveS);
      airtime?.forgive(forgiveS);
      observe();
    };
    radio.after(forgiveS, forgive);
  },
};
