import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { constants, createGunzip } from 'node:zlib';
import { InputError } from '../../errors.js';
import { unreadable } from '../../input/read-bytes.js';
import { codeOf, messageOf } from '../../input/values.js';

const CHUNK_BYTES = 2 ** 16;
/** The header of the largest scenario fits. */
const MOST_LINE_MIB = 16;

type Bytes = AsyncGenerator<Buffer, void>;

/** The same bytes, with a first chunk long enough to tell what they are. */
async function withHead(source: AsyncIterable<Buffer>): Promise<{ head: Buffer; all: Bytes }> {
  const chunks = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 2) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Bytes {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: (): typeof chunks => chunks };
    } finally {
      await chunks.return?.();
    }
  }
  return { head, all: all() };
}

/** A compressed file that was cut gives what it has. */
function gunzip(bytes: Bytes): AsyncIterable<Buffer> {
  const stream = createGunzip({ chunkSize: CHUNK_BYTES, finishFlush: constants.Z_SYNC_FLUSH });
  return pipeline(bytes, stream, () => undefined);
}

/** A trace starts with a byte-order mark or an ASCII character, so two bytes tell UTF-16 from UTF-8. */
function decoderFor([a, b]: Buffer): (bytes: Buffer) => string {
  const endian = a === 0 || a === 0xfe ? 'be' : b === 0 || a === 0xff ? 'le' : undefined;
  const wide = endian && new TextDecoder(`utf-16${endian}`);
  const narrow = new StringDecoder('utf8');
  return (bytes) => (wide ? wide.decode(bytes, { stream: true }) : narrow.write(bytes));
}

async function* textOf(path: string): AsyncGenerator<string> {
  const file = await withHead(
    path === '-' ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES }),
  );
  const { head, all } =
    file.head[0] === 0x1f && file.head[1] === 0x8b ? await withHead(gunzip(file.all)) : file;
  const decode = decoderFor(head);
  for await (const bytes of all) yield decode(bytes);
}

/** Every line of a file, or of standard input for `-`, some hundreds at a time. Gzip is known by its content. */
export async function* linesOf(path: string, name: string): AsyncGenerator<string[], void> {
  let count = 0;
  let rest = '';
  try {
    for await (const text of textOf(path)) {
      const lines = text.split('\n');
      lines[0] = rest + lines[0];
      if (lines[0].length > MOST_LINE_MIB * 2 ** 20) {
        throw new InputError(
          `${name}:${count + 1}: the line is longer than the limit of ${MOST_LINE_MIB} MiB. ` +
            'Check that this file is a trace, with one event a line.',
        );
      }
      rest = lines.pop() ?? '';
      count += lines.length;
      yield lines;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (!codeOf(error)?.startsWith('Z_')) throw unreadable(name, error);
    throw new InputError(
      `${name}:${count + 1}: the compressed data is damaged here or soon after (${messageOf(error)}). ` +
        'Copy or record the trace again.',
    );
  }
  yield [rest];
}
