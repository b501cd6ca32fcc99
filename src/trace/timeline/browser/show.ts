import { Choice } from './choice.js';
import { wireButtons, wirePointer, wireTap } from './controls.js';
import type { Mark, Scene } from './data.js';
import { detailsOf, marksAt } from './details.js';
import { append, type Box, browser, type Canvas, element, type Target } from './dom.js';
import { LOOKS } from './kinds.js';
import { AXIS_PX, LANE_PX, Painter, SIGNS_PX } from './painter.js';
import { SpanFields } from './span-fields.js';
import { seconds, Viewport } from './viewport.js';

const MOST_LISTED = 500;
const TIP_GAP_PX = 14;
/** How far beside a mark a finger may land. */
const FINGER_PX = 12;

function lanesOf(scene: Scene, marks: readonly Mark[]): Mark[][] {
  const order = Object.keys(LOOKS);
  const lanes = scene.lanes.map((): Mark[] => []);
  for (const mark of marks) lanes[mark.lane].push(mark);
  return lanes.map((lane) => lane.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind)));
}

function fillLegend(marks: readonly Mark[]): void {
  const used = new Set<string>(marks.map(({ kind }) => kind));
  for (const [kind, { name, colour, sign = '■' }] of Object.entries(LOOKS)) {
    if (!used.has(kind)) continue;
    const item = append(element('legend'), 'li', '');
    append(item, 'span', sign).style.color = colour;
    item.append(` ${name}`);
  }
}

function listChanges(scene: Scene, marks: readonly Mark[], goTo: (mark: Mark) => void): void {
  const changes = marks.filter(({ kind }) => kind === 'change');
  const list = element('changes');
  element('agents').hidden = changes.length === 0;
  for (const mark of changes.slice(0, MOST_LISTED)) {
    const item = append(list, 'li', '');
    append(item, 'button', `${seconds(mark.fromNs, 6)} s`).addEventListener('click', () => goTo(mark));
    item.append(` ${scene.lanes[mark.lane]}: ${mark.text ?? ''}`);
  }
  if (changes.length > MOST_LISTED)
    append(list, 'li', `… and ${changes.length - MOST_LISTED} more, on the lanes.`);
}

function wireTip(canvas: Box, textAt: (x: number, y: number) => string): void {
  const tip = element('tip');
  canvas.addEventListener('pointermove', ({ offsetX, offsetY, x, y, buttons }) => {
    const text = buttons === 0 ? textAt(offsetX, offsetY) : '';
    tip.textContent = text;
    tip.hidden = text === '';
    tip.style.left = `${Math.max(0, Math.min(x + TIP_GAP_PX, browser.innerWidth - tip.clientWidth - TIP_GAP_PX))}px`;
    tip.style.top = `${Math.max(0, Math.min(y + TIP_GAP_PX, browser.innerHeight - tip.clientHeight - TIP_GAP_PX))}px`;
  });
  for (const type of ['pointerleave', 'wheel'] as const)
    canvas.addEventListener(type, () => (tip.hidden = true));
}

/** Fills the page's `TIMELINE_PARTS`, which must be new. The keys work while the focus is within `keysOf`. */
export function showTimeline(scene: Scene, marks: readonly Mark[], keysOf: Target): void {
  const canvas = element('lanes') as Canvas;
  const scroller = element('scroller');
  const pen = canvas.getContext('2d');
  const lanes = lanesOf(scene, marks);
  const view = new Viewport(scene);
  const painter = new Painter(pen, scene, lanes, view);
  const choice = new Choice(scene, marks, view, scroller);
  const redraw = (): void => {
    const { clientWidth: width, clientHeight: height } = scroller;
    // The parts have left the page.
    if (width === 0) return;
    const { devicePixelRatio } = browser;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    canvas.style.height = `${height}px`;
    pen.scale(devicePixelRatio, devicePixelRatio);
    painter.paint(width, height, scroller.scrollTop, choice.mark);
    fields.follow();
  };
  const fields = new SpanFields(scene, view, redraw);
  const marksUnder = (x: number, y: number, reachPx = 1): Mark[] => {
    const depth = y - AXIS_PX + scroller.scrollTop;
    if (x < view.left || y < AXIS_PX) return [];
    return marksAt(lanes.at(Math.floor(depth / LANE_PX)) ?? [], view, x, depth % LANE_PX < SIGNS_PX, reachPx);
  };

  element('spacer').style.height = `${AXIS_PX + lanes.length * LANE_PX}px`;
  for (const note of scene.notes) append(element('notes'), 'p', note);
  fillLegend(marks);
  listChanges(scene, marks, (mark) => {
    view.centre(mark.fromNs);
    scroller.scrollIntoView({ block: 'nearest' });
    choice.goTo(mark);
    redraw();
  });
  wireButtons(scene, view, choice, redraw, keysOf);
  wirePointer(canvas, scroller, view, redraw);
  wireTip(canvas, (x, y) =>
    marksUnder(x, y)
      .map((mark) => detailsOf(mark, scene))
      .join('\n\n'),
  );
  wireTap(canvas, ({ offsetX, offsetY, pointerType }) => {
    const under = marksUnder(offsetX, offsetY);
    choice.choose(
      under.length === 0 && pointerType === 'touch' ? marksUnder(offsetX, offsetY, FINGER_PX) : under,
    );
    redraw();
  });
  scroller.addEventListener('scroll', redraw);
  new browser.ResizeObserver(redraw).observe(scroller);
  redraw();
}
