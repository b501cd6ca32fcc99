/** Files that are given in place of a scenario or a campaign, told by how they start. */
import { InputError } from '../errors.js';
import { lineAt } from './text.js';

const HEAD_BYTES = 4096;
const WANTED = 'Give a scenario or a campaign, in YAML or JSON.';
const USE_REPORT = 'To write its tables again, give its folder to "dcfsim report".';

/** By their first bytes, in hexadecimal. */
const BINARY_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^1f8b/, 'compressed with gzip. Read a trace with "dcfsim replay"; unpack any other file first.'],
  [/^(28b52ffd|fd377a585a00|425a683.314159)/, 'compressed. Unpack it first.'],
  [/^504b0304/, `a zip archive, or a Word or Excel document. ${WANTED}`],
  [/^(d4c3b2a1|a1b2c3d4|4d3cb2a1|a1b23c4d|0a0d0d0a.{8}(4d3c2b1a|1a2b3c4d))/, `a packet capture. ${WANTED}`],
  [/^255044462d/, `a PDF document. ${WANTED}`],
  [/^(89504e47|ffd8ff)/, `an image. ${WANTED}`],
];

/** No valid scenario or campaign starts like one of these. */
const TEXT_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\{\s*"format":\s*"dcfsim-trace"/, 'a trace. Read it with "dcfsim replay", whose --rerun runs it again.'],
  [
    /^\{\s*"format":\s*"dcfsim-campaign"/,
    `a campaign's manifest. ${USE_REPORT} To repeat the campaign, save its "document" as a file.`,
  ],
  [/^\{"id":"[\da-f]{32}"/, `a log of a campaign's points. ${USE_REPORT}`],
  [
    /^\{\s*"version":\s*"[^"]*",\s*"scenario":/,
    'a result. Its "scenario" is valid input: save that as a file, as with "jq .scenario".',
  ],
  [/^\{\s*"version":\s*"[^"]*",\s*"title":/, `the result of a campaign. ${WANTED}`],
  [/^<(!doctype html|html|head|body)\b/i, `an HTML page. Open it in a browser. ${WANTED}`],
  [/^<[?!a-z]/i, `SVG, HTML or other XML. ${WANTED}`],
  [/^\{\\rtf/, 'rich text (RTF). Save it as plain text.'],
  [
    /^(\/\*.*?\*\/\s*|\/\/[^\n]*\n\s*)?(import [\w{*'"]|export (default|const) |module\.exports\b)/s,
    `JavaScript or TypeScript. Load agents with --plugin. ${WANTED}`,
  ],
  [/^["\p{L}\d][^:{#\r\n]*[,;\t][^:{#\r\n]*[\r\n]/u, `a table (CSV). ${WANTED}`],
];

/** Throws an `InputError` that says what the file is, if it is of a known other kind. `bytes` may be its start. */
export function refuseOtherKind(bytes: Buffer, name: string): void {
  const hex = bytes.toString('hex', 0, 12);
  // Without its zero bytes and its byte-order mark, ASCII reads the same in every encoding.
  const head = bytes
    .toString('latin1', 0, HEAD_BYTES)
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
  const kind =
    BINARY_KINDS.find(([start]) => start.test(hex)) ?? TEXT_KINDS.find(([start]) => start.test(head));
  if (kind) throw new InputError(`${name}: this file is ${kind[1]}`);
}

/** Throws an `InputError` if the text was copied from Markdown with a fence. An indented one may be a title's. */
export function refuseFence(text: string, name: string): void {
  const fence = /^\s*(```|~~~)/.exec(text) ?? /^(```|~~~)/m.exec(text);
  if (!fence) return;
  throw new InputError(
    `${name}:${lineAt(text, fence.index + fence[0].length)}: this line is a Markdown code fence. ` +
      `Keep only what stands between the lines with ${fence[1]}.`,
  );
}
