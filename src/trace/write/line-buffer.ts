const ZERO = 0x30;
const BILLION = 1e9;

/** Text that is encoded once, in words of four bytes, and then copied many times. */
export interface Piece {
  readonly words: Int32Array;
  readonly length: number;
}

export function piece(text: string): Piece {
  const length = Buffer.byteLength(text);
  const bytes = Buffer.alloc(4 * Math.ceil(length / 4));
  bytes.write(text);
  return {
    words: Int32Array.from({ length: bytes.length / 4 }, (_, index) => bytes.readInt32LE(4 * index)),
    length,
  };
}

/** Builds lines as bytes, which is several times as fast as joining strings. The caller sees to the room. */
export class LineBuffer {
  length = 0;
  private readonly bytes: Buffer;
  private readonly view: DataView;

  constructor(capacity: number) {
    this.bytes = Buffer.alloc(capacity);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, capacity);
  }

  put({ words, length }: Piece): this {
    const { view, length: start } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(start + 4 * index, words[index], true);
    this.length = start + length;
    return this;
  }

  text(text: string): void {
    this.length += this.bytes.write(text, this.length);
  }

  /** A key and its number, as JSON has it. */
  field(key: Piece, value: number): this {
    this.put(key);
    if (value >= 0 && value < BILLION && Number.isInteger(value)) this.digits(value | 0, widthOf(value | 0));
    else if (value >= BILLION && Number.isSafeInteger(value)) {
      const low = value % BILLION;
      const high = ((value - low) / BILLION) | 0;
      this.digits(high, widthOf(high));
      this.digits(low | 0, 9);
    } else this.length += this.bytes.write(JSON.stringify(value), this.length, 'latin1');
    return this;
  }

  /** Empties the buffer, and gives a copy of what it held. */
  take(): Buffer {
    const copy = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return copy;
  }

  private digits(value: number, width: number): void {
    const { bytes, length: start } = this;
    for (let index = start + width - 1, rest = value; index >= start; index--) {
      const next = (rest / 10) | 0;
      bytes[index] = ZERO + rest - 10 * next;
      rest = next;
    }
    this.length = start + width;
  }
}

function widthOf(value: number): number {
  let width = 1;
  for (let power = 10; power <= value; power *= 10) width++;
  return width;
}
