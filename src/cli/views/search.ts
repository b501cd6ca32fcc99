import type { SearchOutcome, SearchResult, SearchStep } from '../../operations/types.js';
import {
  figure,
  figureColumn,
  numberColumn,
  percentColumn,
  plural,
  short,
  textColumn,
  yesOrNo,
} from '../../wording/numbers.js';
import { afterText, outcomeText } from '../../wording/searches.js';
import { paragraphs, table, wrap } from '../../wording/table.js';
import { cellText, listsStations, networkTable, type ViewFlags } from './common.js';
import { screen } from './screen.js';

const MOST_STEPS = 80;

function stepTable({ steps: all, measuredBy, restarts }: SearchOutcome): string {
  if (all.length === 0) return 'The first search measured no step.';
  const steps =
    all.length > MOST_STEPS ? [...all.slice(0, MOST_STEPS / 2), ...all.slice(-MOST_STEPS / 2)] : all;
  const of = <Key extends keyof SearchStep>(key: Key): SearchStep[Key][] => steps.map((step) => step[key]);
  const text = table([
    numberColumn('step', '', of('step')),
    figureColumn('time', 's', of('timeS'), 1),
    numberColumn('window', '', of('window')),
    figureColumn('own', 'Mb/s', of('throughputMbps')),
    figureColumn('all heard', 'Mb/s', of('cellThroughputMbps')),
    of('fittedMbps').some((fitted) => fitted !== undefined) &&
      figureColumn('fitted', 'Mb/s', of('fittedMbps')),
    textColumn('record', of('record').map(yesOrNo)),
  ]);
  const omitted =
    all.length > steps.length ? `\nThe ${all.length - steps.length} steps in the middle are in --json.` : '';
  const since = restarts > 0 ? ' since it last began again' : '';
  return `${wrap(`The first search${since}, as ${measuredBy} measured it:`)}\n${text}${omitted}`;
}

function stationTable({ stations, reachedLimit }: SearchOutcome): string {
  return table([
    textColumn(
      'station',
      stations.map(({ name, left }) => (left ? `${name} (left)` : name)),
    ),
    numberColumn(
      reachedLimit ? 'stopped at' : 'ended on',
      'window',
      stations.map(({ window }) => window),
    ),
    numberColumn(
      'then held',
      'window',
      stations.map(({ heldWindow }) => heldWindow),
    ),
    numberColumn(
      'rate',
      'Mb/s',
      stations.map(({ rateMbps }) => rateMbps),
    ),
  ]);
}

function endText({ stations, reachedLimit }: SearchOutcome): string {
  const counts = new Map<string, number>();
  for (const { window, heldWindow, left } of stations) {
    const moved = heldWindow === window ? '' : ` (later ${heldWindow})`;
    const end = left ? 'left' : `${reachedLimit ? 'stopped at' : 'ended on'} W = ${window}${moved}`;
    counts.set(end, (counts.get(end) ?? 0) + 1);
  }
  return wrap(
    `In the first search, ${Array.from(counts, ([end, count]) => `${plural(count, 'station')} ${end}`).join('; ')}.`,
  );
}

function searchTable(searches: readonly SearchOutcome[]): string {
  return table([
    numberColumn(
      'search',
      '',
      searches.map((_, index) => index + 1),
    ),
    numberColumn(
      'window',
      '',
      searches.map(({ window }) => window),
    ),
    textColumn(
      'agreed',
      searches.map(({ agreed }) => yesOrNo(agreed)),
    ),
    numberColumn(
      'steps',
      '',
      searches.map(({ steps }) => steps.length),
    ),
    searches.some(({ restarts }) => restarts > 0) &&
      numberColumn(
        'restarts',
        '',
        searches.map(({ restarts }) => restarts),
      ),
    numberColumn(
      'messages',
      '',
      searches.map(({ messages }) => messages),
    ),
    figureColumn(
      'air time',
      's',
      searches.map(({ airSeconds }) => airSeconds),
      1,
    ),
    percentColumn(
      'of W*',
      searches.map(({ modelShare }) => modelShare),
    ),
    textColumn(
      '',
      searches.map(({ reachedLimit }) => (reachedLimit ? 'reached the limit' : '')),
    ),
  ]);
}

export function searchView(result: SearchResult, flags: ViewFlags): string {
  const { scenario, searches, model } = result;
  const [first] = searches;
  return screen(
    [
      paragraphs(
        `${cellText(scenario)}.`,
        `The ${result.variant} search, ${plural(searches.length, 'replication')}, seed ${scenario.seed}.`,
      ),
      paragraphs(
        outcomeText(searches),
        `Throughput in the ${scenario.durationS} s ${afterText(searches)}: ${figure(result.throughputMbps)} Mb/s.`,
        `For comparison only: the model's W* is ${model.window}, with ${short(model.throughputMbps)} Mb/s.`,
      ),
    ],
    result.notes,
    [
      [
        'each search',
        `${searchTable(searches)}\n"of W*" is the model's throughput at that window, as a share of that at W*.`,
      ],
      ['stations', listsStations(scenario, flags) ? stationTable(first) : endText(first)],
      ['steps', stepTable(first)],
      ['settings', networkTable(scenario)],
    ],
    flags,
  );
}
