import { counted } from '../../wording/numbers.js';
import type { CampaignTable } from './campaign-table.js';
import { cut, folded, howToRepeat, list, note, paragraph, withIntervalNote } from '../html/blocks.js';
import { campaignCharts } from './charts.js';
import { Grid } from './grid.js';
import { pointsTable, seedsTable, unfinished } from './html-tables.js';
import { type Content, html } from '../html/markup.js';
import { renderPage, type Report } from '../page.js';

const OPEN_NOTES = 20;

function summary({ task, rows, axes }: CampaignTable): Content {
  const swept = axes.map(
    ({ paths, steps }) => `${cut(paths.join(' with '))} (${counted(steps.length, 'value')})`,
  );
  const over = swept.length > 0 ? `, over ${swept.join(' × ')}` : '';
  return paragraph(`Task ${task}: ${counted(rows.length, 'point')}${over}.`);
}

/** The figures of a search that ran out of time look like those of one that finished. */
function unfinishedSearches(grid: Grid): Content {
  const column = grid.column('reachedLimitShare');
  const { length } = grid.table.rows.filter((row) => column && grid.summary([row], column)?.mean);
  const text = `At ${counted(length, 'point')}, a search did not finish: it reached its time limit, search.limitS. The figures count the window at which it stopped.`;
  return length > 0 && html`<div class="warning">${paragraph(text)}</div>`;
}

type Note = CampaignTable['notes'][number];

const lineOf = ({ text, points }: Note): string => `${cut(text, 1000)} (${counted(points, 'point')})`;

/** Every note. Those that differ only in their numbers are folded under the first, and so are the later kinds. */
function notesOf({ notes }: CampaignTable): Content {
  const kinds = new Map<string, Note[]>();
  for (const each of notes) {
    const kind = each.text.replace(/\d+(\.\d+)?/g, '0');
    if (kinds.get(kind)?.push(each) === undefined) kinds.set(kind, [each]);
  }
  const items = Array.from(kinds.values(), ([first, ...alike]) => {
    const more =
      alike.length > 0 && folded(`${counted(alike.length, 'more note')} like it`, list(alike.map(lineOf)));
    // prettier-ignore
    return html`<li>${lineOf(first)}${more}</li>`;
  });
  const later = items.splice(OPEN_NOTES);
  // prettier-ignore
  return [
    items.length > 0 && html`<ul>${items}</ul>`,
    later.length > 0 && folded(`${counted(later.length, 'more kind')} of note`, html`<ul>${later}</ul>`),
  ];
}

function repeating({ version, document, plugins }: CampaignTable): Content {
  const command = `dcfsim campaign campaign.json --out results${' --plugin FILE'.repeat(plugins.length)}`;
  return [
    howToRepeat(version, 'campaign.json', document, command),
    list(plugins.map(({ name, sha256 }) => `Plug-in ${name}, SHA-256 ${sha256}`)),
  ];
}

/** A campaign's page and its figures. But for the notes, their size is bounded, however many points there are. */
export function renderCampaignReport(table: CampaignTable): Report {
  const grid = new Grid(table);
  const { charts, isCut } = campaignCharts(grid);
  const cutNote =
    'The sweep has more combinations than figures can hold, so these show an evenly spaced choice. results.csv has every point.';
  return renderPage(table.title, [
    { content: [summary(table), unfinished(table), unfinishedSearches(grid)] },
    { heading: 'Figures', charts, content: isCut && note(cutNote) },
    { heading: 'Notes', content: notesOf(table) },
    { heading: 'Over the seeds', content: withIntervalNote(seedsTable(grid)) },
    { heading: 'Points', content: withIntervalNote(pointsTable(grid)) },
    { heading: 'To repeat it', content: repeating(table) },
  ]);
}
