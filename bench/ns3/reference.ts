// Prints a line for test/reference/: tsx bench/ns3/reference.ts NAME SCENARIO_FILE
import { estimateOf, type Estimate, sum } from '../../models/statistics.js';
import { sendsData } from '../../models/stations.js';
import { readDataFile } from '../../src/input/data-file.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';
import { times } from '../measure.js';
import type { Ns3Run } from './driver.js';
import { runNs3 } from './run-ns3.js';

const [name, file] = process.argv.slice(2);
const { value } = readDataFile(file);
const scenario = parseScenario(value);
const runs = times(scenario.replications, (index) => runNs3({ ...scenario, seed: index + 1 }));

function estimate(figure: (run: Ns3Run) => number): Estimate {
  const { mean, ci95 } = estimateOf(runs.map(figure));
  return { mean: Number(mean.toFixed(4)), ci95: Number(ci95?.toFixed(4)) };
}

const ns3 = {
  runs: runs.length,
  secondsEach: scenario.durationS,
  throughputMbps: estimate(({ groups }) => sum(groups.map((group) => group.throughputMbps))),
  groups: scenario.stations.map((group, i) => ({
    throughputMbps: estimate(({ groups }) => groups[i].throughputMbps),
    ...(sendsData(group) && {
      dataFailureProbability: estimate(({ groups }) => 1 - groups[i].acked / groups[i].attempts),
    }),
    ...(runs[0].groups[i].delaySumS && {
      delayMs: estimate(({ groups }) => (1e3 * (groups[i].delaySumS ?? 0)) / groups[i].acked),
    }),
  })),
};
console.log(JSON.stringify({ name, scenario: value, ns3 }));
