import type { Scene } from './data.js';

const SHORTEST_NS = 1000;

/** The part of the time that is on screen. */
export class Viewport {
  fromNs = 0;
  toNs = 0;
  /** Where the lanes begin and end, in pixels. */
  left = 0;
  right = 1;

  constructor(private readonly scene: Scene) {
    this.show(scene.fromNs, scene.openToNs);
  }

  get nsPerPixel(): number {
    return (this.toNs - this.fromNs) / (this.right - this.left);
  }

  xOf(timeNs: number): number {
    return this.left + (timeNs - this.fromNs) / this.nsPerPixel;
  }

  timeAt(x: number): number {
    return this.fromNs + (x - this.left) * this.nsPerPixel;
  }

  /** Never leaves the page's span. */
  show(fromNs: number, toNs: number): void {
    const { scene } = this;
    const lengthNs = Math.max(SHORTEST_NS, Math.min(toNs - fromNs, scene.toNs - scene.fromNs));
    this.fromNs = Math.max(scene.fromNs, Math.min(fromNs, scene.toNs - lengthNs));
    this.toNs = this.fromNs + lengthNs;
  }

  pan(pixels: number): void {
    const stepNs = pixels * this.nsPerPixel;
    this.show(this.fromNs + stepNs, this.toNs + stepNs);
  }

  /** A factor above 1 zooms out. The time under `x` stays there. */
  zoom(factor: number, x = (this.left + this.right) / 2): void {
    const pivotNs = this.timeAt(x);
    const scale = Math.max(factor, SHORTEST_NS / (this.toNs - this.fromNs));
    this.show(pivotNs - (pivotNs - this.fromNs) * scale, pivotNs + (this.toNs - pivotNs) * scale);
  }

  centre(timeNs: number, lengthNs = this.toNs - this.fromNs): void {
    const halfNs = lengthNs / 2;
    this.show(timeNs - halfNs, timeNs + halfNs);
  }
}

export const seconds = (timeNs: number, decimals = 9): string => (timeNs / 1e9).toFixed(decimals);
