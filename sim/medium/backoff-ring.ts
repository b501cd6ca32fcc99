import { Heap } from 'heap-js';

/** The `gap` of an empty ring. */
export const NEVER = 0x7fffffff;
/** Ends the chain that `takeFirst` starts. */
export const NOBODY = -1;

interface Far {
  readonly member: number;
  readonly due: number;
}

/**
 * The backoff counters of stations that count the same slots. Each sits in the bucket of the slot at which it
 * is due, so counting down moves only a cursor. Counters too long for the ring wait in a heap.
 */
export class BackoffRing {
  /** Slots counted so far. */
  elapsed = 0;
  /** The smallest counter. */
  gap = NEVER;
  /** For each member, the next one in its bucket. */
  readonly next: Int32Array;
  private cursor = 0;
  private readonly mask: number;
  private readonly heads: Int32Array;
  /** One bit for each bucket that is not empty. */
  private readonly occupied: Int32Array;
  private inRing = 0;
  private readonly far = new Heap<Far>((a, b) => a.due - b.due);
  private farDue = Infinity;

  constructor(members: number, longestCounter: number) {
    const size = 1 << Math.min(16, Math.max(10, Math.ceil(Math.log2(longestCounter))));
    this.mask = size - 1;
    this.next = new Int32Array(members);
    this.heads = new Int32Array(size).fill(NOBODY);
    this.occupied = new Int32Array(size >> 5);
  }

  insert(member: number, slots: number): void {
    if (slots < this.gap) this.gap = slots;
    if (slots > this.mask) {
      this.insertFar(member, slots);
      return;
    }
    const bucket = (this.cursor + slots) & this.mask;
    this.next[member] = this.heads[bucket];
    this.heads[bucket] = member;
    this.occupied[bucket >> 5] |= 1 << bucket;
    this.inRing++;
  }

  /** Takes `slots`, at most `gap`, off every counter. */
  advance(slots: number): void {
    this.elapsed += slots;
    if (this.gap === NEVER) return;
    this.gap = (this.gap - slots) | 0;
    this.cursor = (this.cursor + slots) & this.mask;
    if (this.farDue - this.elapsed <= this.mask) this.pullFar();
  }

  /** Counts down to the smallest counter and removes all who hold it. Follow `next` from the one returned. */
  takeFirst(): number {
    this.advance(this.gap);
    const { cursor, heads, next } = this;
    const first = heads[cursor];
    heads[cursor] = NOBODY;
    this.occupied[cursor >> 5] &= ~(1 << cursor);
    for (let member = first; member !== NOBODY; member = next[member]) this.inRing--;
    this.gap = this.inRing > 0 ? this.scan() : Math.min(NEVER, this.farDue - this.elapsed) | 0;
    return first;
  }

  private scan(): number {
    const { cursor, occupied, mask } = this;
    let word = cursor >> 5;
    let bits = occupied[word] & (-1 << cursor);
    while (bits === 0) {
      word = (word + 1) & (mask >> 5);
      bits = occupied[word];
    }
    return ((word << 5) + 31 - Math.clz32(bits & -bits) - cursor) & mask;
  }

  private insertFar(member: number, slots: number): void {
    const due = this.elapsed + slots;
    this.far.push({ member, due });
    this.farDue = Math.min(this.farDue, due);
  }

  private pullFar(): void {
    let top = this.far.peek();
    while (top !== undefined && top.due - this.elapsed <= this.mask) {
      this.far.pop();
      this.insert(top.member, (top.due - this.elapsed) | 0);
      top = this.far.peek();
    }
    this.farDue = top?.due ?? Infinity;
  }
}
