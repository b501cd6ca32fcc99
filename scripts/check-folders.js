// Fails if folders import each other, directly or in a ring. It reads `depcruise --output-type json` from stdin.
// dependency-cruiser's own rule for folders does not see a folder and its subfolder import each other.
import { posix } from 'node:path';
import { json } from 'node:stream/consumers';

const CHECKED = /^(models|sim|src)\//;
/** The library's entry is above the folders of src/, though the files beside it are below them. */
const ENTRY = 'src/index.ts';

/** Where two paths part: on each side a subfolder with all that it holds, or the common folder's own files. */
function sidesOf(...paths) {
  const [from, to] = paths.map((path) => posix.dirname(path).split('/'));
  let depth = 0;
  while (depth < from.length && from[depth] === to[depth]) depth++;
  return [from, to].map((names) => `${names.slice(0, depth + 1).join('/')}/${names[depth] ? '' : '*.ts'}`);
}

/** For each side, the sides that it imports, with one import as an example. */
const imports = new Map();
for (const { source, dependencies } of (await json(process.stdin)).modules) {
  if (!CHECKED.test(source) || source === ENTRY) continue;
  for (const { resolved } of dependencies) {
    const [from, to] = sidesOf(source, resolved);
    if (from !== to) imports.set(from, (imports.get(from) ?? new Map()).set(to, `${source} -> ${resolved}`));
  }
}

const visited = new Set();

function visit(side, trail) {
  if (trail.includes(side)) {
    const ring = [...trail.slice(trail.indexOf(side)), side];
    console.error(`error: folders import each other: ${ring.join(' -> ')}`);
    for (const [at, to] of ring.slice(1).entries()) console.error(`  ${imports.get(ring[at]).get(to)}`);
    process.exitCode = 1;
  } else if (!visited.has(side)) {
    visited.add(side);
    for (const next of imports.get(side)?.keys() ?? []) visit(next, [...trail, side]);
  }
}

for (const side of imports.keys()) visit(side, []);
