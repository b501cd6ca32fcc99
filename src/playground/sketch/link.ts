/** The fragment of a link: `lesson=ID`, and for a changed one `task=search` and `yaml=`, deflated, in base64url. */
import type { Scenario } from '../../../models/scenario.js';
import { InputError } from '../../errors.js';
import { check, type Lesson, MOST_CHARACTERS, type Sketch, type Task, TOO_LONG } from './sketch.js';

const FORMAT = 'deflate-raw';
/** No character takes more, in UTF-8. */
const MOST_BYTES = 3 * MOST_CHARACTERS;
/** Deflate packs a thousand bytes into one, so it gets its input in small pieces. */
const PIECE_BYTES = 1024;
const DAMAGED = 'This link is damaged, or was cut short. Ask for it again.';

export interface Linked {
  /** The lesson that the sketch began as. */
  readonly lesson?: Lesson;
  readonly sketch: Sketch;
}

/** A lesson's text speaks of its groups and its command, so a scenario with others is no variant of the lesson. */
export function isVariantOf(lesson: Lesson, scenario: Scenario, task: Task): boolean {
  const namesIn = (each: Scenario | undefined): string =>
    JSON.stringify(each?.stations.map(({ name }) => name));
  return task === lesson.task && namesIn(scenario) === namesIn(check(lesson).scenario);
}

export async function fragmentOf({ lesson, sketch: { text, task } }: Linked): Promise<string> {
  const fields = new URLSearchParams(lesson && { lesson: lesson.id });
  if (text === lesson?.text && task === lesson.task) return fields.toString();
  if (task !== 'run') fields.set('task', task);
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream(FORMAT));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  fields.set('yaml', base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''));
  return fields.toString();
}

async function unpacked(base64: string): Promise<string> {
  if (base64.length > 2 * MOST_BYTES) throw new InputError(TOO_LONG);
  const bytes = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (unit) =>
    unit.charCodeAt(0),
  );
  let from = 0;
  const pieces = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(stream): void {
      if (from < bytes.length) stream.enqueue(bytes.subarray(from, (from += PIECE_BYTES)));
      else stream.close();
    },
  });
  const reader = pieces.pipeThrough<Uint8Array>(new DecompressionStream(FORMAT)).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    text += decoder.decode(next.value, { stream: true });
    if (text.length <= MOST_CHARACTERS) continue;
    await reader.cancel().catch(() => undefined);
    throw new InputError(TOO_LONG);
  }
  return text + decoder.decode();
}

/** What a fragment holds: the first lesson, if nothing. Rejects with an `InputError`. */
export async function linkedBy(fragment: string, lessons: readonly Lesson[]): Promise<Linked> {
  const fields = new URLSearchParams(fragment);
  const [id, yaml] = [fields.get('lesson'), fields.get('yaml')];
  const lesson = lessons.find((each) => each.id === id);
  if (yaml === null) {
    if (id !== null && !lesson)
      throw new InputError('This link names a lesson that this page does not have.');
    return { lesson: lesson ?? lessons[0], sketch: lesson ?? lessons[0] };
  }
  const text = await unpacked(yaml).catch((error: unknown) => {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  });
  return { lesson, sketch: { text, task: fields.get('task') === 'search' ? 'search' : 'run' } };
}
