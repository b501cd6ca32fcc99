import type { Scenario } from '../../models/scenario.js';
import { nsFromS } from '../../models/units.js';
import type { TraceEvent } from '../../sim/trace-event.js';
import { InputError } from '../errors.js';
import type { InternalOptions } from '../operations/types.js';
import { VERSION } from '../version.js';
import { Output } from './files/output.js';
import { checkOutputs } from '../output/output-paths.js';
import { FORMAT, FORMAT_VERSION, type Header, type Task } from './format/format.js';
import { spanOf } from './format/span.js';
import { SpanFilter } from './write/span-filter.js';
import { TraceWriter } from './write/writer.js';

/** Where the first replication's events go. Times count from the start of the warm-up. */
export interface TraceFile {
  /** A name that ends in `.gz` is compressed. `-` is standard output. */
  readonly file: string;
  readonly fromS?: number;
  readonly toS?: number;
}

export interface Recording extends TraceFile {
  readonly task: Task;
  readonly scenario: Scenario;
  /** Files that the trace must not replace. */
  readonly inputs?: readonly string[];
  readonly onWarning?: (message: string) => void;
}

function headerOf({ task, scenario, ...times }: Recording): Header {
  const span = spanOf(times);
  const endNs = nsFromS(scenario.warmupS) + nsFromS(scenario.durationS);
  if (task === 'run' && span.fromNs >= endNs) {
    throw new InputError(
      `the trace would start at ${times.fromS ?? 0} s, but the run ends at ${scenario.warmupS + scenario.durationS} s. ` +
        'Start earlier, or lengthen the run.',
    );
  }
  return { format: FORMAT, version: FORMAT_VERSION, productVersion: VERSION, task, span, scenario };
}

/** Does a run or a search with a trace. If the work fails or is stopped, the trace holds all up to then. */
export async function recordTrace<Result>(
  recording: Recording,
  options: InternalOptions,
  work: (options: InternalOptions) => Promise<Result>,
): Promise<Result> {
  const header = headerOf(recording);
  checkOutputs([recording.file], recording.inputs ?? []);
  const output = await Output.open(recording.file);
  const writer = new TraceWriter(output, header);
  const filter = new SpanFilter(header, writer);
  const onEvent = (event: TraceEvent): void => {
    filter.take(event);
    options.onEvent?.(event);
  };
  let result: Result;
  try {
    result = await work({ ...options, onEvent, drain: () => output.drain() });
    filter.finish();
  } catch (error) {
    writer.flush();
    await output.close().catch(() => undefined);
    throw error;
  }
  await output.close();
  if (writer.events === 0) recording.onWarning?.('the trace is empty: no event lies in its span.');
  return result;
}
