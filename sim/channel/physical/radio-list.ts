import type { Frame, Listener } from '../channel.js';

/** The radios that one step of a frame gives the same news. Telling them in a loop of its own keeps each loop small. */
export class RadioList {
  readonly indexes: Int32Array;
  count = 0;

  constructor(
    most: number,
    private readonly listeners: readonly Listener[],
  ) {
    this.indexes = new Int32Array(most);
  }

  pick<Item>(items: readonly Item[]): Item[] {
    return Array.from(this.indexes.subarray(0, this.count), (index) => items[index]);
  }

  tellBusy(): void {
    const { indexes, listeners, count } = this;
    for (let i = 0; i < count; i++) listeners[indexes[i]].busy(0);
  }

  tellIdle(): void {
    const { indexes, listeners, count } = this;
    for (let i = 0; i < count; i++) listeners[indexes[i]].idle();
  }

  tellDecoded(frame: Frame): void {
    const { indexes, listeners, count } = this;
    for (let i = 0; i < count; i++) listeners[indexes[i]].decoded(frame);
  }

  tellFailed(frame: Frame): void {
    const { indexes, listeners, count } = this;
    for (let i = 0; i < count; i++) listeners[indexes[i]].failed(frame, frame.durationNs);
  }
}
