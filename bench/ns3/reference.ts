// Prints a line for test/reference/: tsx bench/ns3/reference.ts NAME SCENARIO_FILE
import { estimateOf, type Estimate, sum } from '../../models/statistics.js';
import { readDataFile } from '../../src/input/data-file.js';
import { parseScenario } from '../../src/scenario/parse-scenario.js';
import { times } from '../measure.js';
import { type Ns3Run, runNs3 } from './driver.js';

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
  groups: scenario.stations.map((_, i) => ({
    throughputMbps: estimate(({ groups }) => groups[i].throughputMbps),
    dataFailureProbability: estimate(({ groups }) => 1 - groups[i].acked / groups[i].attempts),
  })),
};
console.log(JSON.stringify({ name, scenario: value, ns3 }));
