import { STYLE as REPORT_STYLE } from '../../report/html/style.js';
import { TIMELINE_STYLE } from '../../trace/timeline/parts.js';

const FRAME = `
:root { --accent: #0067a3; --line: #d9dde3; --panel: #f5f7f9; --muted: #505862; accent-color: var(--accent); }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
body { display: grid; grid-template-columns: auto minmax(0, 1fr) auto; gap: 0 18px; align-items: center; max-width: 2000px;
  padding: 10px 18px 32px; font-size: 14px; line-height: 1.4; }
body > * { grid-column: 1 / -1; min-width: 0; }
h1 { grid-area: 1 / 1; margin: 0; font-size: 18px; }
h2 { margin: 0; padding: 0; border: 0; font-size: 14px; }
button, select, input { font: inherit; color: inherit; }
button, select, #lesson-list a { padding: 3px 10px; border: 1px solid #b9c0c9; border-radius: 6px; background: #fff; cursor: pointer; }
button { white-space: nowrap; font-size: 13px; }
button:hover:enabled, #lesson-list a:hover { border-color: var(--accent); }
button:disabled { color: #8a9099; cursor: default; }
select { padding: 2px 4px; max-width: 100%; }
.save { padding: 0 6px; font-size: 11.5px; color: var(--accent); }
.save::before { content: '↓ '; }
.bar { display: flex; gap: 8px; align-items: center; }
.bar h2 { margin-right: auto; white-space: nowrap; }
#lesson-list { grid-area: 1 / 2 / 2 / 4; display: flex; flex-wrap: wrap; gap: 5px; }
#lesson-list a { border-radius: 14px; color: inherit; text-decoration: none; font-size: 13.5px; max-width: 30ch;
  white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
#lesson-list a[aria-current] { border-color: var(--accent); background: var(--accent); color: #fff; }
#hint { grid-area: 2 / 1 / 3 / 3; max-width: none; min-height: 2.8em; margin: 8px 0; display: flex; align-items: center; font-size: 14.5px; }
#share { grid-area: 2 / 3; display: flex; gap: 6px; }
#alert { max-width: none; margin: 0 0 10px; padding: 6px 14px; }
main { display: grid; grid-template-columns: clamp(340px, 27%, 480px) minmax(0, 1fr); gap: 18px; align-items: start; }
footer { margin-top: 20px; padding-top: 12px; border-top: 1px solid var(--line); }
footer p { margin: 2px 0; }
pre { margin: 6px 0; max-height: 240px; }
`;

const INPUTS = `
#inputs { position: sticky; top: 10px; display: flex; flex-direction: column; gap: 8px; height: calc(100vh - 115px); min-height: min-content; }
fieldset { min-width: 0; margin: 0 0 6px; padding: 2px 12px 8px; border: 1px solid var(--line); border-radius: 8px; background: var(--panel); }
fieldset:disabled { opacity: 0.5; }
legend { padding: 0 4px; font-weight: 600; }
legend select { max-width: 220px; }
.settings { display: grid; grid-template-columns: 1fr 1fr; gap: 4px 16px; align-items: center; font-size: 13px; }
#cell-settings { display: contents; }
.settings label { display: flex; justify-content: space-between; align-items: center; gap: 0 6px; min-width: 0; white-space: nowrap; }
.settings .slider { flex-wrap: wrap; }
.slider input { width: 100%; height: 18px; margin: 0; }
.settings .toggle { justify-content: start; }
.choice select { min-width: 0; }
output { font-weight: 600; font-variant-numeric: tabular-nums; }
#agent-settings { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 10px; margin-top: 6px; font-size: 13px; }
#agent-settings:empty { display: none; }
.menu { display: flex; gap: 4px; }
.menu select { width: 96px; }
.menu button { padding-inline: 6px; }
#agent-settings::before { content: 'Agents'; }
.menu label { position: absolute; clip-path: inset(50%); }
#timeline-parts nav button { padding-block: 1px; }
.toggle { display: flex; align-items: center; gap: 4px; }
.toggle input { margin: 0; }
#text { flex: 1; display: flex; flex-direction: column; gap: 5px; }
#editor { flex: 1; position: relative; min-height: 170px; }
#faults { margin: 0; padding: 6px 10px; list-style: none; max-height: 150px; overflow: auto; font-size: 13px;
  border-left: 4px solid #b00020; background: #fdf0ee; }
#faults:empty { display: none; }
#faults button { padding: 0 6px; }
`;

