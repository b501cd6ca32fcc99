/** Puts the worker's replies on the page. Their markup comes from `html`, which escapes a user's text. */
import type { Mark, Scene } from '../../trace/timeline/browser/data.js';
import { showTimeline } from '../../trace/timeline/browser/show.js';
import { TIMELINE_PARTS } from '../../trace/timeline/parts.js';
import type { Drawn, Headline, Reply, Verdict } from '../worker/messages.js';
import { button, download, downloadSvg, make, part } from './dom.js';

/** The timeline opens on sixteen frames where it is this wide, and on fewer where it is narrower. */
const FULL_TIMELINE_PX = 1100;

function figureOf({ name, caption, svg }: Drawn): HTMLElement {
  const onclick = (): void => downloadSvg(name, svg);
  const save = make('button', { className: 'save', ariaLabel: `Download ${name}.svg`, onclick }, 'SVG');
  return make(
    'figure',
    { id: `figure-${name}`, innerHTML: svg },
    make('figcaption', {}, `${caption} `, save),
  );
}

const showFigures = (id: string, figures: readonly Drawn[]): void =>
  part(id).replaceChildren(...figures.map(figureOf));

const headlineOf = ({ label, value, detail }: Headline): HTMLElement =>
  make('div', {}, make('dt', {}, label), make('dd', {}, value), make('dd', { title: detail }, detail));

const verdictOf = ({ answer, figures }: Verdict): (Node | string)[] => [
  make('strong', {}, answer),
  ` ${figures}`,
];

function showLanes(scene: Scene, marks: readonly Mark[]): void {
  // The timeline's keys are bound to this element, and go with it.
  const parts = make('div', { id: 'timeline-parts', innerHTML: TIMELINE_PARTS.text });
  // The wheel alone scrolls the page. With Ctrl, or as a pinch, it zooms.
  parts.addEventListener('wheel', (event) => event.ctrlKey || event.stopPropagation(), {
    capture: true,
    passive: true,
  });
  part('timeline-parts').replaceWith(parts);
  const openNs = (scene.openToNs - scene.fromNs) * Math.min(1, parts.clientWidth / FULL_TIMELINE_PX);
  showTimeline({ ...scene, openToNs: scene.fromNs + openNs }, marks, parts);
  button('save-timeline').onclick = (): void =>
    parts.querySelector('canvas')?.toBlob((blob) => blob && download('timeline.png', blob));
}

export function showReply(reply: Reply): void {
  switch (reply.kind) {
    case 'result':
      part('headlines').replaceChildren(...reply.headlines.map(headlineOf));
      part('verdict').replaceChildren(...(reply.verdict ? verdictOf(reply.verdict) : []));
      part('details').innerHTML = reply.details;
      button('save-json').onclick = (): void => download('results.json', reply.json);
      showFigures('lead-figures', reply.figures);
      break;
    case 'timeline':
      showLanes(reply.scene, reply.marks);
      showFigures('timeline-figures', reply.figures);
      break;
    case 'more':
      showFigures('more-figures', reply.figures);
  }
}

/** Another scenario's results would mislead. */
export function clearResults(): void {
  for (const id of [
    'headlines',
    'verdict',
    'details',
    'lead-figures',
    'timeline-figures',
    'more-figures',
    'timeline-parts',
  ])
    part(id).replaceChildren();
}
