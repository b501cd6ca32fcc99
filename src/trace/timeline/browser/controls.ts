import type { Choice } from './choice.js';
import type { Scene } from './data.js';
import { type Box, type Button, element, type Pointer, type Target, type Wheel } from './dom.js';
import type { Viewport } from './viewport.js';

const ZOOM = 2;
const PAN_SHARE = 0.25;
const WHEEL_PX = 300;
const WHEEL_LINE_PX = 30;
/** A press that moves further is a drag, and no click or tap. */
const TAP_PX = 6;

function onKeys(target: Target, keys: readonly string[], act: () => void): void {
  target.addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (!keys.includes(key) || event.target.localName === 'input' || ctrlKey || metaKey || altKey) return;
    event.preventDefault();
    act();
  });
}

/** The buttons, and the keys. */
export function wireButtons(
  scene: Scene,
  view: Viewport,
  choice: Choice,
  redraw: () => void,
  keysOf: Target,
): void {
  const stepPx = (): number => PAN_SHARE * (view.right - view.left);
  const actions: [id: string, keys: string[], act: () => void][] = [
    ['zoom-in', ['+', '='], (): void => view.zoom(1 / ZOOM)],
    ['zoom-out', ['-'], (): void => view.zoom(ZOOM)],
    ['earlier', ['ArrowLeft'], (): void => view.pan(-stepPx())],
    ['later', ['ArrowRight'], (): void => view.pan(stepPx())],
    ['all', ['0'], (): void => view.show(scene.fromNs, scene.toNs)],
    ['previous-loss', ['p', 'P'], (): void => choice.stepLoss(-1)],
    ['next-loss', ['n', 'N'], (): void => choice.stepLoss(1)],
  ];
  const drawn = (act: () => void) => (): void => {
    act();
    redraw();
  };
  for (const [id, keys, act] of actions) {
    const button = element(id) as Button;
    button.disabled = id.endsWith('-loss') && choice.losses.length === 0;
    button.addEventListener('click', drawn(act));
    onKeys(keysOf, keys, () => button.click());
  }
  // Up and down scroll the page, unless the lanes have the focus.
  const lanes = element('lanes');
  const keyActions: [target: Target, key: string, act: () => void][] = [
    [keysOf, ',', (): void => choice.stepMark(-1)],
    [keysOf, '.', (): void => choice.stepMark(1)],
    [keysOf, 'Escape', (): void => choice.choose([])],
    [lanes, 'ArrowUp', (): void => choice.stepLane(-1)],
    [lanes, 'ArrowDown', (): void => choice.stepLane(1)],
  ];
  for (const [target, key, act] of keyActions) onKeys(target, [key], drawn(act));
}

/** A click, or a tap of a finger. */
export function wireTap(canvas: Box, onTap: (pointer: Pointer) => void): void {
  let press: Pointer | undefined;
  canvas.addEventListener('pointerdown', (pointer) => (press = pointer));
  canvas.addEventListener('pointermove', ({ x, y }) => {
    if (press && Math.hypot(x - press.x, y - press.y) > TAP_PX) press = undefined;
  });
  canvas.addEventListener('pointerup', (pointer) => {
    if (press) onTap(pointer);
    press = undefined;
  });
}

/** The wheel zooms, and a drag pans. Over the names, the wheel scrolls the lanes. */
export function wirePointer(canvas: Box, scroller: Box, view: Viewport, redraw: () => void): void {
  const onWheel = (event: Wheel): void => {
    if (event.offsetX < view.left) return;
    event.preventDefault();
    const scale = event.deltaMode === 0 ? 1 : WHEEL_LINE_PX;
    view.pan(scale * event.deltaX);
    view.zoom(ZOOM ** ((scale * event.deltaY) / WHEEL_PX), event.offsetX);
    redraw();
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  let last = { x: 0, y: 0 };
  canvas.addEventListener('pointerdown', ({ pointerId, x, y }) => {
    canvas.setPointerCapture(pointerId);
    last = { x, y };
  });
  canvas.addEventListener('pointermove', ({ pointerId, x, y }) => {
    if (!canvas.hasPointerCapture(pointerId)) return;
    view.pan(last.x - x);
    scroller.scrollTop += last.y - y;
    last = { x, y };
    redraw();
  });
}
