import { draw, hasData } from './chart/draw.js';
import type { Figure } from './chart/figure.js';
import type { Chart } from './chart/types.js';
import { withWholeUnits } from './html/blocks.js';
import { type Content, html, type Markup } from './html/markup.js';
import { pageTop } from './html/page-top.js';
import { STYLE } from './html/style.js';

export interface Report {
  readonly html: string;
  /** Standalone SVG documents. The names are safe as file names, and have no extension. */
  readonly figures: readonly { readonly name: string; readonly svg: string }[];
}

export interface Section {
  readonly heading?: string;
  /** Those with no data are left out; so is a section with nothing in it. */
  readonly charts?: readonly Chart[];
  /** Drawn already. They come before the charts. */
  readonly figures?: readonly Figure[];
  readonly content?: Content;
}

const figureMarkup = ({ name, caption, svg }: Figure): Markup =>
  html`<figure id="${name}">
    ${svg}
    <figcaption>${withWholeUnits(caption)}</figcaption>
  </figure>`;

export const figuresMarkup = (figures: readonly Figure[]): Content =>
  figures.length > 0 && html`<div class="figures">${figures.map(figureMarkup)}</div>`;

function sectionMarkup({ heading, content }: Section, figures: readonly Figure[]): Content {
  const body = html`${figuresMarkup(figures)}${content}`;
  return body.text !== '' && html`<section>${heading && html`<h2>${heading}</h2>`}${body}</section>`;
}

export function renderPage(title: string, sections: readonly Section[]): Report {
  const drawn = sections.map(({ figures = [], charts = [] }) => [
    ...figures,
    ...charts.filter(hasData).map(draw),
  ]);
  // prettier-ignore
  const page = html`${pageTop(title, STYLE)}
${sections.map((section, i) => [sectionMarkup(section, drawn[i]), '\n'])}</body>
</html>
`;
  return { html: page.text, figures: drawn.flat().map(({ name, svg }) => ({ name, svg: svg.text })) };
}
