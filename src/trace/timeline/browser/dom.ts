/** What we use of the DOM. TypeScript's own DOM types would be global, and so reach the simulator too. */

export interface Pen {
  font: string;
  fillStyle: string;
  strokeStyle: string;
  lineWidth: number;
  textBaseline: 'middle';
  scale(x: number, y: number): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  strokeRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number, mostWidth?: number): void;
  measureText(text: string): { readonly width: number };
}

export interface Pointer {
  readonly x: number;
  readonly y: number;
  readonly offsetX: number;
  readonly offsetY: number;
  readonly buttons: number;
  readonly pointerId: number;
  readonly pointerType: string;
}

export interface Wheel extends Pointer {
  readonly deltaX: number;
  readonly deltaY: number;
  /** 0 if the deltas are pixels. */
  readonly deltaMode: number;
  preventDefault(): void;
}

interface Key {
  readonly key: string;
  readonly target: Box;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
  preventDefault(): void;
}

interface Events extends Record<'click' | 'change' | 'scroll', unknown> {
  readonly pointerdown: Pointer;
  readonly pointermove: Pointer;
  readonly pointerup: Pointer;
  readonly pointerleave: Pointer;
  readonly wheel: Wheel;
  readonly keydown: Key;
}

export interface Target {
  addEventListener<Type extends keyof Events>(
    type: Type,
    listener: (event: Events[Type]) => void,
    options?: { readonly passive: boolean },
  ): void;
}

/** Any element. */
export interface Box extends Target {
  textContent: string;
  hidden: boolean;
  ariaInvalid: string | null;
  scrollTop: number;
  readonly localName: string;
  readonly style: Record<'color' | 'left' | 'top' | 'height', string>;
  readonly clientWidth: number;
  readonly clientHeight: number;
  append(child: Box | string): void;
  click(): void;
  scrollIntoView(options: { readonly block: 'nearest' }): void;
  setPointerCapture(pointerId: number): void;
  hasPointerCapture(pointerId: number): boolean;
}

export interface Field extends Box {
  value: string;
}

export interface Button extends Box {
  disabled: boolean;
}

export interface Canvas extends Box {
  width: number;
  height: number;
  getContext(kind: '2d'): Pen;
}

interface Browser {
  readonly document: Target & { getElementById(id: string): Box | null; createElement(tag: string): Box };
  readonly devicePixelRatio: number;
  readonly innerWidth: number;
  readonly innerHeight: number;
  readonly ResizeObserver: new (onResize: () => void) => { observe(box: Box): void };
}

export const browser = globalThis as unknown as Browser;

export function element(id: string): Box {
  const found = browser.document.getElementById(id);
  if (found === null) throw new Error(`the page has no #${id}`);
  return found;
}

export function append(parent: Box, tag: string, text: string): Box {
  const child = browser.document.createElement(tag);
  child.textContent = text;
  parent.append(child);
  return child;
}
