/**
 * The weight of all stations being silent, given how many of them sent in the last busy period: exactly one, or at
 * least two. Apart from that, stations are independent. A weight is a polynomial in the number of senders, kept as
 * its terms for none, one and more. Nothing is subtracted or divided, so tiny and zero weights are safe.
 */
export class Silence {
  all = 0;
  /** For each class: the weight of all but one of its stations being silent, if that one had sent, or had not. */
  readonly besideSender: Float64Array;
  readonly besideBystander: Float64Array;
  /** For each class, the polynomial of the classes before it and of all but one of its own stations. */
  private readonly before: Float64Array;
  private readonly own: Float64Array;

  constructor(private readonly counts: readonly number[]) {
    this.besideSender = new Float64Array(counts.length);
    this.besideBystander = new Float64Array(counts.length);
    this.before = new Float64Array(3 * counts.length);
    this.own = new Float64Array(3 * counts.length);
  }

  /** The lists give, for one station of each class, the weight of being a silent bystander and a silent sender. */
  weigh(bystanders: Float64Array, senders: Float64Array, collided: boolean): void {
    const { counts, before, own } = this;
    product.reset();
    for (let index = 0; index < counts.length; index++) {
      product.store(before, index);
      others.power(bystanders[index], senders[index], counts[index] - 1);
      others.store(own, index);
      product.times(others.none, others.one, others.more);
      product.times(bystanders[index], senders[index], 0);
    }
    this.all = collided ? product.more : product.one;
    product.reset();
    for (let index = counts.length - 1, at = 3 * index; index >= 0; index--, at -= 3) {
      product.times(own[at], own[at + 1], own[at + 2]);
      others.reset(before[at], before[at + 1], before[at + 2]);
      others.times(product.none, product.one, product.more);
      this.besideSender[index] = collided ? others.one + others.more : others.none;
      this.besideBystander[index] = collided ? others.more : others.one;
      product.times(bystanders[index], senders[index], 0);
    }
  }
}

class Polynomial {
  // Fractions, so that the engine lays the fields out as doubles.
  none = 0.5;
  one = 0.5;
  more = 0.5;

  reset(none = 1, one = 0, more = 0): void {
    this.none = none;
    this.one = one;
    this.more = more;
  }

  times(none: number, one: number, more: number): void {
    this.more = this.more * (none + one + more) + this.one * (one + more) + this.none * more;
    this.one = this.one * none + this.none * one;
    this.none *= none;
  }

  power(none: number, one: number, exponent: number): void {
    this.reset();
    for (let bit = 31 - Math.clz32(exponent); bit >= 0; bit--) {
      this.times(this.none, this.one, this.more);
      if ((exponent >> bit) & 1) this.times(none, one, 0);
    }
  }

  store(list: Float64Array, index: number): void {
    list[3 * index] = this.none;
    list[3 * index + 1] = this.one;
    list[3 * index + 2] = this.more;
  }
}

const product = new Polynomial();
const others = new Polynomial();
