/** What `showTimeline` needs in a page. */
import { html } from '../../report/html/markup.js';

export const TIMELINE_STYLE = `
#notes p { max-width: none; margin: 6px 0; padding: 2px 14px; border-left: 4px solid #b00020; background: #fdf0ee; }
#scroller { max-height: max(240px, 100vh - 260px); overflow: hidden auto; border: 1px solid #ccc; }
#lanes { position: sticky; top: 0; display: block; width: 100%; cursor: grab; touch-action: none; }
#scroller:has(:focus-visible) { outline: 2px solid #0072b2; }
#lanes:focus-visible { outline: none; }
#from[aria-invalid], #to[aria-invalid] { outline: 2px solid #b00020; }
#span-note { color: #b00020; }
#chosen { position: sticky; bottom: 0; white-space: pre-line; color: #1a1a1a; }
#chosen:not(:empty) { padding: 4px 10px; border-left: 4px solid #1a1a1a; background: #f0f2f5; }
#legend { display: flex; flex-wrap: wrap; gap: 0 18px; }
#tip { position: fixed; width: max-content; max-width: 460px; padding: 6px 10px; white-space: pre-line;
  pointer-events: none; color: #fff; background: #1a1a1aee; border-radius: 4px; font-size: 13px; }
`;

// prettier-ignore
export const TIMELINE_PARTS = html`<div id="notes"></div>
<nav>
<button id="earlier" title="Left arrow">Earlier</button>
<button id="later" title="Right arrow">Later</button>
<button id="zoom-in" title="+">Zoom in</button>
<button id="zoom-out" title="-">Zoom out</button>
<button id="all" title="0">All</button>
<button id="previous-loss" title="P">Previous loss</button>
<button id="next-loss" title="N">Next loss</button>
<label>From <input id="from" title="Seconds, or as in 9ms" autocapitalize="off" spellcheck="false"></label>
<label>To <input id="to" title="Seconds, or as in 9ms" autocapitalize="off" spellcheck="false"></label>
<span id="span-note" role="alert"></span>
</nav>
<div id="scroller"><div id="spacer"><canvas id="lanes" tabindex="0" role="application" aria-label="A lane for each station" aria-describedby="timeline-keys"></canvas></div></div>
<div id="chosen" class="note" role="status"></div>
<ul id="legend"></ul>
<div class="note">A thin line is a backoff that waits, and a grey box one that counts. A black upright line marks the start of measuring.</div>
<div id="timeline-keys" class="note">N and P go to the next and the previous loss. Comma and full stop step through a lane's marks, and the up and down arrows change the lane.</div>
<section id="agents" hidden><h2>Agents' changes</h2><ul id="changes"></ul></section>
<div id="tip" role="tooltip" hidden></div>`;
