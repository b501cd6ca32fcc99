/** Columns that stay side by side, and the width that they take with the gap before each. */
export interface Run<Column> {
  readonly columns: readonly Column[];
  readonly width: number;
}

function packed<Column>(runs: readonly Run<Column>[], room: number): Column[][] {
  const parts: Column[][] = [];
  let used = Infinity;
  for (const { columns, width } of runs) {
    if (used + width > room) {
      parts.push([]);
      used = 0;
    }
    parts[parts.length - 1].push(...columns);
    used += width;
  }
  return parts;
}

/** The fewest parts that each fit `room`, in order and of about equal width. A run that is too wide stands alone. */
export function splitColumns<Column>(runs: readonly Run<Column>[], room: number): Column[][] {
  const { length } = packed(runs, room);
  if (length === 0) return [[]];
  let narrowest = room;
  while (narrowest > 1 && packed(runs, narrowest - 1).length === length) narrowest--;
  return packed(runs, narrowest);
}
