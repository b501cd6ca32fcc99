import { LIMITS } from '../../models/limits.js';
import type { AgentDefinition } from '../agent.js';
import { MATCH_AIRTIME, seconds } from '../agent-options.js';

interface Options {
  readonly periodS: number;
  readonly matchAirtime: boolean;
}

/**
 * Tit-For-Tat, as Chen and Vasilakos give it: take the smallest window and the longest airtime observed. The least of
 * several noisy estimates is usually too low, so windows shrink period after period even if nobody cheats.
 */
export const tft: AgentDefinition<Options> = {
  name: 'tft',
  options: { periodS: seconds('The length of one observation.', 1), matchAirtime: MATCH_AIRTIME },
  create(radio, { periodS, matchAirtime }) {
    const observe = radio.listen();
    radio.every(periodS, () => {
      const { neighbours } = observe();
      if (neighbours.length === 0) return;

      const boldest = neighbours.reduce((a, b) => ((b.window ?? Infinity) < (a.window ?? Infinity) ? b : a));
      const { name, draws, window = Infinity, windowError = 0 } = boldest;
      if (Math.round(window) < radio.settings.window) {
        const evidence = { window, windowError, draws };
        radio.set({ window: Math.round(window) }, { reason: 'smaller window', neighbour: name, evidence });
      }

      const longest = neighbours.reduce((a, b) => (b.lastAirtimeUs > a.lastAirtimeUs ? b : a));
      const airtimeUs = Math.min(longest.lastAirtimeUs, LIMITS.airtimeUs);
      if (matchAirtime && airtimeUs > radio.settings.airtimeUs) {
        radio.set(
          { airtimeUs },
          { reason: 'longer frames', neighbour: longest.name, evidence: { airtimeUs } },
        );
      }
    });
  },
};
