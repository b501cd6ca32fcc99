import { bracketsMend } from '../input/structures.js';
import { suggest } from '../input/suggest.js';
import { show } from '../input/values.js';

/** Each group's name. One that has none is `g` and its index, with `_` added while another group has that name. */
export function groupNames(given: readonly (string | undefined)[]): string[] {
  const taken = new Set(given);
  return given.map((name, index) => {
    if (name !== undefined) return name;
    let free = `g${index}`;
    while (taken.has(free)) free += '_';
    return free;
  });
}

/** Why an item of a list of groups names none of them. */
export function explainStranger(stranger: string, names: readonly string[]): string {
  const mend = bracketsMend(stranger, (part) => names.includes(part)) ?? suggest(stranger, names);
  return `no group is named ${show(stranger)}. ${mend}`;
}
