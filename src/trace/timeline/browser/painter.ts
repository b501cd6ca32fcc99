import type { Mark, Scene } from './data.js';
import type { Pen } from './dom.js';
import { LOOKS } from './kinds.js';
import { seconds, type Viewport } from './viewport.js';

export const AXIS_PX = 26;
export const LANE_PX = 42;
/** The top of a lane is for signs, and the rest for frames. */
export const SIGNS_PX = 15;
const FRAME_PX = 22;
const PART_PX = 5;
const TICK_PX = 120;
const WIDEST_NAME_PX = 180;
const FONT = '12px system-ui, sans-serif';

/** Draws the lanes that are on screen. */
export class Painter {
  /** Where the latest label of a sign ends on the lane being drawn. */
  private labelEndX = 0;

  constructor(
    private readonly pen: Pen,
    private readonly scene: Scene,
    private readonly lanes: readonly (readonly Mark[])[],
    private readonly view: Viewport,
  ) {
    pen.font = FONT;
    const widest = scene.lanes.reduce((most, name) => Math.max(most, pen.measureText(name).width), 50);
    view.left = Math.min(WIDEST_NAME_PX, widest) + 20;
  }

  paint(width: number, height: number, scrollPx: number, chosen: Mark | undefined): void {
    const { pen, view, scene } = this;
    view.right = Math.max(view.left + 1, width);
    pen.font = FONT;
    pen.textBaseline = 'middle';
    this.box('#fff', 0, 0, width, height);
    const first = Math.floor(scrollPx / LANE_PX);
    const shown = scene.lanes.slice(first, first + Math.ceil(height / LANE_PX) + 1);
    for (const [row, name] of shown.entries()) {
      const top = AXIS_PX + (first + row) * LANE_PX - scrollPx;
      this.box('#e4e6ea', 0, top + LANE_PX - 1, width, 1);
      this.lane(this.lanes[first + row], top);
      if (chosen?.lane === first + row) this.outline(chosen, top);
      this.box('#f6f7f9', 0, top, view.left, LANE_PX - 1);
      pen.fillStyle = '#1a1a1a';
      pen.fillText(name, 10, top + SIGNS_PX + FRAME_PX / 2, WIDEST_NAME_PX);
    }
    this.axis(width, height);
  }

  private lane(marks: readonly Mark[], top: number): void {
    const { view } = this;
    this.labelEndX = -Infinity;
    for (const mark of marks) {
      if (mark.toNs < view.fromNs || mark.fromNs > view.toNs) continue;
      const { shape, colour } = LOOKS[mark.kind];
      if (shape === 'sign') this.sign(mark, top + SIGNS_PX / 2 + 1);
      else if (shape === 'count') this.count(mark, top + SIGNS_PX + FRAME_PX / 2);
      else if (shape === 'part')
        this.bar(colour, mark.fromNs, mark.toNs, top + SIGNS_PX + FRAME_PX - PART_PX, PART_PX);
      else {
        const inset = shape === 'answer' ? 3 : 0;
        const [x, width] = this.bar(
          colour,
          mark.fromNs,
          mark.toNs,
          top + SIGNS_PX + inset,
          FRAME_PX - 2 * inset,
        );
        const addressed = mark.peer && width > 30 && `${mark.label ?? ''} ${mark.peer}`;
        const fits = addressed && this.pen.measureText(addressed).width + 3 < width;
        this.label(fits ? addressed : mark.label, '#fff', x, width, top + SIGNS_PX + FRAME_PX / 2);
      }
    }
  }

  private outline({ kind, fromNs, toNs }: Mark, top: number): void {
    const { pen, view } = this;
    const isSign = LOOKS[kind].shape === 'sign';
    const margin = isSign ? SIGNS_PX / 2 : 1;
    // Far beyond the canvas, a browser may lose the whole rectangle.
    const [left, right] = [view.xOf(fromNs) - margin, view.xOf(toNs) + margin].map((x) =>
      Math.max(0, Math.min(x, view.right + LANE_PX)),
    );
    pen.strokeStyle = '#1a1a1a';
    pen.lineWidth = 2;
    pen.strokeRect(left, top + (isSign ? 1 : SIGNS_PX - 1), right - left, isSign ? SIGNS_PX : FRAME_PX + 2);
  }

