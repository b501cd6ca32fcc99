/** The arrival times of a station's waiting frames, oldest first. It grows in powers of two. */
export class FrameQueue {
  length = 0;
  private times = new Float64Array(4);
  private head = 0;

  get headArrivedNs(): number {
    return this.times[this.head];
  }

  push(timeNs: number): void {
    if (this.length === this.times.length) this.grow();
    this.times[(this.head + this.length++) & (this.times.length - 1)] = timeNs;
  }

  shift(): void {
    this.head = (this.head + 1) & (this.times.length - 1);
    this.length--;
  }

  private grow(): void {
    const times = new Float64Array(2 * this.length);
    times.set(this.times.subarray(this.head));
    times.set(this.times.subarray(0, this.head), this.length - this.head);
    this.times = times;
    this.head = 0;
  }
}
