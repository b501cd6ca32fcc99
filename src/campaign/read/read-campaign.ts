import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, parse } from 'node:path';
import { InputError } from '../../errors.js';
import type { DataFile } from '../../input/parse-data.js';
import { readDataFile, type ReadOptions } from '../../input/data-file.js';
import { isNot } from '../../input/numbers.js';
import { inputErrorOf, type KeyPath, type Locate, type Problem } from '../../input/problem.js';
import { validate } from '../../input/structures.js';
import { isRecord, printable } from '../../input/values.js';
import { applyOverrides, type Override } from '../../scenario/overrides.js';
import { campaignSchema } from './campaign-schema.js';
import { type GivenPrecision, type Precision, precisionOf } from '../definition/precision.js';
import { type GivenAxis, readSweep } from './read-sweep.js';
import { refinesByDefault } from '../definition/refined.js';
import { overridesAt, pointCount } from '../definition/sweep.js';
import { refuseOverwritten } from './swept-places.js';
import type { PlotChoice } from '../../report/campaign/campaign-table.js';
import type { Task } from '../../operations/tasks.js';

/** A campaign whose own keys are valid. Its points have not been looked at. */
export interface Campaign {
  readonly title: string;
  readonly task: Task;
  /** Raw, with the command line's changes. It need not be valid until a point's values are in. */
  readonly scenario: unknown;
  readonly axes: readonly GivenAxis[];
  readonly precision?: Precision;
  /** Whether the task `model` solves the refined model too. */
  readonly refined: boolean;
  readonly plots: readonly PlotChoice[];
  /** Plain JSON that reads as this campaign again, with no other file and no flag. */
  readonly document: Readonly<Record<string, unknown>>;
  readonly locate: Locate;
  readonly locateInScenario: Locate;
}

export interface CampaignReadOptions extends ReadOptions {
  /** Changes to the base scenario. */
  readonly overrides?: readonly Override[];
}

interface Source extends DataFile {
  readonly folder: string;
  readonly name: string;
}

function sourceOf(input: unknown, options: ReadOptions): Source {
  if (typeof input !== 'string')
    return { value: input, locate: () => undefined, folder: '.', name: 'campaign' };
  const name = input === '-' ? 'campaign' : printable(parse(input).name);
  const hint = 'The shortest campaign is "scenario: cell.yaml".';
  return { ...readDataFile(input, options, hint), folder: dirname(input), name };
}

function scenarioOf(given: unknown, source: Source, options: ReadOptions): DataFile {
  const refuse = (message: string): never => {
    throw inputErrorOf([{ path: ['scenario'], message }], source.value, source.locate);
  };
  if (isRecord(given)) return { value: given, locate: (path) => source.locate(['scenario', ...path]) };
  if (typeof given !== 'string' || given.trim() === '') {
    return refuse(`${isNot(given, 'a scenario')} Give a path relative to this file, or the scenario itself.`);
  }
  const beside = (path: string): string => (isAbsolute(path) ? path : join(source.folder, path));
  const path = existsSync(beside(given)) ? beside(given) : beside(given.trim().replaceAll('\\', '/'));
  if (!existsSync(path)) refuse(`there is no file ${path}. Give a path relative to the campaign's file.`);
  return readDataFile(path === '-' ? './-' : path, options);
}

function precisionProblem(task: Task, given?: GivenPrecision): Problem | undefined {
  if (!given) return undefined;
  if (task === 'model' || task === 'game') {
    return { path: ['precision'], message: `the task ${task} is exact, and has no replications. Remove it.` };
  }
  const { minReplications = 0, maxReplications = Infinity } = given;
  if (minReplications <= maxReplications) return undefined;
  const message = `${maxReplications} is below minReplications, ${minReplications}. Raise it.`;
  return { path: ['precision', 'maxReplications'], message };
}

/** Reads a campaign from a file (`-` is standard input) or from an object. Throws an `InputError`. */
export function readCampaign(input: unknown, options: CampaignReadOptions = {}): Campaign {
  const source = sourceOf(input, options);
  const { value, locate } = source;
  const refuse = (problems: readonly Problem[]): never => {
    throw inputErrorOf(problems, value, locate);
  };
  if (isRecord(value) && 'stations' in value && !('scenario' in value)) {
    const mend = 'A campaign has its scenario under "scenario", and the values to try under "sweep".';
    throw new InputError(`${locate([]) ?? 'campaign'}: this is a scenario. ${mend}`);
  }
  const { title = source.name, task, plots, sweep, ...given } = validate(campaignSchema, value, locate);
  const problem = precisionProblem(task, given.precision);
  if (problem) refuse([problem]);
  if (given.refined !== undefined && task !== 'model') {
    refuse([
      {
        path: ['refined'],
        message: 'only the task model takes this, and compare always has both models. Remove it.',
      },
    ]);
  }
  const axes = readSweep(sweep, refuse);
  const base = scenarioOf(given.scenario, source, options);

  const originOf = (path: KeyPath): string => [locate(path), path.join('.')].filter(Boolean).join(': ');
  const floor = given.precision?.minReplications;
  const floorOrigin = originOf(['precision', 'minReplications']);
  const fromFloor = floor ? [{ path: 'replications', value: floor, origin: floorOrigin }] : [];
  const changed = applyOverrides(base.value, [...fromFloor, ...(options.overrides ?? [])], base.locate);
  const origins = axes.flatMap(({ places }) => places.map(originOf));
  const swept = overridesAt(axes, 0).map((override, index) => ({ ...override, origin: origins[index] }));
  refuseOverwritten(base.value, options.overrides ?? [], swept);

  const precision = given.precision && precisionOf(given.precision);
  const scenario = changed.document;
  const written = precision && {
    target: `${precision.percent}%`,
    maxReplications: precision.maxReplications,
  };
  const document = JSON.parse(
    JSON.stringify({
      title,
      task,
      scenario,
      sweep,
      precision: written,
      refined: given.refined,
      ...(plots.length > 0 && { plots }),
    }),
  ) as Record<string, unknown>;
  return {
    title,
    task,
    scenario,
    axes,
    precision,
    refined: task === 'model' && (given.refined ?? refinesByDefault(pointCount(axes), plots)),
    plots,
    document,
    locate,
    locateInScenario: changed.locate,
  };
}
