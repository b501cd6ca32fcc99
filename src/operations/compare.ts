import type { Group, Scenario } from '../../models/scenario.js';
import { isOffered } from '../../models/stations.js';
import { InputError } from '../errors.js';
import { VERSION } from '../version.js';
import { explain, gapsOf, withinTolerance, type Gaps, type OtherCauses } from './compare-gaps.js';
import { modelScenario, type ModelResult } from './model.js';
import { runScenario } from './run.js';
import type { InternalOptions, Provenance, RunResult } from './types.js';

export type { Gap, Gaps } from './compare-gaps.js';

export interface CompareResult extends Provenance {
  readonly model: ModelResult;
  readonly slotted: RunResult;
  readonly standard: RunResult;
  /** Absent if the model's throughput is zero, or next to it. */
  readonly gaps?: Gaps;
  /** Where the gap comes from, in sentences. */
  readonly explanation: readonly string[];
  /** The model's notes, and those on the comparison. */
  readonly notes: readonly string[];
  /** Present if a tolerance was given: whether slotted simulation lies that close to the model. */
  readonly tolerance?: { readonly percent: number; readonly passed: boolean };
}

/** The model beside a simulation in each timing. `onEvent` gets the events of the standard one. */
export async function compareScenario(
  scenario: Scenario,
  options: InternalOptions & { readonly tolerancePercent?: number } = {},
): Promise<CompareResult> {
  const { tolerancePercent: percent, onProgress, onEvent, ...shared } = options;
  if (percent !== undefined && !(Number.isFinite(percent) && percent >= 0)) {
    throw new InputError(`tolerance: ${percent} is no percentage. Give a number of at least 0, such as 1.`);
  }
  const progressFrom = (start: number): InternalOptions['onProgress'] =>
    onProgress && ((share): void => onProgress(start + share / 2));
  const model = modelScenario(scenario);
  const slotted = await runScenario(inSlottedTiming(scenario), { ...shared, onProgress: progressFrom(0) });
  const standard = await runScenario(
    { ...scenario, mac: { ...scenario.mac, timing: 'standard' } },
    { ...shared, onEvent, onProgress: progressFrom(0.5) },
  );
  const throughputs = {
    model: model.throughputMbps,
    slotted: slotted.throughputMbps,
    standard: standard.throughputMbps,
  };
  const gaps = gapsOf(throughputs);
  const others = otherCauses(scenario);
  return {
    version: VERSION,
    scenario,
    model,
    slotted,
    standard,
    ...(gaps && { gaps }),
    explanation: explain(gaps, others),
    notes: [
      ...model.notes,
      ...others.standard.map((cause) => `Slotted timing cannot have ${cause}: only the standard run does.`),
    ],
    ...(percent !== undefined && { tolerance: { percent, passed: withinTolerance(throughputs, percent) } }),
  };
}

const inSlottedTiming = (scenario: Scenario): Scenario => ({
  ...scenario,
  mac: { ...scenario.mac, timing: 'slotted', eifs: false },
  stations: scenario.stations.map((group) => ({ ...group, hiddenFrom: [] })),
});

function otherCauses({ stations, mac }: Scenario): OtherCauses {
  const where = (cause: string, has: (group: Group) => boolean): string[] =>
    stations.some(has) ? [cause] : [];
  return {
    slotted: [
      ...where('offered load', ({ traffic }) => isOffered(traffic)),
      ...where('agents', ({ agents }) => agents.length > 0),
      ...where('stations that join or leave', ({ joinS, leaveS }) => joinS > 0 || leaveS !== undefined),
    ],
    standard: [
      ...where('hidden stations', ({ hiddenFrom }) => hiddenFrom.length > 0),
      ...(mac.eifs ? ['EIFS'] : []),
    ],
  };
}
