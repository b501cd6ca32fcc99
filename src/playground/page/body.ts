import { html, type Markup } from '../../report/html/markup.js';
import { VERSION } from '../../version.js';
import type { Lesson } from '../sketch/sketch.js';

/** All below the heading. The script fills the parts that are empty. */
// prettier-ignore
export const bodyOf = (lessons: readonly Lesson[], licences: string): Markup => html`<nav id="lesson-list" aria-label="Lessons">
${lessons.map(({ id, title }) => html`<a href="#lesson=${id}" data-lesson="${id}">${title}</a>\n`)}</nav>
<p id="hint"></p>
<p id="alert" class="warning" role="alert" hidden></p>
<noscript><p class="warning">The playground needs JavaScript.</p></noscript>
<main>
<div id="inputs">
<section id="controls" aria-label="Controls">
<fieldset id="cell"><legend>Cell</legend>
<div class="settings"><label class="choice"><span>Command</span><select id="task"><option>run</option><option>search</option></select></label><div id="cell-settings"></div></div>
</fieldset>
<fieldset id="group"><legend><label>Group <select id="group-name"></select></label></legend>
<div class="settings" id="group-settings"></div>
<div id="agent-settings" role="group" aria-label="Agents"></div>
</fieldset>
</section>
<section id="text" aria-label="Scenario as YAML">
<div class="bar"><h2>Scenario</h2><button id="undo">Undo</button><button id="save-yaml">Download YAML</button></div>
<div id="editor"></div>
<ul id="faults" aria-live="polite"></ul>
</section>
</div>
<div id="outputs">
<section id="summary" aria-label="Results">
<dl id="headlines"></dl>
<div class="bar"><progress id="progress" aria-label="Progress" value="0"></progress><span id="status" role="status"></span><button id="stop" hidden>Stop</button><button id="run" hidden>Run</button><button id="show-fault" hidden>Show</button></div>
</section>
<p id="verdict"></p>
<div id="figures">
<figure id="map"><div id="map-frame"><div id="map-picture"></div><svg id="handles" role="group" aria-label="Stations. Arrow keys move one, and Shift moves it farther."></svg></div>
<figcaption><span id="map-caption"></span> <button id="save-map" class="save" aria-label="Download the map as SVG">SVG</button></figcaption></figure>
<div id="lead-figures" class="result"></div>
<div id="timeline-figures" class="result"></div>
<section id="timeline" class="result" aria-label="Timeline">
<div class="bar"><h2>Timeline</h2><label>Starts at <input id="start" type="range" min="0" step="any"> <output id="start-text"></output></label><button id="save-timeline" class="save" aria-label="Download the timeline as PNG">PNG</button></div>
<div id="timeline-parts"></div>
</section>
<div id="more-figures" class="result"></div>
</div>
<div id="details" class="result"></div>
</div>
</main>
<div id="share" role="group" aria-label="Share">
<button id="copy-link">Copy link</button><button id="copy-command">Copy command</button><button id="save-json">Download results</button>
</div>
<footer>
<h2>To repeat it</h2>
<p class="note">With dcfsim ${VERSION}, in a POSIX shell:</p>
<pre id="command" tabindex="0"></pre>
<details><summary>Licences</summary><pre>${licences}</pre></details>
</footer>`;
