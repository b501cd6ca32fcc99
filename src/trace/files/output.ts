import { type FileHandle, open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { constants, gzip } from 'node:zlib';
import { WorkError } from '../../errors.js';
import { codeOf, messageOf, printable } from '../../input/values.js';
import { isStdout } from '../../output/output-paths.js';
import { lackOfSpace, unwritable } from '../../output/write-failure.js';

const BLOCK_BYTES = 2 ** 20;
/** Blocks that may wait for the disk while the next is made. */
const BLOCKS_AHEAD = 2;

const compress = promisify(gzip);

const writeStdout = (bytes: Uint8Array): Promise<void> =>
  new Promise((resolve, reject) => {
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
  });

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
    private readonly file: FileHandle | undefined,
  ) {}

  static async open(path: string): Promise<Output> {
    try {
      return new Output(path, isStdout(path) ? undefined : await open(path, 'w'));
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

  async close(): Promise<void> {
    this.flush();
    await this.writes.at(-1);
    await this.file?.close().catch((error: unknown) => this.fail(error));
    if (this.failure) throw this.failure;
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
      if (!this.failure) await (this.file ? this.file.writeFile(bytes) : writeStdout(bytes));
    });
    this.writes.push(written.catch((error: unknown) => this.fail(error)));
  }

  private fail(error: unknown): void {
    const lack = lackOfSpace(error);
    const cause = lack
      ? `${lack}. Free some space, give a shorter span, or end the name in .gz`
      : codeOf(error) === 'EPIPE'
        ? 'its reader has gone'
        : messageOf(error);
    const name = this.file ? printable(this.path) : 'stdout';
    this.failure ??= new WorkError(`${name}: cannot be written: ${cause}.`, { cause: error });
  }
}
