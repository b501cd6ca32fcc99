import { createRequire } from 'node:module';
import type { Logger, pino } from 'pino';
import { printable } from '../../input/values.js';

export interface LogFlags {
  readonly verbose?: boolean;
  readonly quiet?: boolean;
  readonly logJson?: boolean;
}

type Fields = Readonly<Record<string, unknown>>;

/** Logs go to stderr. `fields` show only with `--log-json`, so a message must stand on its own. */
export interface Log {
  /** Shown with `--verbose` or `--log-json`. */
  readonly info: (message: string, fields?: Fields) => void;
  /** Shown unless `--quiet`. */
  readonly warn: (message: string, fields?: Fields) => void;
}

const PINO_WARN = 40;

function writeReadable(record: string): void {
  const { level, msg } = JSON.parse(record) as { level: number; msg: string };
  process.stderr.write(`${level >= PINO_WARN ? 'warning: ' : ''}${printable(msg)}\n`);
}

/** Most runs log nothing, so pino is loaded with the first message. */
export function openLog({ verbose, quiet, logJson }: LogFlags): Log {
  let logger: Logger | undefined;
  const loaded = (): Logger => {
    const create = createRequire(import.meta.url)('pino') as typeof pino;
    return (logger ??= create({ base: null }, logJson ? process.stderr : { write: writeReadable }));
  };
  return {
    info: (message, fields = {}): void => {
      if (!quiet && (verbose || logJson)) loaded().info(fields, message);
    },
    warn: (message, fields = {}): void => {
      if (!quiet) loaded().warn(fields, message);
    },
  };
}

/** Does the work, and logs how long it took. */
export async function timed<Result>(
  log: Log,
  what: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const startMs = performance.now();
  const result = await work();
  const wallS = (performance.now() - startMs) / 1000;
  log.info(`${what} took ${wallS.toFixed(3)} s`, { wallS });
  return result;
}
