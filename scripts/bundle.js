// Bundles the compiled command into dist/bin/. Node takes longer to load hundreds of small files than to do
// a small `run`. The library and the workers of a campaign stay as the compiler wrote them.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = join(root, 'dist/bin');
const entry = join(outdir, 'dcfsim.js');

/** The packages that every command loads. The others stay in node_modules. */
const BUNDLED = [
  'commander',
  'zod',
  'yaml',
  'fastest-levenshtein',
  'seedrandom',
  'heap-js',
  'd3-random',
  '@stdlib/math-base-special-erfc',
];

/** A module still finds its neighbours, such as a worker's file, from where the compiler put it. */
const keepModuleUrls = {
  name: 'keep-module-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (!path.startsWith(join(root, 'dist') + sep)) return undefined;
      const url = `new URL(${JSON.stringify(relative(outdir, path).replaceAll(sep, '/'))}, import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

/** The licences of the packages whose code the bundle holds, each text once. */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const packagesByText = new Map();
  for (const folder of [...folders].sort()) {
    const files = readdirSync(join(root, folder)).filter((name) => /^(licen[cs]e|notice)/i.test(name));
    const text =
      files.map((name) => readFileSync(join(root, folder, name), 'utf8')).join('\n') ||
      // seedrandom has its licence at the end of its README.
      /^LICENSE.*/ms.exec(readFileSync(join(root, folder, 'README.md'), 'utf8'))[0];
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), folder.split('node_modules/').at(-1)]);
  }
  return Array.from(packagesByText, ([text, names]) => `== ${names.join(', ')}\n\n${text}`).join('\n\n');
}

/** Writes a file so that a running command never sees half of it. */
function replace(path, contents, mode) {
  const partial = `${path}.${process.pid}`;
  writeFileSync(partial, contents, { mode });
  renameSync(partial, path);
}

export async function bundle() {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { metafile, outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: { dcfsim: 'dist/src/cli/main.js' },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // Bundled CommonJS asks for Node's own modules with `require`.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    plugins: [keepModuleUrls],
    metafile: true,
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  // The entry goes last, once the chunks that it names are there.
  for (const { path, contents } of outputFiles) if (path !== entry) replace(path, contents, 0o644);
  replace(entry, outputFiles.find(({ path }) => path === entry).contents, 0o755);
  const licences = join(outdir, 'THIRD-PARTY-LICENSES.txt');
  replace(licences, licencesOf(Object.keys(metafile.inputs)), 0o644);
  const current = new Set([licences, ...outputFiles.map(({ path }) => path)]);
  for (const name of readdirSync(outdir)) if (!current.has(join(outdir, name))) rmSync(join(outdir, name));
}
