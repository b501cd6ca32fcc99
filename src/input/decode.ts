import { isUtf8 } from 'node:buffer';
import { InputError } from '../errors.js';
import { lineAt } from './text.js';

export interface Decoded {
  readonly text: string;
  /** The first line that was not UTF-8, if the file had to be read as Windows-1252. */
  readonly guessedAtLine?: number;
}

/** A file starts with a byte-order mark or an ASCII character, so its first bytes tell a wide encoding. */
function wideEncodingOf([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0 && b === 0) return 'utf-32be';
  if (c === 0 && d === 0) return 'utf-32le';
  if (a === 0 || (a === 0xfe && b === 0xff)) return 'utf-16be';
  if (b === 0 || (a === 0xff && b === 0xfe)) return 'utf-16le';
  return undefined;
}

function decodeWide(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-16')) return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) =>
    String.fromCodePoint(view.getUint32(4 * index, encoding === 'utf-32le')),
  ).join('');
}

/** UTF-8 where it is valid, so that one stray byte spoils no other character. */
function decodeNarrow(bytes: Uint8Array): Decoded {
  if (isUtf8(bytes)) return { text: new TextDecoder().decode(bytes) };
  const legacy = new TextDecoder('windows-1252');
  const byByte = Buffer.from(bytes).toString('latin1');
  let firstGuess: number | undefined;
  const text = byByte.replace(/[\x80-\xff]+/g, (run, offset: number) => {
    const runBytes = bytes.subarray(offset, offset + run.length);
    if (isUtf8(runBytes)) return Buffer.from(runBytes).toString();
    firstGuess ??= offset;
    // Without `stream`, some versions of Node read 0x80 to 0x9f as Latin-1 does.
    return legacy.decode(runBytes, { stream: true });
  });
  return { text, guessedAtLine: lineAt(byByte, firstGuess ?? 0) };
}

/** Text from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; else from Windows-1252. */
export function decode(bytes: Uint8Array, name: string): Decoded {
  const encoding = wideEncodingOf(bytes);
  try {
    const decoded = encoding ? { text: decodeWide(bytes, encoding) } : decodeNarrow(bytes);
    if (!decoded.text.includes('\0')) return decoded;
  } catch {
    // Not text in the encoding that it starts in: refused below.
  }
  throw new InputError(`${name}: this is not a text file. Save it as plain text, YAML or JSON, in UTF-8.`);
}
