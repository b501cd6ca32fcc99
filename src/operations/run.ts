import type { Scenario } from '../../models/scenario.js';
import { Summary } from '../../sim/results/summary.js';
import { VERSION } from '../version.js';
import { replicate } from './replicate.js';
import { runNotes } from './run-notes.js';
import type { InternalOptions, RunResult } from './types.js';

export async function runScenario(scenario: Scenario, options: InternalOptions = {}): Promise<RunResult> {
  const summary = new Summary(scenario);
  const replications = await replicate(
    {
      task: 'run',
      scenario,
      done: options.resume?.(summary, scenario) ?? 0,
      take: (digest) => summary.addDigest(digest),
      throughputMbps: () => summary.throughputMbps,
    },
    options,
  );
  const ran = { ...scenario, replications };
  const result = summary.result();
  return { version: VERSION, scenario: ran, ...result, notes: runNotes(ran, result, summary.drifts()) };
}
