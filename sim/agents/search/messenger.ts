import type { Message, Radio } from '../../agent.js';

export type Kind = 'StartSearch' | 'IncreaseW' | 'SearchStop';

/** A message says all that a station needs to fall in, whatever it missed before. */
export interface Order extends Message {
  readonly kind: Kind;
  readonly step: number;
  readonly window: number;
  readonly coordinator: string;
}

/** The copies of each order that the cell aims to send: at 50% loss, one station in 60,000 misses all. */
const COPIES = 16;
/** In a larger cell only about this many stations relay: each relay costs a turn, which would skew the measurement. */
const RELAYS = 32;
/** How often an order's author sends it again while nobody relays it. */
const MOST_REPEATS = 10;
/** About this many stations answer one that lags. */
const ANSWERS = 4;

export const isOrder = (message: Message): message is Order =>
  ['StartSearch', 'IncreaseW', 'SearchStop'].includes(message.kind) &&
  Number.isInteger(message.step) &&
  Number.isInteger(message.window) &&
  typeof message.coordinator === 'string';

/** Positive if `a` supersedes `b`. A stop supersedes any step; of two stops, the one to the smaller window. */
function compareOrders(a: Order, b: Order): number {
  const [aStops, bStops] = [a.kind === 'SearchStop', b.kind === 'SearchStop'];
  if (aStops && bStops) return b.window - a.window;
  if (aStops || bStops) return aStops ? 1 : -1;
  // Two stations may issue one step at once. Any rule that all share will pick one.
  return (
    a.step - b.step ||
    b.window - a.window ||
    Number(a.coordinator < b.coordinator) - Number(a.coordinator > b.coordinator)
  );
}

/** Spreads orders over broadcast frames, which may collide or be lost. */
export class Messenger {
  /** The latest order known. */
  order: Order | undefined;
  private repeats = 0;
  private someoneLags = false;

  constructor(private readonly radio: Radio) {}

  /** True until the station's own order has been relayed, or sent often enough. */
  get unconfirmed(): boolean {
    return this.repeats > 0;
  }

  issue(order: Order, stations: number): void {
    this.order = order;
    this.spread(order, stations);
    this.repeats = stations > 1 ? MOST_REPEATS : 0;
  }

  /** True if the order is news. Then it is relayed. */
  receive(order: Order, stations: number): boolean {
    const newer = this.order === undefined ? 1 : compareOrders(order, this.order);
    if (newer < 0) this.someoneLags ||= this.radio.random() * stations < ANSWERS;
    else this.repeats = 0;
    if (newer <= 0) return false;
    this.order = order;
    if (stations <= RELAYS || this.radio.random() * stations < RELAYS) this.spread(order, stations);
    return true;
  }

  /** Repeats an order that nobody has relayed, or that a lagging station needs. */
  tick(): void {
    if (this.order === undefined || this.radio.waitingMessages > 0) return;
    if (this.repeats > 0 || this.someoneLags) this.radio.broadcast(this.order);
    this.repeats = Math.max(0, this.repeats - 1);
    this.someoneLags = false;
  }

  private spread(order: Order, stations: number): void {
    // Each copy costs a backoff, so a station that is behind with them adds just one.
    const copies = this.radio.waitingMessages > 0 ? 1 : Math.ceil(COPIES / stations);
    for (let copy = 0; copy < copies; copy++) this.radio.broadcast(order);
  }
}
