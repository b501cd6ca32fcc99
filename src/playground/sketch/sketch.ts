/** A sketch is what the user works on: a scenario as text, and the command that takes it. */
import type { Scenario } from '../../../models/scenario.js';
import { InputError } from '../../errors.js';
import { parseData } from '../../input/parse-data.js';
import type { SimulatedTask } from '../../operations/replicators.js';
import { UNKNOWN_AGENT } from '../../scenario/group-schema.js';
import { parseScenario } from '../../scenario/parse-scenario.js';

export type Task = Extract<SimulatedTask, 'run' | 'search'>;

export interface Sketch {
  readonly text: string;
  readonly task: Task;
}

export interface Lesson extends Sketch {
  /** Names it in a link, and the file of a download. */
  readonly id: string;
  readonly title: string;
  readonly hint: string;
  /** The group that the controls open on, if not the first that sends. */
  readonly group?: string;
  /** Where the timeline starts, if the lesson has an instant of its own. */
  readonly timelineS?: number;
}

export interface Fault {
  readonly line?: number;
  readonly message: string;
}

export interface Checked {
  /** The text's data. Undefined if it is no YAML. */
  readonly value?: unknown;
  /** Present unless there are faults. */
  readonly scenario?: Scenario;
  readonly faults: readonly Fault[];
}

/** The page reads its text at every change, on the thread that also draws. */
export const MOST_CHARACTERS = 100_000;
export const TOO_LONG = `The scenario is longer than the playground's limit of ${MOST_CHARACTERS.toLocaleString('en-US')} characters. Use "dcfsim run" for it.`;

/** A message on an unknown agent, with the mend that works here. */
export const withoutPlugins = (message: string): string =>
  message.replaceAll(
    UNKNOWN_AGENT.note,
    'The playground loads no plug-ins: for an agent of your own, use "dcfsim run" with --plugin FILE.',
  );

function faultOf(text: string): Fault {
  const place = /^line (\d+): /.exec(text);
  return place ? { line: Number(place[1]), message: text.slice(place[0].length) } : { message: text };
}

export const faultsOf = ({ message }: InputError): Fault[] =>
  withoutPlugins(message).split('\n').map(faultOf);

/** Reads and validates a sketch, as its command would. */
export function check({ text, task }: Sketch): Checked {
  let value: unknown;
  try {
    if (text.length > MOST_CHARACTERS) throw new InputError(TOO_LONG);
    const file = parseData(text, (line) => `line ${line}`);
    if ((value = file.value) === undefined)
      throw new InputError('The scenario is empty. The shortest one is "stations: [{ count: 10 }]".');
    const scenario = parseScenario(value, { locate: file.locate, forSearch: task === 'search' });
    return { value, scenario, faults: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { value, faults: faultsOf(error) };
  }
}
