import type { Scenario } from '../../../models/scenario.js';
import { messageOf } from '../../input/values.js';
import { searchScenario } from '../../operations/search.js';
import { runScenario } from '../../operations/run.js';
import type { InternalOptions, RunResult } from '../../operations/types.js';
import { draw, hasData } from '../../report/chart/draw.js';
import type { Chart } from '../../report/chart/types.js';
import { html } from '../../report/html/markup.js';
import { cheatersOf } from './cheaters.js';
import { type Drawn, drawnOf, type Job, type Reply, type Request } from './messages.js';
import { setImmediate } from './node-api.js';
import { timelineOf } from './timeline.js';
import { verdictOf } from './verdict.js';
import { runView, searchView, type View } from './views.js';

export interface Port {
  onmessage: ((event: { readonly data: Request }) => void) | null;
  postMessage(reply: Reply): void;
}

const drawAll = (charts: readonly Chart[]): Drawn[] => charts.filter(hasData).map(draw).map(drawnOf);

/** The last run with every station complying. A change to the cheat alone needs no new one. */
let baseline: { readonly key: string; readonly result: RunResult } | undefined;

async function judgedRun(scenario: Scenario, options: InternalOptions): Promise<View> {
  const { cheaters, complying } = cheatersOf(scenario);
  if (cheaters.length === 0) return runView(await runScenario(scenario, options));
  const key = JSON.stringify(complying);
  const runs = baseline?.key === key ? 1 : 2;
  const asRun = (run: number): InternalOptions => ({
    ...options,
    onProgress: (share) => options.onProgress?.((run + share) / runs),
  });
  if (baseline?.key !== key) baseline = { key, result: await runScenario(complying, asRun(0)) };
  const { result: complied } = baseline;
  const result = await runScenario(scenario, asRun(runs - 1));
  return { ...runView(result), verdict: verdictOf(result, complied, cheaters) };
}

/** What the user waits for goes first. */
async function work(job: Job, signal: AbortSignal, port: Port): Promise<void> {
  const { scenario, task, needsResult } = job;
  const options = {
    signal,
    onProgress: (share: number): void => port.postMessage({ kind: 'progress', share }),
  };
  const breathe = async (): Promise<void> => {
    await setImmediate();
    signal.throwIfAborted();
  };
  const view =
    needsResult &&
    (task === 'run'
      ? await judgedRun(scenario, options)
      : searchView(await searchScenario(scenario, options)));
  if (view) {
    const { headlines, verdict, charts, details, result, lengthS } = view;
    const json = new Blob([JSON.stringify(result, null, 2), '\n'], { type: 'application/json' });
    port.postMessage({
      kind: 'result',
      headlines,
      verdict,
      figures: drawAll(charts),
      details: html`${details}`.text,
      notes: result.notes.length,
      json,
      lengthS,
    });
    await breathe();
  }
  const { scene, marks, chart } = await timelineOf(job, signal);
  port.postMessage({ kind: 'timeline', scene, marks, figures: drawAll([chart]) });
  if (!view) return;
  const figures = view.maps.map(drawnOf);
  for (const more of view.moreCharts) {
    await breathe();
    figures.push(...drawAll([more]));
  }
  port.postMessage({ kind: 'more', figures });
}

/** Does the jobs that come in at this port. */
export function serve(port: Port): void {
  let running: AbortController | undefined;
  port.onmessage = ({ data }): void => {
    running?.abort();
    if (data === 'drop') return;
    const { signal } = (running = new AbortController());
    work(data, signal, port).then(
      () => port.postMessage({ kind: 'end' }),
      (error: unknown) =>
        port.postMessage({ kind: 'end', ...(!signal.aborted && { failure: messageOf(error) }) }),
    );
  };
}
