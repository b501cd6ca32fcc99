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
import { figure } from '../../wording/numbers.js';
import { commandLine } from '../../wording/shell.js';
import { MOST_SLANTED_LABELS } from '../chart/layout.js';
import { GUIDE } from '../chart/looks.js';
import { type Chart, type Panel, pointAt } from '../chart/types.js';
import { note, paragraph, withIntervalNote } from '../html/blocks.js';
import { type Content, html } from '../html/markup.js';
import { table } from '../html/table.js';
import { renderPage, type Report } from '../page.js';
import { effortText, notesBlock, type PageContext, repeatSection, titleOf } from './common.js';

function gainChart(
  { station, deviations }: DeviateResult,
  key: 'gain' | 'othersGain',
  whose: string,
): Chart[] {
  const shown = deviations.slice(0, MOST_SLANTED_LABELS);
  if (!shown.some((each) => each[key])) return [];
  const panel: Panel = {
    y: { label: `Gain of ${whose}`, includes: [0, 1] },
    series: [
      {
        label: `${station} deviates`,
        draw: 'dots',
        look: key === 'gain' ? 0 : 1,
        points: shown.map((each, x) => pointAt(x, each[key])),
      },
      { label: 'All comply', draw: 'level', look: GUIDE, points: [pointAt(0, 1)] },
    ],
  };
  const which =
    shown.length < deviations.length ? `each of the ${shown.length} best deviations` : 'each deviation';
  return [
    {
      name: key === 'gain' ? 'gain' : 'others-gain',
      caption: `The gain of ${whose} under ${which}: throughput divided by that when all comply.`,
      x: { label: '', categories: shown.map(({ name }) => name) },
      panels: [panel],
    },
  ];
}

const ratio =
  (key: 'gain' | 'othersGain' | 'advantage') =>
  (deviation: Deviation): string | undefined =>
    deviation[key] && figure(deviation[key], GAIN_DECIMALS);

const deviationTable = ({ deviations }: DeviateResult): Content =>
  table(deviations, [
    { title: 'Deviation', text: true, cell: ({ name }) => name },
    { title: 'Pays', text: true, cell: paysText },
    { title: 'Its gain', cell: ratio('gain') },
    { title: 'It gets (Mb/s)', cell: ({ throughputMbps }) => throughputMbps },
    { title: 'The others get (Mb/s)', cell: ({ othersThroughputMbps }) => othersThroughputMbps },
    { title: "The others' gain", cell: ratio('othersGain') },
    { title: 'Its advantage', cell: ratio('advantage') },
    { title: 'Best settings', text: true, cell: settingsText },
    { title: 'Settings tried', cell: ({ settingsTried }) => settingsTried },
  ]);

function repeatBest({ station, deviations: [best] }: DeviateResult, { plugins }: PageContext): Content {
  const words = ['dcfsim', 'run', 'scenario.json', ...plugins.flatMap(() => ['--plugin', 'FILE'])];
  return [
    paragraph('To run the best deviation alone:'),
    html`<pre>${commandLine([...words, ...repeatFlags(station, best)])}</pre>`,
  ];
}

export function deviatePage(result: DeviateResult, context: PageContext): Report {
  const repeat = repeatSection('deviate', result, context);
  const any = result.deviations.length > 0;
  return renderPage(titleOf('Deviations', result), [
    {
      content: [
        paragraph(verdictText(result)),
        paragraph(`${baselineText(result)} Each figure is from ${effortText(result)}.`),
        notesBlock(result.notes),
      ],
    },
    {
      heading: 'What each deviation gains',
      charts: [
        ...gainChart(result, 'gain', result.station),
        ...gainChart(result, 'othersGain', 'all other stations'),
      ],
      content: any && [withIntervalNote(deviationTable(result)), note(GAINS_TEXT)],
    },
    { ...repeat, content: [repeat.content, any && repeatBest(result, context)] },
  ]);
}
