import { availableParallelism, freemem } from 'node:os';

export const MOST_JOBS = 1024;

/** Work with less than this left does not repay a worker's start, in which it loads and compiles the engine anew. */
const WORTH_MS = 1000;
/** Above this size of a thread, none is started only to share a core. */
const SMALL_BYTES = 150e6;

export interface Clocks {
  readonly wallMs: number;
  readonly cpuMs: number;
}

export const clocks = (): Clocks => ({ wallMs: performance.now(), cpuMs: process.cpuUsage().user / 1000 });

export interface Machine {
  readonly cores: number;
  readonly freeBytes: number;
  /** What one more thread will take. */
  readonly threadBytes: number;
}

/** This process holds one simulation when it is asked, so its size stands for a worker's. */
export function thisMachine(): Machine {
  const threadBytes = process.memoryUsage.rss();
  const allowedBytes = (process.constrainedMemory() || Infinity) - threadBytes;
  return { cores: availableParallelism(), freeBytes: Math.min(freemem(), allowedBytes), threadBytes };
}

export interface Staffing {
  /** To start now, beside the calling thread. */
  readonly workers: number;
  /**
   * The last replications, which get a worker each as soon as all others have begun. Five replications on two
   * cores take three rounds; if the last three share the cores, they take two and a half.
   */
  readonly tail: number;
}

/** The threads for `left` replications that would take `leftMs` on one. They take at most half the free memory. */
export function staffingOf(jobs: number, left: number, leftMs: number, machine: Machine): Staffing {
  const { cores, freeBytes, threadBytes } = machine;
  const fitting = Math.max(0, Math.floor(freeBytes / 2 / threadBytes));
  const workers = Math.min(jobs - 1, left - 1, fitting, Math.floor(leftMs / WORTH_MS) * 4);
  const odd = left % (workers + 1);
  // With a core to spare, more threads would use more cores than `jobs` allows.
  const shares = workers + 1 >= cores && leftMs / left > WORTH_MS / 2 && threadBytes < SMALL_BYTES;
  return { workers, tail: shares && workers + odd <= fitting ? odd : 0 };
}
