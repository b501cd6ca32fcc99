import { counted } from '../../wording/numbers.js';
import type { CampaignTable } from './campaign-table.js';
import { cut, howToRepeat, list, note, paragraph } from '../html/blocks.js';
import { campaignCharts } from './charts.js';
import { Grid } from './grid.js';
import { pointsTable, seedsTable, unfinished } from './html-tables.js';
import type { Content } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';

const MOST_NOTES = 20;

function summary({ task, rows, axes }: CampaignTable): Content {
  const swept = axes.map(
    ({ paths, steps }) => `${cut(paths.join(' with '))} (${counted(steps.length, 'value')})`,
  );
  const over = swept.length > 0 ? `, over ${swept.join(' × ')}` : '';
  return paragraph(`Task ${task}: ${counted(rows.length, 'point')}${over}.`);
}

/** Of notes that differ only in their numbers, the first stands for all. */
function notesOf({ notes }: CampaignTable): Content {
  const kindOf = (text: string): string => text.replace(/\d+(\.\d+)?/g, '0');
  const kinds = [...new Set(notes.map(({ text }) => kindOf(text)))];
  const lines = kinds.slice(0, MOST_NOTES).map((kind) => {
    const [{ text, points }, ...alike] = notes.filter((each) => kindOf(each.text) === kind);
    const more = alike.length > 0 ? '; others have such a note too' : '';
    return `${cut(text, 1000)} (${counted(points, 'point')}${more})`;
  });
  return [
    list(lines),
    kinds.length > MOST_NOTES && note(`Left out: ${counted(kinds.length - MOST_NOTES, 'more note')}.`),
  ];
}

function repeating({ version, document, plugins }: CampaignTable): Content {
  const command = `dcfsim campaign campaign.json --out results${' --plugin FILE'.repeat(plugins.length)}`;
  return [
    howToRepeat(version, 'campaign.json', document, command),
    list(plugins.map(({ name, sha256 }) => `Plug-in ${name}, SHA-256 ${sha256}`)),
  ];
}

/** A campaign's page and its figures. Their size is bounded, however many points there are. */
export function renderCampaignReport(table: CampaignTable): Report {
  const grid = new Grid(table);
  const { charts, isCut } = campaignCharts(grid);
  const cutNote =
    'The sweep has more combinations than figures can hold, so these show an evenly spaced choice. results.csv has every point.';
  return renderPage(table.title, [
    { content: [summary(table), unfinished(table)] },
    { heading: 'Figures', charts, content: isCut && note(cutNote) },
    { heading: 'Notes', content: notesOf(table) },
    { heading: 'Over the seeds', content: seedsTable(grid) },
    {
      heading: 'Points',
      content: [pointsTable(grid), note('A figure after ± is the half-width of a 95% confidence interval.')],
    },
    { heading: 'To repeat it', content: repeating(table) },
  ]);
}
