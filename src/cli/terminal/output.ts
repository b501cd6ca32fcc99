import { fstatSync, writeFileSync } from 'node:fs';
import { WorkError } from '../../errors.js';
import { codeOf, messageOf } from '../../input/values.js';
import { lackOfSpace } from '../../output/write-failure.js';

const STDOUT = 1;

/** The reader of stdout has gone, as `head` does. The command ends quietly. */
export class OutputClosed extends Error {
  override readonly name = 'OutputClosed';
}

async function write(text: string): Promise<void> {
  // The stream ignores a short write to a file, which is how a disk that fills up first shows.
  if (fstatSync(STDOUT).isFile()) {
    writeFileSync(STDOUT, text);
    return;
  }
  await new Promise<void>((resolve, reject) => {
    process.stdout.write(text, (error) => (error ? reject(error) : resolve()));
  });
}

/** Writes to stdout as it is, and waits until it is taken. Rejects with `OutputClosed` or a `WorkError`. */
export async function print(text: string): Promise<void> {
  try {
    await write(text);
  } catch (error) {
    const code = codeOf(error);
    if (code === 'EPIPE' || code === 'ECONNRESET') throw new OutputClosed();
    const cause = lackOfSpace(error) ?? messageOf(error);
    throw new WorkError(`cannot write the output: ${cause}. Free some space, or send it elsewhere.`);
  }
}

/** Pieces of this many characters keep a large cell's document from being copied whole, twice. */
const PIECE = 1 << 20;

export async function printJson(document: unknown): Promise<void> {
  const text = JSON.stringify(document, null, 2);
  let from = 0;
  for (let to = text.indexOf('\n', PIECE); to >= 0; to = text.indexOf('\n', to + PIECE)) {
    await print(text.slice(from, (from = to)));
  }
  await print(`${text.slice(from)}\n`);
}

/** Prints a command's result: as JSON with `--json`, or else in the words of `view`. */
export async function printResult(
  flags: { readonly json?: boolean },
  result: unknown,
  view: () => string,
): Promise<void> {
  await (flags.json ? printJson(result) : print(`${view()}\n`));
}
