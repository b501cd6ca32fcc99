import { setImmediate } from 'node:timers/promises';
import type { Simulation } from '../../sim/network/simulation.js';
import type { InternalOptions } from './types.js';

const FIRST_SLICE_NS = 2e7;
/** The wall time between chances for progress, Ctrl-C and output. */
const BREATH_MS = 20;

/** Runs simulations in slices, and lets the event loop turn between them. Slices never change a result. */
export class Pacer {
  private sliceNs = FIRST_SLICE_NS;
  private breathedMs = performance.now();

  constructor(private readonly options: InternalOptions) {}

  /** `share` tells how much of all the work is done. */
  async runUntil(simulation: Simulation, endNs: number, share: () => number): Promise<void> {
    const { signal, drain, onProgress } = this.options;
    signal?.throwIfAborted();
    while (simulation.nowNs < endNs) {
      const startMs = performance.now();
      const whole = simulation.nowNs + this.sliceNs <= endNs;
      simulation.runUntil(Math.min(endNs, simulation.nowNs + this.sliceNs));
      const nowMs = performance.now();
      if (nowMs - startMs > BREATH_MS) this.sliceNs = Math.ceil(this.sliceNs / 2);
      else if (whole && nowMs - startMs < BREATH_MS / 4)
        this.sliceNs = Math.min(2 * this.sliceNs, this.longestNs());
      if (drain) await drain();
      if (nowMs - this.breathedMs < BREATH_MS) continue;
      onProgress?.(share());
      await setImmediate();
      signal?.throwIfAborted();
      this.breathedMs = performance.now();
    }
  }

  /** A quiet spell must not grow the slice so far that a busy one then floods a trace, or blocks for long. */
  private longestNs(): number {
    return this.options.onEvent ? 1e9 : 1e10;
  }
}