  private count({ fromNs, toNs, count }: Mark, y: number): void {
    const { view, scene } = this;
    const [countNs, before] = count ?? [toNs, 0];
    const { colour } = LOOKS.backoff;
    this.bar(colour, fromNs, toNs, y - 1, 2);
    if (toNs <= countNs || toNs - countNs < view.nsPerPixel) return;
    const [x, width] = this.bar(colour, countNs, toNs, y - 7, 14);
    const slotPx = scene.slotNs / view.nsPerPixel;
    if (slotPx < 18) {
      this.label(String(before), '#1a1a1a', x, width, y);
      return;
    }
    const firstSlot = Math.max(0, Math.floor((view.fromNs - countNs) / scene.slotNs));
    for (let slot = firstSlot; countNs + slot * scene.slotNs < Math.min(toNs, view.toNs); slot++) {
      const slotX = view.xOf(countNs + slot * scene.slotNs);
      this.box('#fff', slotX, y - 7, 1, 14);
      this.label(String(before - slot), '#1a1a1a', slotX, slotPx, y);
    }
  }

  private sign({ kind, fromNs, label }: Mark, y: number): void {
    const { pen } = this;
    const { colour, sign = '' } = LOOKS[kind];
    const x = this.view.xOf(fromNs);
    const { width } = pen.measureText(sign);
    pen.fillStyle = colour;
    pen.fillText(sign, x - width / 2, y);
    if (label === undefined || x < this.labelEndX) return;
    this.labelEndX = x + width + pen.measureText(label).width;
    this.box('#fff', x + width / 2, y - 7, this.labelEndX - x - width / 2, 13);
    pen.fillStyle = colour;
    pen.fillText(label, x + width, y);
  }

  private axis(width: number, height: number): void {
    const { pen, view, scene } = this;
    this.box('#f6f7f9', 0, 0, width, AXIS_PX);
    const leastNs = TICK_PX * view.nsPerPixel;
    const power = 10 ** Math.floor(Math.log10(leastNs));
    const stepNs = power * ([1, 2, 5].find((factor) => factor * power >= leastNs) ?? 10);
    const decimals = Math.max(0, 9 - Math.floor(Math.log10(stepNs)));
    for (let tick = Math.ceil(view.fromNs / stepNs); tick * stepNs <= view.toNs; tick++) {
      const x = Math.round(view.xOf(tick * stepNs));
      this.box('#0000001a', x, 6, 1, height);
      pen.fillStyle = '#505050';
      pen.fillText(seconds(tick * stepNs, decimals), x + 5, AXIS_PX / 2);
    }
    if (scene.measureNs !== null && scene.measureNs > view.fromNs)
      this.box('#1a1a1a', view.xOf(scene.measureNs), 0, 1, height);
    pen.fillStyle = '#505050';
    pen.fillText('time, s', 10, AXIS_PX / 2);
  }

  /** Gives the bar's place and width on screen. */
  private bar(colour: string, fromNs: number, toNs: number, y: number, height: number): [number, number] {
    const { view } = this;
    const x = Math.max(view.left, view.xOf(fromNs));
    const width = Math.min(view.right, view.xOf(toNs)) - x;
    if (width >= 0) this.box(colour, x, y, Math.max(width, 0.6), height);
    return [x, width];
  }

  private label(text: string | undefined, colour: string, x: number, room: number, y: number): void {
    if (text === undefined || room < 10) return;
    const { width } = this.pen.measureText(text);
    this.pen.fillStyle = colour;
    if (width + 3 < room) this.pen.fillText(text, x + (room - width) / 2, y + 1);
  }

  private box(colour: string, x: number, y: number, width: number, height: number): void {
    this.pen.fillStyle = colour;
    this.pen.fillRect(x, y, width, height);
  }
}
