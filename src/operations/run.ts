import type { Group, Scenario } from '../../models/scenario.js';
import { nsFromS } from '../../models/units.js';
import { DelayHistogram } from '../../sim/results/delay-histogram.js';
import { Summary } from '../../sim/results/summary.js';
import { Simulation } from '../../sim/network/simulation.js';
import { VERSION } from '../version.js';
import { Pacer } from './pacer.js';
import { runNotes } from './run-notes.js';
import type { InternalOptions, RunResult } from './types.js';

const HISTORY_SAMPLES = 100;

const changesOverTime = (group: Group): boolean =>
  group.agents.length > 0 || group.joinS > 0 || group.leaveS !== undefined;

export async function runScenario(scenario: Scenario, options: InternalOptions = {}): Promise<RunResult> {
  const warmupNs = nsFromS(scenario.warmupS);
  const endNs = warmupNs + nsFromS(scenario.durationS);
  const historyIntervalNs = scenario.stations.some(changesOverTime)
    ? Math.ceil(endNs / HISTORY_SAMPLES)
    : undefined;
  const summary = new Summary(scenario);
  const pacer = new Pacer(options);
  const histograms = DelayHistogram.forStations(scenario);
  let done = options.resume?.(summary, scenario) ?? 0;
  while (done < scenario.replications || options.wantsMore?.(summary.throughputMbps, done)) {
    const firstOnly = done === 0 ? { trace: options.onEvent, historyIntervalNs } : {};
    const simulation = new Simulation(scenario, {
      replication: done,
      plugins: options.plugins,
      ...firstOnly,
    });
    const share = (): number => Math.min(1, (done + simulation.nowNs / endNs) / scenario.replications);
    await pacer.runUntil(simulation, warmupNs, share);
    simulation.startMeasuring(histograms);
    await pacer.runUntil(simulation, endNs, share);
    summary.add(simulation.finish());
    done++;
  }
  options.onProgress?.(1);
  const ran = { ...scenario, replications: done };
  return { version: VERSION, scenario: ran, ...summary.result(), notes: runNotes(ran) };
}
