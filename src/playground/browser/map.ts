import type { Point, Scenario } from '../../../models/scenario.js';
import { radioOf, stationCount } from '../../../models/stations.js';
import type { Place } from '../../report/chart/map/places.js';
import { mapOf, type SketchMap } from '../sketch/map.js';
import { dragged, MOST_MAPPED } from '../sketch/positions.js';
import type { OnChange } from './controls.js';
import { button, downloadSvg, find, part, setAttributes, setChildren } from './dom.js';

const GRIP_PX = 9;
const SHIFT_STEPS = 5;
const ARROWS: Readonly<Partial<Record<string, Point>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function shape<Tag extends keyof SVGElementTagNameMap>(tag: Tag, className = ''): SVGElementTagNameMap[Tag] {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  made.setAttribute('class', className);
  return made;
}

/** The map, under a handle for each place. The picture is drawn anew at each change, and the handles stay. */
export class StationMap {
  private readonly overlay = find('handles', SVGSVGElement);
  /** It has the ground's coordinates, and cuts off what lies beyond. */
  private readonly field = this.overlay.appendChild(shape('svg'));
  private readonly reach = shape('circle', 'reach');
  /** By the index of a place's first station. */
  private handles = new Map<number, SVGGElement>();
  private shown: { readonly scenario: Scenario; readonly map: SketchMap } | undefined;
  private chosen = 0;
  private isHeld = false;

  constructor(
    private readonly onChange: OnChange,
    private readonly onChosen: (group: string | undefined) => void,
  ) {
    button('save-map').onclick = (): void => this.shown && downloadSvg('map', this.shown.map.svg);
    // A browser may ignore `touch-action` within an SVG, and would scroll the page.
    this.overlay.addEventListener('touchmove', (event) => this.isHeld && event.preventDefault(), {
      passive: false,
    });
  }

  /** The next scenario is another one, and gets a frame of its own. */
  reset(): void {
    this.shown = undefined;
    this.chosen = 0;
    part('map').hidden = true;
  }

  enable(isOn: boolean): void {
    part('map-frame').inert = !isOn;
  }

  show(scenario: Scenario): void {
    part('map').hidden = false;
    const isLarge = stationCount(scenario.stations) > MOST_MAPPED;
    part('map-frame').hidden = button('save-map').hidden = isLarge;
    if (isLarge) {
      const below = radioOf(scenario) ? ' The maps are among the results.' : '';
      part('map-caption').textContent =
        `Stations can be dragged only where there are at most ${MOST_MAPPED}.${below}`;
      return;
    }
    const map = mapOf(scenario, this.shown?.map.frame, this.isHeld);
    const { ground, top, places } = map;
    this.shown = { scenario, map };
    const picture = part('map-picture');
    picture.innerHTML = map.svg;
    part('map-caption').textContent = map.caption;
    setAttributes(this.overlay, { viewBox: picture.firstElementChild?.getAttribute('viewBox') ?? '' });
    setAttributes(this.field, { x: ground.left, y: top, width: ground.width, height: ground.height });
    this.handles = new Map(
      places.flatMap((place) =>
        place.first === undefined || place.group?.queueOf !== undefined
          ? []
          : [[place.first, this.handleOf(place, place.first, map)]],
      ),
    );
    setChildren(this.field, [this.reach, ...this.handles.values()]);
    this.showReach();
  }

  private placeOf(station: number): Place | undefined {
    return this.shown?.map.places.find(({ first }) => first === station);
  }

  private showReach(): void {
    const place = this.placeOf(this.chosen);
    if (!this.shown || !place) {
      setAttributes(this.reach, { r: 0 });
      return;
    }
    const { ground, reachM } = this.shown.map;
    const [cx, cy] = ground.pixelOf(place.at);
    const [edge] = ground.pixelOf([place.at[0] + (reachM(place) ?? 0), 0]);
    setAttributes(this.reach, { cx, cy, r: edge - cx });
  }

  private handleOf({ name, at }: Place, station: number, { ground, places }: SketchMap): SVGGElement {
    const handle = this.handles.get(station) ?? this.newHandle(station);
    const label = `${name}, at ${at.map((metres) => Number(metres.toFixed(1))).join(', ')} m`;
    setAttributes(handle, { transform: `translate(${ground.pixelOf(at).join()})`, 'aria-label': label });
    setAttributes(handle.children[1], { r: Math.min(GRIP_PX, 40 / Math.sqrt(places.length)) });
    handle.children[0].textContent = label;
    return handle;
  }

  private newHandle(station: number): SVGGElement {
    const handle = shape('g');
    handle.append(shape('title'), shape('circle', 'grip'));
    setAttributes(handle, { tabindex: 0, role: 'application', 'aria-roledescription': 'movable station' });
    handle.addEventListener('focus', () => {
      this.chosen = station;
      this.showReach();
      this.onChosen(this.placeOf(station)?.group?.name);
    });
    handle.onkeydown = (event): void => {
      const [arrow, at] = [ARROWS[event.key], this.placeOf(station)?.at];
      if (!arrow || !at || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const stepM = this.stepM * (event.shiftKey ? SHIFT_STEPS : 1);
      this.move(station, [at[0] + arrow[0] * stepM, at[1] + arrow[1] * stepM]);
    };
    handle.onpointerdown = (event): void => this.drag(handle, station, event);
    return handle;
  }

  /** A power of ten, of which the frame is 20 to 200 wide. */
  private get stepM(): number {
    const [low, high] = this.shown?.map.frame ?? [[0], [100]];
    return 10 ** Math.floor(Math.log10((high[0] - low[0]) / 20));
  }

  private drag(handle: SVGGElement, station: number, down: PointerEvent): void {
    const from = this.placeOf(station)?.at;
    if (!this.shown || !from || down.button !== 0) return;
    const { ground, frame } = this.shown.map;
    const pixelsPerM =
      (ground.pixelOf([1, 0])[0] - ground.pixelOf([0, 0])[0]) * (this.overlay.getScreenCTM()?.a ?? 1);
    const within = (axis: number, metres: number): number =>
      Math.max(frame[0][axis], Math.min(frame[1][axis], metres));
    let hasMoved = false;
    this.isHeld = true;
    handle.focus({ preventScroll: true });
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = ({ x, y }): void => {
      // A click only chooses the station.
      if (!(hasMoved ||= Math.hypot(x - down.x, y - down.y) > 3)) return;
      this.move(station, [
        within(0, from[0] + (x - down.x) / pixelsPerM),
        within(1, from[1] - (y - down.y) / pixelsPerM),
      ]);
    };
    handle.onlostpointercapture = (): void => {
      handle.onpointermove = null;
      this.isHeld = false;
      if (this.shown) this.show(this.shown.scenario);
    };
  }

  /** A station never lands on another of its group, since the two would then move as one. */
  private move(station: number, [x, y]: Point): void {
    const { shown, stepM } = this;
    const group = this.placeOf(station)?.group;
    const snapped = (metres: number): number => Number((Math.round(metres / stepM) * stepM).toFixed(3)) + 0;
    const to: Point = [snapped(x), snapped(y)];
    const taken = shown?.map.places.find((place) => place.group === group && String(place.at) === String(to));
    if (!shown || taken?.first === station) return;
    const free: Point = taken ? [Number((to[0] + stepM / 10).toFixed(3)), to[1]] : to;
    this.onChange(({ text }) => dragged(text, shown.scenario, station, free));
  }
}
