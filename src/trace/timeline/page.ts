import { type Content, html, jsonElement } from '../../report/html/markup.js';
import { pageTop } from '../../report/html/page-top.js';
import { STYLE as REPORT_STYLE } from '../../report/html/style.js';
import type { Mark, Scene } from './browser/data.js';
import { TIMELINE_PARTS, TIMELINE_STYLE } from './parts.js';
import { pageScript } from './script.js';

const STYLE = `${REPORT_STYLE}
body { max-width: none; }
h1 { font-size: 20px; }
nav { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin: 10px 0; font-size: 13.5px; }
button, input { font: inherit; font-variant-numeric: tabular-nums; }
input { width: 14ch; }
ul { list-style: none; padding: 0; margin: 8px 0; font-size: 13.5px; }
li { max-width: none; margin: 3px 0; }
${TIMELINE_STYLE}`;

/** The page comes in three parts, so that its marks can be streamed: the head, each mark, and the tail. */
export class Page {
  private readonly script = pageScript();

  head(title: string, summary: string): string {
    // prettier-ignore
    return html`${pageTop(title, STYLE, this.script)}
<div class="note">${summary} Scroll to zoom, drag to pan, and point at a mark or tap it for its details. From and To take seconds, or a time such as 9ms.</div>
<noscript>The timeline needs JavaScript.</noscript>
${TIMELINE_PARTS}
<script type="application/json" id="marks">[`.text;
  }

  mark(mark: Mark, isFirst: boolean): string {
    return `${isFirst ? '' : ','}\n${JSON.stringify(mark).replaceAll('<', '\\u003c')}`;
  }

  tail(scene: Scene, network: Content): string {
    return `]</script>\n${html`${network}`.text}${jsonElement('scene', scene).text}\n<script type="module">${this.script}</script>\n</body>\n</html>\n`;
  }
}
