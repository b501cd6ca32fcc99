/** A short part of the first replication, which runs again for it with its events. */
import { allAgents } from '../../../models/stations.js';
import { NS_PER_S, nsFromS } from '../../../models/units.js';
import { police } from '../../../sim/agents/defences/police.js';
import type { TraceEvent } from '../../../sim/trace-event.js';
import { REPLICATORS } from '../../operations/replicators.js';
import type { Chart, Point } from '../../report/chart/types.js';
import { FORMAT, FORMAT_VERSION, type Header, WHOLE_RUN } from '../../trace/format/format.js';
import { Checker } from '../../trace/rules/checker.js';
import type { Mark, Scene } from '../../trace/timeline/browser/data.js';
import { Marker } from '../../trace/timeline/marker.js';
import { VERSION } from '../../version.js';
import type { Job } from './messages.js';

const MOST_LANES = 50;
const MOST_DATA_FRAMES = 100;
/** Ends a span in which hardly any data is sent. */
const MOST_EVENTS = 20_000;
const STATIONS_CHARTED = 3;
/** A start that the worker chooses is a multiple of this, so that it reads well. */
const START_STEP_NS = 100_000;

export interface Excerpt {
  readonly scene: Scene;
  readonly marks: readonly Mark[];
  readonly chart: Chart;
}

class Excerpter implements Listener {
  isDone = false;
  private readonly marks: Mark[] = [];
  /** By station: the window of each draw, over milliseconds from the start. */
  private readonly draws = new Map<string, Point[]>();
  /** It follows the events from the first, to know each counter. */
  private readonly checker: Checker;
  private marker: Marker | undefined;
  private events = 0;
  private frames = 0;
  private nowNs: number;

  constructor(
    private readonly header: Header,
    private readonly fromNs: number,
  ) {
    this.nowNs = fromNs;
    this.checker = new Checker(
      { header, state: undefined },
      { onCount: (station, count): void => this.marker?.count(station, count) },
    );
  }

  take(event: TraceEvent): void {
    this.isDone ||=
      event.timeNs > this.nowNs && (this.frames > MOST_DATA_FRAMES || this.events > MOST_EVENTS);
    if (this.isDone) return;
    const marker = event.timeNs >= this.fromNs && this.started();
    const entry = { event, line: this.events + 1 };
    this.checker.take(entry);
    if (!marker) return;
    marker.take(entry);
    this.events++;
    this.nowNs = event.timeNs;
    if (event.type === 'data') this.frames++;
    if (event.type !== 'backoff') return;
    const point = { x: this.elapsedMs, y: event.window };
    if (this.draws.get(event.station)?.push(point) === undefined) this.draws.set(event.station, [point]);
  }

  excerpt(): Excerpt {
    const { cell, violation } = this.checker;
    if (!this.isDone && cell.measureNs !== null)
      this.nowNs = cell.measureNs + nsFromS(this.header.scenario.durationS);
    const scene = this.started().finish(this.nowNs);
    const notes = [
      violation && `No backoff is drawn, since the checker cannot follow this run: ${violation.message}`,
      cell.stations.length > MOST_LANES &&
        `The first ${MOST_LANES} of ${cell.stations.length} stations have a lane.`,
    ].filter((note) => typeof note === 'string');
    return { scene: { ...scene, notes }, marks: this.marks, chart: this.chart(scene) };
  }

  /** No trace is written, so a mark has no line to point to. */
  private started(): Marker {
    const { checker, fromNs } = this;
    return (this.marker ??= new Marker(
      checker,
      { fromNs, toNs: null },
      new Set(checker.cell.stations.slice(0, MOST_LANES).map(({ station }) => station)),
      (mark) => this.marks.push({ ...mark, line: undefined }),
      this.header.scenario.radio,
    ));
  }

  private get elapsedMs(): number {
    return (this.nowNs - this.fromNs) / 1e6;
  }

  /** The first station of each group comes before the second of any. */
  private chart({ lanes, fromNs }: Scene): Chart {
    const rank = (name: string): number => Number(name.slice(name.lastIndexOf('-') + 1));
    const series = lanes
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap((label) => {
        const points = this.draws.get(label);
        return points
          ? { label, points: [...points, { ...points[points.length - 1], x: this.elapsedMs }] }
          : [];
      })
      .slice(0, STATIONS_CHARTED)
      .map((each, look) => ({ ...each, draw: 'steps' as const, look }));
    return {
      name: 'backoff-window',
      caption: 'The windows that some stations draw from. A failure doubles one, and a success resets it.',
      x: { label: `Time from ${fromNs / NS_PER_S} s (ms)`, includes: [0] },
      panels: [{ y: { label: 'Backoff window (slots)', log: 'wide' }, series }],
    };
  }
}

interface Listener {
  readonly isDone: boolean;
  take(event: TraceEvent): void;
}

/** Runs the first replication until the listener has heard enough. */
async function replay({ scenario, task }: Job, signal: AbortSignal, listener: Listener): Promise<void> {
  const enough = new Error('the listener is done');
  const replicate = REPLICATORS[task](scenario, {
    signal,
    onEvent: (event) => listener.take(event),
    drain: () => (listener.isDone ? Promise.reject(enough) : Promise.resolve()),
  });
  await replicate(0).catch((error: unknown) => {
    if (error !== enough) throw error;
  });
}

/** Where measuring starts, or with `police` one data frame before the first ACK that it withholds from then on. */
async function openingNs(job: Job, signal: AbortSignal): Promise<number> {
  const warmupNs = nsFromS(job.scenario.warmupS);
  if (!allAgents(job.scenario).some(({ kind }) => kind === police.name)) return warmupNs;
  let [beforeNs, latestNs] = [0, 0];
  const finder = {
    isDone: false,
    take(event: TraceEvent): void {
      if (this.isDone) return;
      if (event.type === 'data') [beforeNs, latestNs] = [latestNs, event.timeNs];
      this.isDone = event.type === 'error' && event.reason === 'withheld' && beforeNs >= warmupNs;
    },
  };
  await replay(job, signal, finder);
  return finder.isDone ? beforeNs - (beforeNs % START_STEP_NS) : warmupNs;
}

export async function timelineOf(job: Job, signal: AbortSignal): Promise<Excerpt> {
  const { scenario, task } = job;
  const header: Header = {
    format: FORMAT,
    version: FORMAT_VERSION,
    productVersion: VERSION,
    task,
    span: WHOLE_RUN,
    scenario,
  };
  const excerpter = new Excerpter(header, job.fromNs ?? (await openingNs(job, signal)));
  await replay(job, signal, excerpter);
  return excerpter.excerpt();
}
