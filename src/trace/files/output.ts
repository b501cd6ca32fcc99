import { open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { constants, gzip } from 'node:zlib';
import { WorkError } from '../../errors.js';
import { codeOf, messageOf, printable } from '../../input/values.js';
import { isStdout } from '../../output/output-paths.js';
import { draftFor } from '../../output/replace-file.js';
import { lackOfSpace, unwritable } from '../../output/write-failure.js';

const BLOCK_BYTES = 2 ** 20;
/** Blocks that may wait for the disk while the next is made. */
const BLOCKS_AHEAD = 2;

const compress = promisify(gzip);

/** Where the blocks go. */
interface Sink {
  write(bytes: Uint8Array): Promise<void> | void;
  close?(): Promise<void> | void;
  discard?(): Promise<void> | void;
}

const STDOUT: Sink = {
  write: (bytes) =>
    new Promise((resolve, reject) => {
      process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
    }),
};

async function fileSink(path: string): Promise<Sink> {
  const file = await open(path, 'w');
  return { write: (bytes) => file.writeFile(bytes), close: () => file.close(), discard: () => file.close() };
}

function draftSink(path: string): Sink | undefined {
  const draft = draftFor(path);
  // This finds a folder that takes no new file, before any work is done.
  draft?.writeBytes(new Uint8Array());
  return (
    draft && {
      write: (bytes) => draft.writeBytes(bytes),
      close: () => draft.commit(),
      discard: () => draft.discard(),
    }
  );
}

/**
 * A file written in large blocks, or standard output for `-`. `write` never throws or waits, so it may be called
 * from inside a simulation; `drain` and `close` do both. Under a name that ends in `.gz` each block is a gzip
 * member of its own, so a killed process leaves whole members.
 */
export class Output {
  private parts: Uint8Array[] = [];
  private size = 0;
  private readonly writes: Promise<void>[] = [];
  private failure: WorkError | undefined;

  private constructor(
    private readonly path: string,
    private readonly sink: Sink,
  ) {}

  /** With `asDraft`, an earlier file of that name stays as it is until `close` succeeds. */
  static async open(path: string, { asDraft = false } = {}): Promise<Output> {
    if (isStdout(path)) return new Output(path, STDOUT);
    try {
      return new Output(path, (asDraft ? draftSink(path) : undefined) ?? (await fileSink(path)));
    } catch (error) {
      throw unwritable(path, error);
    }
  }

  write(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.parts.push(bytes);
    this.size += bytes.length;
    if (this.size >= BLOCK_BYTES) this.flush();
  }

  async drain(): Promise<void> {
    while (this.writes.length > BLOCKS_AHEAD) await this.writes.shift();
    if (this.failure) throw this.failure;
  }

  /** Waits until all that was written is out of memory. */
  async settle(): Promise<void> {
    this.flush();
    await this.writes.at(-1);
    if (this.failure) throw this.failure;
  }

  async close(): Promise<void> {
    try {
      await this.settle();
      await this.sink.close?.();
    } catch (error) {
      await this.discard();
      throw this.fail(error);
    }
  }

  /** Writes no more, and removes a draft. Harmless after `close`. */
  async discard(): Promise<void> {
    await this.writes.at(-1);
    await this.sink.discard?.();
  }

  private flush(): void {
    if (this.size === 0) return;
    const block = Buffer.concat(this.parts, this.size);
    this.parts = [];
    this.size = 0;
    const options = { level: constants.Z_BEST_SPEED, chunkSize: BLOCK_BYTES / 4 };
    const encoded = /\.gz$/i.test(this.path) ? compress(block, options) : block;
    const written = Promise.all([encoded, this.writes.at(-1)]).then(async ([bytes]) => {
      // After a failure nothing more is written, so that the file has no hole.
      if (!this.failure) await this.sink.write(bytes);
    });
    this.writes.push(written.catch((error: unknown) => void this.fail(error)));
  }

  /** Gives the first failure. */
  private fail(error: unknown): WorkError {
    const lack = lackOfSpace(error);
    const cause = lack
      ? `${lack}. Free some space, give a shorter span, or end the name in .gz`
      : codeOf(error) === 'EPIPE'
        ? 'its reader has gone'
        : messageOf(error);
    const name = this.sink === STDOUT ? 'stdout' : printable(this.path);
    return (this.failure ??= new WorkError(`${name}: cannot be written: ${cause}.`, { cause: error }));
  }
}
