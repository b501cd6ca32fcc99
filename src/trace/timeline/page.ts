import { type Content, html, jsonElement } from '../../report/html/markup.js';
import { pageTop } from '../../report/html/page-top.js';
import { STYLE as REPORT_STYLE } from '../../report/html/style.js';
import type { Mark, Scene } from './browser/data.js';
import { pageScript } from './script.js';

const STYLE = `${REPORT_STYLE}
body { max-width: none; }
h1 { font-size: 20px; }
#notes p { max-width: none; margin: 6px 0; padding: 2px 14px; border-left: 4px solid #b00020; background: #fdf0ee; }
nav { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin: 10px 0; font-size: 13.5px; }
button, input { font: inherit; font-variant-numeric: tabular-nums; }
input { width: 14ch; }
#scroller { max-height: 72vh; overflow: hidden auto; border: 1px solid #ccc; }
#lanes { position: sticky; top: 0; display: block; width: 100%; cursor: grab; touch-action: none; }
ul { list-style: none; padding: 0; margin: 8px 0; font-size: 13.5px; }
li { max-width: none; margin: 3px 0; }
#legend { display: flex; flex-wrap: wrap; gap: 0 18px; }
#tip { position: fixed; width: max-content; max-width: 460px; padding: 6px 10px; white-space: pre-line;
  pointer-events: none; color: #fff; background: #1a1a1aee; border-radius: 4px; font-size: 13px; }
`;

/** The page comes in three parts, so that its marks can be streamed: the head, each mark, and the tail. */
export class Page {
  private readonly script = pageScript();

  head(title: string, summary: string): string {
    // prettier-ignore
    return html`${pageTop(title, STYLE, this.script)}
<div class="note">${summary} Scroll to zoom, drag to pan, and point at a mark for its details.</div>
<div id="notes"></div>
<noscript>The timeline needs JavaScript.</noscript>
<nav>
<button id="earlier" title="Left arrow">Earlier</button>
<button id="later" title="Right arrow">Later</button>
<button id="zoom-in" title="+">Zoom in</button>
<button id="zoom-out" title="-">Zoom out</button>
<button id="all" title="0">All</button>
<label>From <input id="from" inputmode="decimal"></label>
<label>to <input id="to" inputmode="decimal"> s</label>
</nav>
<div id="scroller"><div id="spacer"><canvas id="lanes" role="img" aria-label="A lane for each station"></canvas></div></div>
<ul id="legend"></ul>
<div class="note">A thin line is a backoff that waits, and a grey box one that counts. A black upright line marks the start of measuring.</div>
<section id="agents" hidden><h2>Agents' changes</h2><ul id="changes"></ul></section>
<div id="tip" role="tooltip" hidden></div>
<script type="application/json" id="marks">[`.text;
  }

  mark(mark: Mark, isFirst: boolean): string {
    return `${isFirst ? '' : ','}\n${JSON.stringify(mark).replaceAll('<', '\\u003c')}`;
  }

  tail(scene: Scene, network: Content): string {
    return `]</script>\n${html`${network}`.text}${jsonElement('scene', scene).text}\n<script type="module">${this.script}</script>\n</body>\n</html>\n`;
  }
}
