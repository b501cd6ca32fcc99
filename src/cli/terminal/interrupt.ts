import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** The reason with which work is aborted on Ctrl-C or `kill`. */
export class Interrupted extends Error {
  override readonly name = 'Interrupted';
  /** As a shell gives it: 130 for Ctrl-C. */
  readonly exitStatus: number;

  constructor(signal: (typeof SIGNALS)[number]) {
    super('Interrupted.');
    this.exitStatus = 128 + constants.signals[signal];
  }
}

/**
 * Runs work that must tidy up when it is stopped. The first Ctrl-C aborts `signal` with an `Interrupted`, and
 * a second ends the process. The work must yield to the event loop now and then, or neither is seen.
 */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const release = (): void => {
    for (const name of SIGNALS) process.off(name, stop);
  };
  const stop = (name: (typeof SIGNALS)[number]): void => {
    release();
    controller.abort(new Interrupted(name));
  };
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } catch (error) {
    // Streams and pools wrap the reason in errors of their own.
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    release();
  }
}
