import type { Command } from 'commander';
import { InputError } from '../../errors.js';
import type { ReplayResult } from '../../trace/replay-types.js';
import { failCheck } from '../terminal/exit.js';
import { addOutputFlags, addPluginFlag, type OutputFlags, repeated } from '../options/flags.js';
import { interruptible } from '../terminal/interrupt.js';
import { openLog, timed } from '../terminal/log.js';
import { print, printJson } from '../terminal/output.js';
import { pluginsOf } from '../options/plugins.js';
import { sections } from '../../wording/table.js';
import { timeFlag } from '../options/time-flag.js';
import { quietIfClosed, takesStdout } from '../options/trace-options.js';

interface ReplayFlags extends OutputFlags {
  readonly events?: boolean;
  readonly from?: number;
  readonly to?: number;
  readonly station?: readonly string[];
  readonly type?: readonly string[];
  readonly at?: number;
  readonly check?: boolean;
  readonly rerun?: boolean;
  readonly html?: string;
  readonly pcap?: string;
  readonly stations?: boolean;
  readonly plugin?: readonly string[];
}

export function addReplayCommand(program: Command): void {
  const command = program
    .command('replay')
    .description('read a trace back: its results, events and state, a check, a timeline or a capture')
    .argument('<trace>', 'a trace file, plain or gzip, or - for standard input')
    .option('--events', 'list the events')
    .option('--from <time>', 'only from this time on: seconds, or as in 1.5ms', timeFlag('--from'))
    .option('--to <time>', 'only before this time', timeFlag('--to'))
    .option('--station <names>', 'only these stations or groups (repeatable)', repeated)
    .option('--type <types>', 'list only these events, as in collision,drop (repeatable)', repeated)
    .option('--at <time>', "show every station's state at this instant", timeFlag('--at'))
    .option('--check', 'hold the trace to the rules of channel access; exit with 1 if it breaks one')
    .option('--rerun', "run the header's scenario again; exit with 1 if the events differ")
    .option('--html <file>', 'write a timeline, which needs no network')
    .option('--pcap <file>', 'write the frames for Wireshark')
    .option('--stations', "list every station's results, however many");
  addOutputFlags(addPluginFlag(command)).action(replay);
}

/** `--station` alone can only mean a listing. */
const listsEvents = ({ events, type, station, at, html, pcap }: ReplayFlags): boolean =>
  events === true || type !== undefined || (station !== undefined && (at ?? html ?? pcap) === undefined);

function failChecks(name: string, { check, rerun }: ReplayResult): void {
  if (check?.violation) failCheck(`${name}:${check.violation.line}: ${check.violation.message}`);
  if (!rerun?.divergence) return;
  const words = ['the scenario gives another event here.', rerun.cause].filter(Boolean);
  failCheck(`${name}:${rerun.divergence.first[0].line}: ${words.join(' ')}`);
}

async function replay(file: string, flags: ReplayFlags): Promise<void> {
  const [{ replayTrace }, { Listing }, views, { divergenceView }] = await Promise.all([
    import('../../trace/replay.js'),
    import('../views/listing.js'),
    import('../views/replay.js'),
    import('../views/divergence.js'),
  ]);
  const { json = false, check, rerun, html, pcap } = flags;
  const log = openLog(flags);
  const writesFiles = (html ?? pcap) !== undefined;
  const listing = listsEvents(flags) ? new Listing(json, writesFiles) : undefined;
  const silent = takesStdout([html, pcap], flags);
  if (silent && (listing || flags.at !== undefined))
    throw new InputError('stdout cannot take a listing or a state as well. Send the other output to a file.');
  const skipsFigures = !json && (listing !== undefined || flags.at !== undefined);
  const options = {
    ...{ fromS: flags.from, toS: flags.to, atS: flags.at, stations: flags.station, types: flags.type },
    ...{ check, rerun, html, pcap, skipsFigures, onEvent: listing?.onEvent, drain: listing?.drain },
    plugins: await pluginsOf(rerun ? flags.plugin : []),
    inputs: flags.plugin,
    onWarning: log.warn,
  };
  const start = (signal?: AbortSignal): Promise<ReplayResult> =>
    timed(log, 'replay', () => replayTrace(file, { ...options, signal }));
  // Ctrl-C must remove the drafts of the files.
  const done = writesFiles ? interruptible(start) : start();
  const result = await (silent ? done.catch(quietIfClosed) : done);

  const name = file === '-' ? 'stdin' : file;
  failChecks(name, result);
  if (listing?.isEmpty) log.warn('no event matches.');
  if (json) return listing ? listing.closeJson(result) : printJson(result);
  const text = sections(
    !skipsFigures && views.figuresView(result, flags),
    result.state && views.stateView(result.state),
    views.notesView(result, !skipsFigures),
    views.verdictsView(result),
    result.rerun?.divergence
      ? divergenceView(result.rerun.divergence, name, 'its scenario, run again')
      : undefined,
  );
  if (text !== '' && !silent) await print(`${listing?.isEmpty === false ? '\n' : ''}${text}\n`);
}
