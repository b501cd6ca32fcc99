import { setImmediate } from 'node:timers/promises';
import { gameScenario } from '../src/operations/game.js';
import { parseScenario } from '../src/scenario/parse-scenario.js';

const STATIONS = 27;
const REPEATS = 5;

/** Prints how long the game takes: the first solution in this process, and the median of the next few. */
export async function benchGame(): Promise<void> {
  const cases = { 'like stations at 15 dB': 15, 'stations of 5 to 25 dB': { uniform: [5, 25] } };
  for (const [name, snrDb] of Object.entries(cases)) {
    const timesMs: number[] = [];
    for (let seed = 0; seed <= REPEATS; seed++) {
      const stations = [{ count: STATIONS, snrDb }];
      const scenario = parseScenario({
        phy: 'continuous',
        mac: { maxAttempts: 'unlimited' },
        seed,
        stations,
      });
      const startMs = performance.now();
      gameScenario(scenario);
      timesMs.push(performance.now() - startMs);
      await setImmediate();
    }
    const medianMs = timesMs.slice(1).sort((a, b) => a - b)[REPEATS >> 1];
    console.log(
      `game, ${STATIONS} ${name}: first ${timesMs[0].toFixed(0)} ms, then ${medianMs.toFixed(0)} ms`,
    );
  }
}
