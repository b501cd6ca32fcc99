/** The order of a result in the terminal: the answer, the notes, and then as many details as are wanted. */
import { listed } from '../../operations/model-limit.js';
import { sections, wrap } from '../../wording/table.js';
import { notesText, type ViewFlags } from './common.js';

/** It does not depend on the terminal, so that equal input gives equal bytes. */
const SCREEN_LINES = 24;

type Text = string | false | undefined;

/** A part of the output, with the words by which the last line offers it. */
export type Detail = readonly [topic: string, text: Text];

/** A list of all stations outgrows the screen anyway. */
export const showsAll = ({ details = false, stations = false }: ViewFlags): boolean => details || stations;

/**
 * The answer and the notes are always whole. Unless the flags ask for all, the first details follow as far as one
 * screen has room, and a last line names the rest.
 */
export function screen(
  answer: readonly Text[],
  notes: readonly string[],
  details: readonly Detail[],
  flags: ViewFlags,
): string {
  // A list may be cut between its items.
  const pieces = details.flatMap(([topic, text]) =>
    (text ? `\n\n${text}`.split(/(?<!:)(?=\n- )/) : []).map((piece) => ({ topic, piece })),
  );
  const output = (shown: number): string => {
    const omitted = [...new Set(pieces.slice(shown).map(({ topic }) => topic))];
    return sections(
      [sections(...answer, notesText(notes)), ...pieces.slice(0, shown).map(({ piece }) => piece)].join(''),
      omitted.length > 0 && wrap(`--details adds more on ${listed(omitted)}.`),
    );
  };
  let shown = pieces.length;
  while (!showsAll(flags) && shown > 0 && output(shown).split('\n').length > SCREEN_LINES) shown--;
  return output(shown);
}
