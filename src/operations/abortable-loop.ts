import { setImmediate } from 'node:timers/promises';

const TURN_MS = 50;

/** Calls `visit` with 0, 1, … `count` − 1, and lets the event loop turn now and then, for Ctrl-C. */
export async function forEachIndex(
  count: number,
  signal: AbortSignal | undefined,
  visit: (index: number) => void,
): Promise<void> {
  signal?.throwIfAborted();
  let turnedMs = performance.now();
  for (let index = 0; index < count; index++) {
    visit(index);
    if (performance.now() - turnedMs < TURN_MS) continue;
    await setImmediate();
    signal?.throwIfAborted();
    turnedMs = performance.now();
  }
}
