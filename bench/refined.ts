import { execFileSync } from 'node:child_process';
import { parseScenario } from '../src/scenario/parse-scenario.js';
import { median, printTable, times, whole } from './measure.js';

const SOLVER = new URL('../dist/models/refined/solve-refined.js', import.meta.url).href;
const REPEATS = 5;

/** Solves the scenario on its standard input once, and prints the milliseconds. */
const FIRST_SOLUTION = `
  import { readFileSync } from 'node:fs';
  import { solveRefined } from ${JSON.stringify(SOLVER)};
  const scenario = JSON.parse(readFileSync(0, 'utf8'));
  const startMs = performance.now();
  const { converged } = solveRefined(scenario);
  if (!converged) throw new Error('The refined model did not converge.');
  console.log(performance.now() - startMs);`;

const load = (loadMbps: number): object => ({ traffic: { kind: 'poisson', loadMbps } });

const unlike = (groups: number, more: (index: number) => object = () => ({})): object[] =>
  times(groups, (index) => ({
    count: 1 + (index % 5),
    window: 16 + ((3 * index) % 100),
    payloadBytes: 200 + ((67 * index) % 1300),
    errorRate: (index % 4) / 10,
    ...more(index),
  }));

const CELLS: Readonly<Record<string, readonly object[]>> = {
  '50 like stations': [{ count: 50 }],
  '50 like stations, with load': [{ count: 50, ...load(0.3) }],
  '50 like stations, just beyond saturation': [{ count: 50, ...load(0.5) }],
  '20 groups': unlike(20),
  '20 groups, with six AIFS and half with load': unlike(20, (index) => ({
    aifsn: 2 + (index % 6),
    ...(index % 2 === 1 && load(0.1)),
  })),
  '1,000 groups': unlike(1000),
  '2,000 stations of 20 to 30 dB': [{ count: 2000, snrDb: { uniform: [20, 30] } }],
};

/** Prints how long the refined model's first solution in a process takes. */
export function benchRefined(): void {
  const rows = Object.entries(CELLS).map(([name, stations]) => {
    const input = JSON.stringify(parseScenario({ stations }));
    const timesMs = times(REPEATS, () =>
      Number(
        execFileSync(process.execPath, ['--input-type=module', '--eval', FIRST_SOLUTION], {
          input,
          encoding: 'utf8',
        }),
      ),
    );
    return [name, whole(median(timesMs))];
  });
  printTable(['Cell', 'First solution, ms'], rows);
}
