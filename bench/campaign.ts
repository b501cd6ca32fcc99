import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CampaignInput } from '../src/campaign/definition/types.js';
import { timeCommand, type Timed } from './measure.js';

const BUILT = new URL('../dist/src/', import.meta.url).href;

const SHORT = { durationS: 0.01, warmupS: 0, replications: 1, stations: [{ count: 10 }] };

/** The short runs alone, in a plain loop. It prints the milliseconds that they took. */
const BARE_LOOP = `
  const { runScenario } = await import('${BUILT}operations/run.js');
  const { parseScenario } = await import('${BUILT}scenario/parse-scenario.js');
  const scenario = parseScenario(${JSON.stringify(SHORT)});
  const startMs = performance.now();
  for (let seed = 1; seed <= Number(process.argv[1]); seed++) await runScenario({ ...scenario, seed });
  console.log(performance.now() - startMs);`;

/** The whole command on an empty folder: start-up, checks, points, tables and report. */
function measure(campaign: CampaignInput, jobs: number): Timed {
  const folder = mkdtempSync(join(tmpdir(), 'dcfsim-bench-'));
  try {
    const file = join(folder, 'campaign.json');
    writeFileSync(file, JSON.stringify(campaign));
    return timeCommand(['campaign', file, '--out', join(folder, 'out'), '--jobs', String(jobs)]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function benchJobs(): void {
  const scenario = { durationS: 1000, stations: [{ name: 'a' }] };
  const sweeps = {
    '12 points of 2 to 100 stations': { 'stations.a.count': [2, 5, 10, 20, 50, 100], seed: [1, 2] },
    '5 uneven points, the longest last': {
      durationS: [1000, 2000, 4000, 6000, 12_000],
    },
  };
  for (const [name, sweep] of Object.entries(sweeps)) {
    const [one, two] = [measure({ scenario, sweep }, 1), measure({ scenario, sweep }, 2)];
    console.log(
      `campaign, ${name}: ${one.wallS.toFixed(1)} s with 1 job, ${two.wallS.toFixed(1)} s with 2; ` +
        `${(one.wallS / two.wallS).toFixed(2)} times as fast`,
    );
  }
}

function benchShortRuns(): void {
  const few = 10_000;
  const bareMs =
    Number(
      execFileSync(process.execPath, ['--input-type=module', '--eval', BARE_LOOP, String(few)], {
        encoding: 'utf8',
      }),
    ) / few;
  const timesS: number[] = [];
  for (const runs of [few, 10 * few]) {
    // With one job, a second core hides none of the runs' own time.
    const { wallS, peakMB } = measure({ scenario: SHORT, sweep: { seed: { from: 1, to: runs } } }, 1);
    timesS.push(wallS);
    console.log(
      `campaign, ${runs} short runs of ${bareMs.toFixed(2)} ms: ${wallS.toFixed(1)} s, ` +
        `${((1000 * wallS) / runs - bareMs).toFixed(2)} ms of overhead each, ${peakMB.toFixed(0)} MB`,
    );
  }
  console.log(`campaign, ten times as many runs: ${(timesS[1] / timesS[0]).toFixed(1)} times as long`);
}

/** Prints what a second job gains, and what a point costs beyond its simulation. */
export function benchCampaign(): void {
  benchJobs();
  benchShortRuns();
}
