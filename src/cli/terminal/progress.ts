import { createRequire } from 'node:module';
import type * as CliProgress from 'cli-progress';

/** Work that ends sooner shows no bar. */
const DELAY_MS = 300;
const STEPS = 100_000;

function startBar(label: string): CliProgress.SingleBar {
  const { SingleBar, Presets } = createRequire(import.meta.url)('cli-progress') as typeof CliProgress;
  const format = `${label} {bar} {percentage}%  {left}`;
  // It changes no mode of the terminal, so a killed process leaves none behind.
  const options = { format, stream: process.stderr, clearOnComplete: true, linewrap: true, barsize: 30 };
  const bar = new SingleBar(options, Presets.shades_classic);
  bar.start(STEPS, 0, { left: '' });
  return bar;
}

function timeLeft(seconds: number): string {
  if (!Number.isFinite(seconds)) return '';
  if (seconds < 100) return `${Math.ceil(seconds)} s left`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min left` : `${(seconds / 3600).toFixed(1)} h left`;
}

/**
 * Runs work under a progress bar with the time left, if stderr is a terminal. The work reports the share
 * done, from 0 to 1; resumed work starts by reporting what was done before.
 */
export async function withProgress<Result>(
  label: string,
  { quiet }: { readonly quiet?: boolean },
  work: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  if (quiet || !process.stderr.isTTY) return work(() => undefined);
  const startMs = performance.now();
  let first: { share: number; atMs: number } | undefined;
  let bar: CliProgress.SingleBar | undefined;
  try {
    return await work((share) => {
      const nowMs = performance.now();
      first ??= { share, atMs: nowMs };
      if (nowMs - startMs < DELAY_MS) return;
      const leftS = (((nowMs - first.atMs) / (share - first.share)) * (1 - share)) / 1000;
      (bar ??= startBar(label)).update(Math.floor(share * STEPS), { left: timeLeft(leftS) });
    });
  } finally {
    bar?.stop();
  }
}
