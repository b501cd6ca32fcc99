import { setImmediate } from 'node:timers/promises';
import { NS_PER_S } from '../../models/units.js';
import { InputError, WorkError } from '../errors.js';
import { scenarioNotes } from '../operations/scenario-notes.js';
import { VERSION } from '../version.js';
import { Comparison } from './comparison.js';
import { Coverage } from './figures/coverage.js';
import { DEFAULT_CONTEXT } from './diff.js';
import { Output } from './files/output.js';
import { checkOutputs } from '../output/output-paths.js';
import { reachNotes } from './format/describe.js';
import { asRecorded } from './format/edition.js';
import { clock, isWithin, type Span } from './format/format.js';
import { Capture } from './pcap/capture.js';
import { type Entry, TraceReader } from './read/reader.js';
import type { InternalReplayOptions, ReplayResult } from './replay-types.js';
import { Rerun } from './rerun.js';
import { Checker } from './rules/checker.js';
import { snapshotOf } from './rules/snapshot.js';
import { selectStations, selectTypes, type StationFilter, stationFilter } from './read/selection.js';
import { instantOf, spanOf } from './format/span.js';
import { Timeline } from './timeline/timeline.js';

function asDamage(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** One pass over a trace, which feeds all that the options ask for. */
class Pass {
  private readonly span: Span;
  private readonly stations: ReadonlySet<string>;
  private readonly concerns: StationFilter;
  private readonly types: ReadonlySet<string>;
  private readonly coverage: Coverage;
  private readonly checker: Checker | undefined;
  private readonly comparison: Comparison | undefined;
  private readonly rerun: Rerun | undefined;
  private readonly outputs: Output[] = [];
  private readonly warnings: string[] = [];
  private timeline: Timeline | undefined;
  private capture: Capture | undefined;
  /** The instant whose state is still wanted. */
  private atNs: number | undefined;
  private state: ReplayResult['state'];

  constructor(
    private readonly trace: TraceReader,
    private readonly options: InternalReplayOptions,
  ) {
    const { atS, check, rerun, html } = options;
    if (trace.header.scenario.stations.some((group) => group.name.includes('\ufffd')))
      this.warnings.push(`${trace.name}:1: not UTF-8, so some letters of its names are lost.`);
    this.span = spanOf(options);
    this.stations = selectStations(trace.header.scenario, options.stations);
    this.concerns = stationFilter(this.stations);
    this.types = selectTypes(options.types);
    this.coverage = new Coverage(trace, this.span);
    this.atNs = atS === undefined ? undefined : instantOf('atS', atS);
    if (this.atNs !== undefined && this.atNs < this.coverage.nowNs)
      throw this.coverage.outside('the instant lies');
    if (check || atS !== undefined || html !== undefined) {
      this.checker = new Checker(trace, {
        integrity: check,
        onCount: (station, count): void => this.timeline?.marker.count(station, count),
      });
    }
    if (!rerun) return;
    this.rerun = new Rerun(trace, options.plugins);
    this.comparison = new Comparison(this.rerun, DEFAULT_CONTEXT, {
      acrossVersions: trace.header.version === 1,
      rounding: true,
    });
  }

  /** A replay that is refused, fails or is stopped leaves the files of its outputs as they were. */
  async run(): Promise<ReplayResult> {
    try {
      await this.openOutputs();
      const damage = await this.read();
      if (damage) return await this.salvage(damage);
      if (this.atNs === this.coverage.nowNs) this.takeState(this.atNs, 0);
      if (this.atNs !== undefined) throw this.coverage.outside('the instant lies');
      const result = this.result();
      await this.closeOutputs();
      return result;
    } finally {
      await Promise.all(this.outputs.map((output) => output.discard()));
      for (const warning of this.warnings) this.options.onWarning?.(warning);
    }
  }

  /** What comes before a damaged line still makes a page and a capture, if it reaches into the span. */
  private async salvage(damage: InputError): Promise<never> {
    const { nowNs } = this.coverage;
    if (this.outputs.length > 0 && nowNs > Math.max(this.span.fromNs, this.trace.header.span.fromNs)) {
      this.warnings.push(
        `${this.trace.name}: the trace is damaged, and is replayed only up to ${clock(nowNs)} s.`,
      );
      await this.closeOutputs(damage.message);
    }
    throw damage;
  }

  private async openOutputs(): Promise<void> {
    const { trace, checker, span, stations } = this;
    const { html, pcap } = this.options;
    const open = async (path: string): Promise<Output> =>
      this.outputs[this.outputs.push(await Output.open(path, { asDraft: true })) - 1];
    if (html !== undefined && checker)
      this.timeline = new Timeline(await open(html), trace, checker, span, stations);
    if (pcap !== undefined)
      this.capture = new Capture(await open(pcap), trace.header.scenario, span, stations);
  }

  /** The page shows the warnings, and these `errors` after them. */
  private async closeOutputs(...errors: string[]): Promise<void> {
    const { outputs, warnings } = this;
    warnings.push(...((await this.timeline?.finish(this.coverage, [...warnings, ...errors])) ?? []));
    this.capture?.finish();
    // Neither takes its name until both are written.
    for (const output of outputs) await output.settle();
    // A Ctrl-C that has also ended the writer of standard input is seen one turn later.
    await setImmediate();
    this.options.signal?.throwIfAborted();
    for (const output of outputs) await output.close();
  }

  /** Reads as far as the options need. Gives the error of a damaged line, if that stops it. */
  private async read(): Promise<InputError | undefined> {
    const { signal, drain } = this.options;
    for (let entries; (entries = await this.trace.next().catch(asDamage));) {
      if (entries instanceof InputError) return entries;
      for (const entry of entries) this.take(entry);
      await this.comparison?.take(entries);
      for (const output of this.outputs) await output.drain();
      await drain?.();
      signal?.throwIfAborted();
      if (this.isDone()) return undefined;
    }
    this.warnings.push(...this.coverage.warnings());
    return undefined;
  }

  private take(entry: Entry): void {
    const { event, line } = entry;
    if (this.atNs !== undefined && event.timeNs > this.atNs) this.takeState(this.atNs, line);
    this.coverage.take(entry);
    if (
      this.options.check ||
      this.atNs !== undefined ||
      this.timeline?.marker.isDone(event.timeNs) === false
    ) {
      this.checker?.take(entry);
      this.timeline?.marker.take(entry);
    }
    if (event.type === 'end') return;
    this.capture?.take(event);
    const { onEvent } = this.options;
    if (onEvent && this.concerns(event) && isWithin(this.span, event.timeNs) && this.types.has(event.type))
      onEvent(event, line);
  }

  private isDone(): boolean {
    const { check, rerun, skipsFigures, onEvent, html, pcap } = this.options;
    if (check || rerun || this.atNs !== undefined) return false;
    if (this.coverage.isPastSpan)
      return !this.capture?.busy && this.timeline?.marker.isDone(this.coverage.nowNs) !== false;
    return skipsFigures === true && (onEvent ?? html ?? pcap) === undefined;
  }

  private takeState(atNs: number, line: number): void {
    const { checker } = this;
    this.atNs = undefined;
    if (checker === undefined) return;
    checker.advance(atNs, line);
    const { cell, violation } = checker;
    if (violation && this.options.check) return;
    if (violation) {
      throw new WorkError(
        `${this.trace.name}:${violation.line}: a rule is broken, so the state after it is unknown: ${violation.message}`,
      );
    }
    const stations = cell.stations.filter(({ station }) => this.stations.has(station));
    this.state = { timeS: atNs / NS_PER_S, stations: stations.map((station) => snapshotOf(cell, station)) };
  }

  private result(): ReplayResult {
    const { scenario, task, productVersion } = this.trace.header;
    const violation = this.checker?.violation ?? null;
    const divergence = this.comparison?.divergence ?? null;
    const cause = divergence && this.rerun?.causeAt(divergence.first[0].event);
    return {
      version: VERSION,
      scenario,
      task,
      recordedBy: productVersion,
      ...(this.options.check && { check: { passed: violation === null, violation } }),
      ...(this.comparison && { rerun: { passed: divergence === null, divergence, ...(cause && { cause }) } }),
      ...(this.state && { state: this.state }),
      ...this.coverage.result(),
      notes: [...reachNotes(asRecorded(this.trace.header)), ...scenarioNotes(scenario)],
    };
  }
}

/** Reads a trace file back. A failed check is in the result; a damaged file rejects with an `InputError`. */
export async function replayTrace(path: string, options: InternalReplayOptions = {}): Promise<ReplayResult> {
  if (typeof path !== 'string') throw new InputError('give the path of a trace file.');
  checkOutputs([options.html, options.pcap], [path, ...(options.inputs ?? [])]);
  return TraceReader.with(path, (trace) => new Pass(trace, options).run());
}
