import { printable } from '../../input/values.js';
import type { DeviateResult, Deviation } from '../../operations/deviate-types.js';
import {
  baselineText,
  GAIN_DECIMALS,
  GAINS_TEXT,
  paysText,
  repeatFlags,
  settingsText,
  verdictText,
} from '../../wording/deviations.js';
import { figureColumn, textColumn } from '../../wording/numbers.js';
import { commandLine } from '../../wording/shell.js';
import { type Column, paragraphs, sections, table, wrap } from '../../wording/table.js';
import { cellText, networkTable, samplingText, type ViewFlags } from './common.js';
import { screen, showsAll } from './screen.js';

/** The answer has this many deviations, the best first. */
const MOST_DEVIATIONS = 4;

const namesOf = (deviations: readonly Deviation[]): Column =>
  textColumn(
    'deviation',
    deviations.map(({ name }) => name),
  );

const ratios = (
  deviations: readonly Deviation[],
  title: string,
  key: 'gain' | 'othersGain' | 'advantage',
): Column | false =>
  deviations.some((each) => each[key]) &&
  figureColumn(
    title,
    'times',
    deviations.map((each) => each[key]),
    GAIN_DECIMALS,
  );

const gainTable = (deviations: readonly Deviation[]): string =>
  table([
    namesOf(deviations),
    textColumn('pays', deviations.map(paysText)),
    ratios(deviations, 'its gain', 'gain'),
    figureColumn(
      'it gets',
      'Mb/s',
      deviations.map((each) => each.throughputMbps),
    ),
    figureColumn(
      'the others get',
      'Mb/s',
      deviations.map((each) => each.othersThroughputMbps),
    ),
  ]);

function ratioTable(deviations: readonly Deviation[]): string {
  const columns = [
    ratios(deviations, "the others' gain", 'othersGain'),
    ratios(deviations, 'its advantage', 'advantage'),
  ];
  return sections(columns.some(Boolean) && table([namesOf(deviations), ...columns]), wrap(GAINS_TEXT));
}

const settingsTable = (deviations: readonly Deviation[]): string =>
  table([
    namesOf(deviations),
    textColumn(
      'best settings',
      deviations.map((each) => settingsText(each) || '-'),
    ),
  ]);

/** `scenarioWords` name the scenario on a command line: its file, and the flags that changed it. */
export function deviateView(
  result: DeviateResult,
  scenarioWords: readonly string[],
  flags: ViewFlags,
): string {
  const { scenario, station, deviations } = result;
  const best = deviations.at(0);
  const shown = showsAll(flags) ? deviations : deviations.slice(0, MOST_DEVIATIONS);
  return screen(
    [
      paragraphs(
        `${cellText(scenario)}, ${scenario.mac.timing} timing.`,
        samplingText(scenario),
        baselineText(result),
      ),
      wrap(verdictText(result)),
      best && gainTable(shown),
      best &&
        `To repeat the best:\n${printable(commandLine(['dcfsim', 'run', ...scenarioWords, ...repeatFlags(station, best)]))}`,
    ],
    result.notes,
    [
      ['other deviations', shown.length < deviations.length && gainTable(deviations.slice(shown.length))],
      ['ratios', best && ratioTable(deviations)],
      ['settings', best && settingsTable(deviations)],
      ['settings', networkTable(scenario)],
    ],
    flags,
  );
}
