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
