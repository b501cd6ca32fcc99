import * as z from 'zod';
import { choice, type ChoiceOptions, matchWord } from '../input/fields.js';
import { oneOf } from '../input/structures.js';
import { isRecord } from '../input/values.js';

/**
 * An object whose `kind` decides its other keys. The kind's name alone stands for `{ kind }`.
 * Each kind's schema is built when it is first needed.
 */
export function byKind(builders: ReadonlyMap<string, () => z.ZodType>, options: ChoiceOptions): z.ZodType {
  const kinds = [...builders.keys()];
  const kind = choice(kinds, options);
  const unknownKind = z.object({ kind });
  const built = new Map<string, z.ZodType>();
  return oneOf(
    () => [kind, ...Array.from(builders.values(), (build) => build())],
    (value) => {
      const known = matchWord(isRecord(value) ? value.kind : value, kinds);
      const build = known !== undefined && builders.get(known);
      if (!build) return isRecord(value) ? unknownKind : kind;
      const schema =
        built.get(known) ??
        z.preprocess((given) => ({ ...(isRecord(given) && given), kind: known }), build());
      built.set(known, schema);
      return schema;
    },
  );
}