const OUTPUTS = `
#outputs { container-type: inline-size; }
#headlines { display: grid; grid-template-columns: 1.3fr 1.6fr 1.6fr 1fr 1fr; gap: 8px; min-height: 74px; margin: 0; }
#headlines div { min-width: 0; padding: 5px 10px; border-radius: 8px; background: var(--panel); }
#headlines div:first-child { background: #e6f1f8; }
dt, dd { margin: 0; color: var(--muted); font-size: 12px; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
dt + dd { color: #1a1a1a; font-size: clamp(15px, 1.9cqw, 22px); font-weight: 600; font-variant-numeric: tabular-nums; }
#status { white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
#summary .bar { min-height: 26px; font-size: 12.5px; color: var(--muted); }
#summary button { padding: 0 10px; }
#progress { flex: none; width: 120px; }
body:not([data-state='running']) #progress { display: none; }
body:is([data-state='invalid'], [data-state='failed']) #status { color: #b00020; font-weight: 600; }
body:not([data-state='done']) :is(#headlines, #verdict, .result > *) { opacity: 0.45; transition: opacity 0.2s 0.3s; }
#verdict { max-width: none; margin: 0 0 10px; padding: 5px 10px; border-left: 4px solid var(--accent); background: var(--panel); }
#verdict:empty { display: none; }
#figures { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 10px 14px; }
div.result { display: contents; }
figure { max-width: none; }
figure svg { display: block; }
figcaption { margin-top: 2px; font-size: 12px; line-height: 1.35; }
#map-frame { position: relative; user-select: none; -webkit-user-select: none; }
#handles { position: absolute; inset: 0; height: 100%; }
#handles g[tabindex] { cursor: grab; outline: none; touch-action: none; }
#handles .grip { fill: var(--accent); fill-opacity: 0.1; stroke: transparent; stroke-width: 10; }
#handles g:hover > .grip { fill-opacity: 0.3; }
#handles g:focus > .grip { stroke: var(--accent); stroke-width: 1.5; }
#handles .reach { fill: var(--accent); fill-opacity: 0.05; stroke: var(--accent); stroke-opacity: 0.6; stroke-dasharray: 2 3; pointer-events: none; }
#timeline { grid-area: 2 / 1 / 3 / -1; }
#timeline label { display: flex; align-items: center; gap: 6px; font-size: 13px; white-space: nowrap; }
#start { width: clamp(90px, 22cqw, 260px); }
#start-text { min-width: 8ch; }
#timeline-parts { display: flex; flex-wrap: wrap; gap: 4px 14px; align-items: center; justify-content: space-between; margin-top: 4px; }
#timeline-parts > * { width: 100%; margin: 0; }
#timeline-parts nav { order: 1; width: auto; display: flex; flex-wrap: wrap; gap: 4px; }
#timeline-parts nav label, #notes:empty, #timeline #agents { display: none; }
#timeline-parts .note { order: 4; font-size: 12px; }
#timeline #legend { order: 2; width: auto; gap: 0 12px; padding: 0; list-style: none; font-size: 12.5px; }
#timeline #tip { width: max-content; max-width: min(460px, 90vw); z-index: 3; }
#timeline #scroller { order: 3; max-height: 450px; border-color: var(--line); }
#timeline #lanes { touch-action: pan-y; }
#details ul { padding-left: 20px; }
#details li { max-width: 110ch; }
@container (max-width: 800px) {
  #figures { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  #headlines { grid-template-columns: 1.4fr 1.4fr 1.4fr 1fr 1fr; gap: 4px; }
  #headlines div { padding-inline: 6px; }
}
`;

/** One column. The results stay at the top of the window, so that a slider's effect is in sight. */
const PHONE = `
@media (max-width: 860px) {
  body { display: flex; flex-direction: column; align-items: stretch; gap: 10px; padding: 10px 12px 24px; }
  main, #inputs, #outputs { display: contents; }
  #outputs { container-type: normal; }
  #hint, #alert, footer { margin: 0; }
  #summary { order: 1; position: sticky; top: 0; z-index: 2; margin: 0 -12px; padding: 4px 12px 0; background: #fff; border-bottom: 1px solid var(--line); }
  #controls { order: 2; }
  #verdict { order: 3; margin: 0; }
  #figures { order: 3; grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)); gap: 18px 14px; }
  #details { order: 4; display: block; }
  #text { order: 5; flex: none; }
  #share { order: 6; flex-wrap: wrap; }
  footer { order: 7; }
  html { scroll-padding-top: 130px; }
  body:not([data-state='invalid']) #status { white-space: normal; }
  #faults { max-height: 15vh; }
  #timeline-parts nav button { padding: 6px 8px; }
  #headlines { grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 4px; min-height: 44px; }
  #headlines div { padding: 3px 6px; }
  #headlines dd + dd { white-space: normal; }
  .bar:has(#start) { flex-wrap: wrap; }
  #headlines div:nth-child(n + 4) { grid-row: 2; display: flex; gap: 5px; align-items: baseline; padding-block: 0; background: none; white-space: nowrap; }
  #headlines div:nth-child(4) { grid-column: 1 / 3; }
  #headlines div:nth-child(n + 4) dd + dd { display: none; }
  dt, dd { font-size: 11px; }
  dt + dd { font-size: 13px; }
  #timeline { grid-row: 4 / 5; }
  #editor { flex: none; height: 320px; }
  button, select, #lesson-list a { padding-block: 6px; }
  .save { padding-block: 3px; }
  .slider input { height: 28px; }
  #agent-settings { gap: 10px 14px; }
}
`;

export const STYLE = REPORT_STYLE + TIMELINE_STYLE + FRAME + INPUTS + OUTPUTS + PHONE;
