import { Phy } from '../../models/phy.js';
import { radioOf } from '../../models/stations.js';
import { NS_PER_US } from '../../models/units.js';
import type { AgentDefinition } from '../../sim/agent.js';
import type { TraceEvent } from '../../sim/trace-event.js';
import { runScenario } from '../operations/run.js';
import { searchScenario } from '../operations/search.js';
import { parseScenario } from '../scenario/parse-scenario.js';
import { asRecorded, editionOf, phyOf } from './format/edition.js';
import { clock, FORMAT_VERSION } from './format/format.js';
import type { Entry, EntrySource, TraceReader } from './read/reader.js';
import { SpanFilter } from './write/span-filter.js';

/** The events that a trace's header gives when it is run again. The run goes only as far as it is read. */
export class Rerun implements EntrySource {
  private entries: Entry[] = [];
  private line = 1;
  private done = false;
  /** When a frame first survived an overlap by luck, which none did in version 1. */
  private luckNs = Infinity;
  private failure: { readonly error: unknown } | undefined;
  /** The run and its reader take turns: this wakes the one that waits. */
  private wake: () => void;

  constructor(
    private readonly trace: TraceReader,
    plugins: readonly AgentDefinition[] = [],
  ) {
    const { header, name } = trace;
    const forSearch = header.task === 'search';
    const given = { ...header.scenario, replications: 1 };
    const scenario = parseScenario(given, { plugins, forSearch, locate: () => `${name}:1: scenario` });
    const filter = new SpanFilter(
      { ...header, version: FORMAT_VERSION },
      {
        start: ({ stations }): void => void (this.line += 1 + stations.length),
        event: (event): void => this.add(event),
        end: (timeNs): void => {
          this.add({ timeNs, type: 'end' });
          this.done = true;
        },
      },
    );
    const simulate = async (): Promise<void> => {
      try {
        const options = {
          plugins,
          onEvent: (event: TraceEvent): void => {
            if (header.version === 1 && event.type === 'reception')
              this.luckNs = Math.min(this.luckNs, event.timeNs);
            filter.take(event);
          },
          drain: (): Promise<void> => this.drain(),
        };
        await (forSearch ? searchScenario : runScenario)(scenario, options);
        filter.finish();
      } catch (error) {
        if (!this.done) this.failure = { error };
      }
      this.done = true;
      this.wake();
    };
    this.wake = (): void => void Promise.resolve().then(simulate);
  }

  async next(): Promise<readonly Entry[] | undefined> {
    if (!this.done) await this.handOver();
    const { entries } = this;
    this.entries = [];
    if (entries.length > 0) return entries;
    if (this.failure) throw this.failure.error;
    return undefined;
  }

  /** Why the run differs from its trace at this event of the trace, if that is known. */
  causeAt(event: Entry['event']): string | undefined {
    const { header } = this.trace;
    const isRefusal = event.type === 'collision' && event.reason === 'nav';
    const [thenUs, nowUs] = [phyOf(header), Phy.of(header.scenario)].map(({ eifsNs }) => eifsNs / NS_PER_US);
    const corrections = [
      header.scenario.mac.eifs && thenUs !== nowUs && `the EIFS of 802.11g is ${nowUs} µs, and not ${thenUs}`,
      this.luckNs <= event.timeNs &&
        `among hidden stations, a frame below 10 Mb/s may survive an overlap, as one does at ${clock(this.luckNs)} s`,
      isRefusal &&
        !editionOf(header).answersHolder &&
        "a station answers the TXOP holder's RTS whatever its NAV",
      radioOf(asRecorded(header))?.senseDbm !== radioOf(header.scenario)?.senseDbm &&
        'senseDbm is a power in 20 MHz, and not in the whole channel',
    ].filter(Boolean);
    return corrections.length > 0
      ? `A later release corrected this result: ${corrections.join('; and ')}.`
      : undefined;
  }

  private add(event: Entry['event']): void {
    this.entries.push({ line: ++this.line, event });
  }

  /** A run that is never woken again is simply collected. */
  private async drain(): Promise<void> {
    if (this.entries.length > 0) await this.handOver();
  }

  private handOver(): Promise<void> {
    const other = this.wake;
    return new Promise((resolve) => {
      this.wake = resolve;
      other();
    });
  }
}
